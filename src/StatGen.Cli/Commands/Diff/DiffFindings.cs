namespace StatGen.Cli;

/// <summary>What the comparisons of two files say, and the verdict of a gate if there is one.</summary>
internal sealed class DiffFindings(DiffInput input, DiffRow[] rows, Gate? gate)
{
    public const string VerdictKey = "verdict";

    private readonly GateVerdict[] _verdicts = gate is { } judge ? [.. rows.Select(row => judge.Judge(row, rows.Length))] : [];
    private readonly Compared[] _shown = [.. rows.Select(row => row.Shown)];

    private DiffSides Sides => input.Sides[0];

    private double Level => _shown[0].Level;

    private bool AreBenchmarks => Sides.Benchmark is not null;

    /// <summary>A benchmark that is lost may have crashed, which must not pass in silence.</summary>
    private GateVerdict? Verdict => gate is null ? null : _verdicts.Concat(input.Lost.Select(_ => GateVerdict.TooLittleData)).Max();

    private bool ShowsRatios => gate?.IsShare ?? _shown.Any(each => each.HasPlainRatio);

    public Findings Describe()
    {
        string subject = AreBenchmarks && input.Sides.Length > 1 ? Words.Count(input.Sides.Length, "benchmark") : Sides.Benchmark!;
        string statistics = Words.List(rows.Select(row => row.Statistic).Distinct(), most: 4);
        string what = AreBenchmarks ? $"{statistics} of {subject}" : Words.List(_shown.Select(each => each.Name), most: 4);
        string title = Words.Capital($"{what}, after against before");
        Compared[] named = [.. rows.Select(row => row.Shown with { Name = ShortName(row) })];
        return new(title)
        {
            Meaning = $"{ComparisonFindings.Meaning(rows.Length == 1 ? _shown : named, "after", "before")} {MeaningOfGate()}".TrimEnd(),
            Table = new Table("comparisons", Columns()),
            Settings = [.. SettingsOf("before", each => each.Before), .. SettingsOf("after", each => each.After), .. Settings()],
            Charts = () => ComparisonChart.Of(title, named, ("after", "before"), ShowsRatios, gate?.Limit).Concat(ChartsOfData()),
            Warnings =
            [
                .. Sides.Before.Warnings.Select(warning => $"Before: {warning}"),
                .. Sides.After.Warnings.Select(warning => $"After: {warning}"),
                .. DoubtsOfInput(),
                .. Merged(areNotes: false),
            ],
            Notes = [.. NotesOfInput(), .. Merged(areNotes: true)],
        };
    }

    private string ShortName(DiffRow row) =>
        (row.Sides.Benchmark, HasSeveralStatistics: rows.Length > input.Sides.Length) switch
        {
            (null, _) => $"the {row.Statistic}",
            ({ } benchmark, HasSeveralStatistics: false) => benchmark,
            _ => row.Shown.Name,
        };

    private string MeaningOfGate()
    {
        if (gate is null)
        {
            return "";
        }

        string[] open = [.. NamesOf(GateVerdict.TooLittleData), .. input.Lost];
        string among = rows.Length == 1 ? "" : $", even allowing for chance among {rows.Length} comparisons";
        return Verdict switch
        {
            GateVerdict.Worse =>
                $"The verdict is worse: after is {gate.InWords} for {DiffInput.Listed(NamesOf(GateVerdict.Worse))}{among}.",
            GateVerdict.NotWorse => $"The verdict is not worse: the data rules out that after is {gate.InWords}.",
            _ => $"There is too little data to say whether after is {gate.InWords} for {DiffInput.Listed(open)}.",
        };

        IEnumerable<string> NamesOf(GateVerdict verdict) => rows.Where((_, row) => _verdicts[row] == verdict).Select(ShortName);
    }

    private TableColumn[] Columns()
    {
        double[] pValues = [.. _shown.Select(each => each.Difference.PValue!.Value)];
        bool showsDifferences = !ShowsRatios || !AreBenchmarks;
        TableColumn benchmarks = TableColumn.Names("benchmark", rows.Select(row => row.Sides.Benchmark ?? ""));
        TableColumn verdicts = TableColumn.Names(VerdictKey, _verdicts.Select(verdict => Words.Flag(verdict)));
        return
        [
            .. AreBenchmarks ? [benchmarks] : (TableColumn[])[],
            TableColumn.Names("statistic", _shown.Select(each => each.Result.Name)) with
            {
                Texts = [.. rows.Select(row => row.Statistic)],
                IsShown = rows.Length > input.Sides.Length,
            },
            .. ColumnsOf("before", each => each.Second, isShown: true, showsEnds: false),
            .. ColumnsOf("after", each => each.First, isShown: true, showsEnds: false),
            .. ColumnsOf("difference", each => each.Difference, showsDifferences, showsDifferences),
            .. ColumnsOf("ratio", each => each.Ratio, ShowsRatios, ShowsRatios),
            TableColumn.Numbers("pValue", pValues) with
            {
                Heading = "p-value",
                Texts = [.. pValues.Select(Rounded.Chance)],
                IsShown = gate is null,
            },
            .. gate is null ? (TableColumn[])[] : [verdicts with { Texts = [.. _verdicts.Select(each => Words.Spaced(each.ToString()))] }],
        ];
    }

    private TableColumn[] ColumnsOf(string key, Func<Compared, ComparedRow> pick, bool isShown, bool showsEnds)
    {
        ComparedRow[] picked = [.. _shown.Select(pick)];
        return
        [
            TableColumn.Numbers(key, [.. picked.Select(row => row.Estimate)], [.. picked.Select(row => row.StandardError)]) with
            {
                IsShown = isShown,
            },
            .. TableColumn.Ends([.. picked.Select(row => row.Interval)], Level, key).Select(end => end with { IsShown = showsEnds }),
        ];
    }

    private Setting[] SettingsOf(string side, Func<DiffSides, DataSet> pick)
    {
        DataSet data = pick(Sides);
        int[] runs = [.. input.Sides.Select(sides => DiffSides.RunsOf(pick(sides)))];
        string range = runs.Min() == runs.Max() ? $"{runs[0]}" : $"{runs.Min()} to {runs.Max()}";
        int count = input.Sides.Sum(sides => pick(sides).AllRows);
        string groups = data.Groups is null ? "" : $" in {Words.Count(runs[0], "group")}";
        string size = AreBenchmarks ? $"{range} launch{(runs.Max() == 1 ? "" : "es")}" : Words.Count(count, "row") + groups;
        return
        [
            new($"{side}File", data.Source) { Label = side, Text = $"{Words.Shorten(data.Source, 120)}, {size}" },
            new($"{side}Rows", count, IsShown: false),
            new($"{side}Notes", data.Log.Notes, IsShown: data.Log.Notes.Count > 0)
            {
                Text = Words.Printable(string.Join("; ", data.Log.Notes.Take(12))),
            },
        ];
    }

    private Setting[] Settings()
    {
        ComparisonResult first = _shown[0].Result;
        string[] schemes = [.. _shown.SelectMany(each => each.Result.Schemes.Reverse()).Select(CodeWords.Method).Distinct()];
        return
        [
            new("paired", first.IsPaired, IsShown: first.IsPaired) { Text = "yes" },
            new("schemes", schemes, IsShown: Sides.Before.Groups is null) { Text = string.Join("; ", schemes.Take(4)) },
            new("level", Level, IsShown: false),
            new("replicates", first.First.Replicates.Length),
            new("seed", first.Seed),
            new("margin", gate is { IsShare: true } ? gate.Margin : null, IsShown: false),
            new("absoluteMargin", gate is { IsShare: false } ? gate.Margin : null, IsShown: false),
            new("higherIsBetter", gate?.HigherIsBetter, IsShown: false),
            new("onlyBefore", input.Lost, IsShown: false),
            new("onlyAfter", input.Added, IsShown: false),
            new(VerdictKey, Verdict),
        ];
    }

    private IEnumerable<Chart> ChartsOfData() =>
        SeriesChart.OfEach(
            from sides in input.Sides
            from side in (IEnumerable<(string Name, DataSet Data)>)[("before", sides.Before), ("after", sides.After)]
            from column in side.Data.Observed
            select column with
            {
                Name = $"{sides.Benchmark ?? column.Name}, {side.Name}",
            }
        );

    private IEnumerable<string> DoubtsOfInput()
    {
        (string before, string after) = (ColumnsIn(Sides.Before), ColumnsIn(Sides.After));
        if (!before.Equals(after, StringComparison.OrdinalIgnoreCase))
        {
            yield return $"Before has {before} and after has {after}. Check that they measure the same thing, in the same units.";
        }

        if (input.Lost.Length > 0)
        {
            yield return $"After has no measurements of {DiffInput.Listed(input.Lost)}. Check that they ran.";
        }

        if (gate is null && input.Sides.Any(sides => sides.HasOneLaunch))
        {
            yield return $"One launch cannot show how launches differ, so the intervals are too short. {DiffSides.MoreLaunches}";
        }

        if (input.IsBackToBack)
        {
            yield return "The two versions did not take turns, so any drift of the machine between them counts as a change. Run each "
                + "several times in turn, keep the exports of each in a folder, and name the two folders.";
        }

        static string ColumnsIn(DataSet data) => Words.List(data.Columns.Select(column => Words.Quote(column.Name)));
    }

    private IEnumerable<string> NotesOfInput()
    {
        if (input.Added.Length > 0)
        {
            yield return $"Only after has {DiffInput.Listed(input.Added)}, so there is nothing to compare with.";
        }

        if (gate is not null && Sides.Before.Groups is null)
        {
            yield return "Each file counts as one run. Launches of a benchmark differ by more than one shows, so for timings make "
                + "several and label them with --repeats.";
        }
    }

    private string[] Merged(bool areNotes) =>
        Remark.Merged(
            from row in rows
            from remark in row.Remarks.Concat(gate?.Obstacle(row) is { } obstacle ? [new Remark(obstacle)] : [])
            where remark.IsNote == areNotes
            select (rows.Length == 1 ? "" : ShortName(row), remark)
        );
}
