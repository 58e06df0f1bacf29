using System.CommandLine;

namespace StatGen.Cli;

internal sealed class DiffCommand : FileCommand
{
    private static readonly Option<bool> Paired = Flag.Switch(
        "--paired",
        "The rows of the two files belong together, as timings that were taken in turn do."
    );
    private static readonly Option<string[]> Benchmark = Flag.Names(
        "--benchmark",
        "Of BenchmarkDotNet's exports, only the benchmarks with this text in their name. It can be repeated."
    );

    /// <summary>An export states its own values, order and launches.</summary>
    private static readonly string[] NotForExports =
    [
        "--column",
        "--repeats",
        "--cluster",
        "--paired",
        "--risk-free",
        "--from",
        "--to",
        "--reverse",
        "--gaps",
        "--dates",
        "--date-order",
        "--frequency",
    ];

    private readonly Argument<string> _after = new("after")
    {
        Description = "The same after the change. Either may be BenchmarkDotNet's measurements as CSV or full JSON, or a folder of those.",
    };

    public DiffCommand()
        : base(
            "diff",
            "How a statistic differs between two files, as a difference and a ratio. With a margin, a gate for CI.",
            [
                Column,
                .. StatisticFlags.All,
                .. Gate.Flags,
                Paired,
                Benchmark,
                .. SchemeFlags.All,
                SchemeFlags.LongMemory,
                StreamFlags.Stream,
            ],
            fileName: "before"
        ) => Add(_after);

    protected override ExitCode CodeOf(Findings findings) =>
        findings.Settings.First(setting => setting.Key == DiffFindings.VerdictKey).Value switch
        {
            GateVerdict.Worse => ExitCode.Worse,
            GateVerdict.TooLittleData => ExitCode.TooLittleData,
            _ => ExitCode.Success,
        };

    protected override Findings Analyse(Run run)
    {
        var gate = Gate.Read(run.Arguments);
        ChosenStatistic[] statistics = StatisticFlags.Read(run.Arguments);
        int width = statistics[0].Statistic.Columns;
        if (statistics.Any(chosen => chosen.Statistic.Columns != width))
        {
            throw Failure.BadUsage("The statistics of one diff must all take the same number of columns.");
        }

        bool isStreamed = StreamFlags.IsAsked(run.Arguments, Paired, Benchmark);
        Needs needs = SchemeFlags.NeedsOf(run.Arguments, countsLags: statistics.Any(chosen => chosen.Statistic.Dimension > 1));
        needs = needs with { Rate = StatisticFlags.RateColumn(run.Arguments) };
        if (isStreamed)
        {
            return StreamBoth(run, needs, statistics, gate);
        }

        DiffInput input = ReadBoth(run, (_, path) => Read(run, needs, width, path));
        (DiffSides Sides, ChosenStatistic Chosen)[] tasks =
        [
            .. input.Sides.SelectMany(sides => statistics, (sides, chosen) => (sides, chosen)),
        ];
        ResamplingOptions options = WithMemory(run);
        DiffRow[] rows =
        [
            .. tasks.Select(
                (task, index) => Compare(run, task.Sides, task.Chosen, options with { Progress = run.Job.Part(index, tasks.Length) })
            ),
        ];
        return new DiffFindings(input, rows, gate).Describe();
    }

    private static DiffRow Compare(Run run, DiffSides sides, ChosenStatistic chosen, ResamplingOptions options)
    {
        (DataSet before, DataSet after) = (sides.Before, sides.After);
        StatisticDefinition statistic = chosen.Statistic.Definition;
        int[] columns = [.. Enumerable.Range(0, after.Columns.Length)];
        (Series first, Series second) = (chosen.SeriesOf(after, columns), chosen.SeriesOf(before, columns));
        ComparisonResult result = run.Arguments.Get(Paired)
            ? ComparisonRun.Paired(statistic, first, second, SchemeOf(after), options)[0]
            : ComparisonRun.Independent(statistic, (first, SchemeOf(after)), (second, SchemeOf(before)), options)[0];
        return RowOf(run, sides, chosen, result);

        Scheme SchemeOf(DataSet data)
        {
            Scheme scheme = SchemeFlags.Read(run.Arguments, data.Groups);
            return sides.Benchmark is not null && DiffSides.RunsOf(data) > 1 ? Scheme.Repeats(data.Groups!, scheme) : scheme;
        }
    }

    private static DiffRow RowOf(Run run, DiffSides sides, ChosenStatistic chosen, ComparisonResult result)
    {
        (DataSet before, DataSet after, string inWords) = (sides.Before, sides.After, chosen.InWords);
        int[] columns = [.. Enumerable.Range(0, after.Columns.Length)];
        string name = sides.Benchmark is { } benchmark ? $"{inWords} of {benchmark}" : chosen.NameOn(after, columns);
        return new(sides, inWords, new(name, result, Level(run)), [.. result.RemarksAt(Level(run)).Select(InToolWords)]);

        Remark InToolWords((ComparedPart Part, Warning Remark) found)
        {
            (string subject, DataSet data) = found.Part switch
            {
                ComparedPart.First => ("After: ", after),
                ComparedPart.Second => ("Before: ", before),
                ComparedPart.Pairs => ("The pairs: ", after),
                _ => ("", after),
            };
            Func<Mention, object> rename = mention =>
                mention is OutputMention output ? output.Name.Replace(result.First.Name, $"the {inWords}") : mention;
            return new(subject + run.Explain([found.Remark], data, rename)[0], found.Remark) { Topic = subject };
        }
    }

    private Findings StreamBoth(Run run, Needs needs, ChosenStatistic[] statistics, Gate? gate)
    {
        int[] columns = [.. Enumerable.Range(0, statistics[0].Statistic.Columns)];
        StreamedSums[] sums = [NewSums(), NewSums()];
        DiffInput input = ReadBoth(run, (side, path) => new(Stream(run, needs, path, Choose, sums[side], run.Job.Part(side, 2)), null));
        ResamplingOptions options = WithMemory(run) with { Progress = null };
        DiffRow[] rows =
        [
            .. statistics.Select((chosen, task) => RowOf(run, input.Sides[0], chosen, sums[1][task].Compare(sums[0][task], options))),
        ];
        return new DiffFindings(input, rows, gate).Describe();

        StreamedSums NewSums() => new(statistics, _ => [.. statistics.Select(chosen => (chosen, columns))]);

        int[] Choose(DataFile file) =>
            BenchmarkExport.Holds(file)
                ? throw Failure.BadUsage($"{file.Name} is from BenchmarkDotNet, whose launches --stream cannot tell apart. Leave it out.")
                : file.Columns.Choose(run.Arguments.Get(Column) ?? [], columns.Length);
    }

    /// <summary>Reads side 0, which is before, and then side 1, each from its path.</summary>
    private DiffInput ReadBoth(Run run, Func<int, string, Side> read)
    {
        (string beforePath, string afterPath) = (PathOfFile(run), run.Arguments.Get(_after));
        if (beforePath == "-" && afterPath == "-")
        {
            throw Failure.BadUsage("Only one of the two files can be standard input.");
        }

        Side before = ReadSide(0, beforePath);
        Side after = ReadSide(1, afterPath);
        switch ((before, after))
        {
            case ({ Exports: { } earlier }, { Exports: { } later }):
                return DiffInput.Of(earlier, later, run.Arguments.Get(Benchmark) ?? [], data => Prepare(run, data));
            case ({ Data: { } earlier }, { Data: { } later }):
                run.Arguments.RefuseUnread([Benchmark], "A file that is not from BenchmarkDotNet");
                var sides = new DiffSides(null, earlier, later);
                if (run.Arguments.Get(Paired))
                {
                    sides.CheckPairs();
                }

                return new([sides]);
            default:
                (string export, string plain) = before.Exports is null ? (afterPath, beforePath) : (beforePath, afterPath);
                throw Failure.BadData($"{export} holds measurements from BenchmarkDotNet, but {plain} does not.");
        }

        Side ReadSide(int side, string path)
        {
            try
            {
                return read(side, path);
            }
            catch (Failure failure)
            {
                throw new Failure(failure.Code, $"{(side == 0 ? "Before" : "After")}: {failure.Message}");
            }
        }
    }

    private Side Read(Run run, Needs needs, int width, string path)
    {
        string[] names = run.Arguments.Get(Column) ?? [];
        bool isFolder = Directory.Exists(path);
        var exports = new BenchmarkSet(path == "-" ? "standard input" : path);
        foreach (string each in isFolder ? BenchmarkSet.ExportsIn(path) : [path])
        {
            DataFile file = Open(run, needs with { TakesBenchmarks = true }, names, each);
            if (BenchmarkExport.Read(file) is not { } measurements)
            {
                return isFolder
                    ? throw Failure.BadData($"{each} holds no measurements from BenchmarkDotNet.")
                    : new(Prepare(run, Read(file, columns => columns.Choose(names, width))), null);
            }

            exports.Add(file, measurements);
        }

        if (
            Options.FirstOrDefault(flag =>
                NotForExports.Contains(flag.Name) && run.Arguments.Parsed.GetResult(flag) is { Implicit: false }
            ) is
            { } misfit
        )
        {
            throw Failure.BadUsage($"An export of BenchmarkDotNet has no use for {misfit.Name}.");
        }

        return width == 1 ? new(null, exports) : throw Failure.BadUsage($"This needs {width} columns, and a benchmark has only its times.");
    }

    /// <summary>It has one of the two.</summary>
    private sealed record Side(DataSet? Data, BenchmarkSet? Exports);
}
