namespace StatGen.Reports;

/// <summary>One output on each of many series or stretches, as a report shows it.</summary>
/// <param name="Name">What is estimated, as it stands inside a sentence.</param>
/// <param name="Grid">The results of the library.</param>
/// <param name="Output">The output's position.</param>
/// <param name="Level">The level of the intervals.</param>
/// <param name="Method">The interval, if it is not the default.</param>
/// <param name="Factor">A positive number that multiplies every figure, as for yearly ones.</param>
internal sealed record EstimateList(
    string Name,
    ResultGrid Grid,
    int Output,
    double Level,
    IntervalMethod? Method = null,
    double Factor = 1
)
{
    public Estimated[] Estimates { get; } =
        Grid.Map(series => new Estimated(series.Name, series.Results[Output], Level, series.Error is null ? Method : null, Factor));

    /// <summary>Puts a warning in words, given the place of the series whose rows it counts.</summary>
    public Func<Warning, int, string> Explain { get; init; } = (warning, _) => warning.Message;

    public static EstimateList[] Of(ResultGrid grid, double level) =>
        [
            .. grid.Series[0]
                .Results.Select(
                    (result, output) =>
                        new EstimateList(
                            CodeWords.Statistic(new OutputMention(result.Name, grid.Statistic.Outputs == 1 ? grid.Statistic.Call : null)),
                            grid,
                            output,
                            level
                        )
                ),
        ];

    /// <summary>The columns that follow those which tell the series apart. The rows go list after list.</summary>
    public static TableColumn[] Columns(EstimateList[] lists, params TableColumn[] tests)
    {
        Estimated[] all = [.. lists.SelectMany(list => list.Estimates)];
        string[] doubts = [.. lists.SelectMany(list => list.Estimates.Select((_, place) => list.DoubtsAt(place)))];
        return
        [
            TableColumn.Names("statistic", lists.SelectMany(list => list.Estimates.Select(_ => list.Name))) with
            {
                IsShown = lists.Length > 1,
            },
            .. EstimateFindings.Columns(all).Select(column => column with { IsShown = column.Key != "bias" }),
            .. tests,
            .. EstimateFindings.Adjustments(all).Select(column => column with { IsShown = false }),
            TableColumn.Numbers("blockLength", [.. all.Select(each => ((BootstrapResult)each.Result).BlockLength)]) with
            {
                IsShown = false,
            },
            TableColumn.Names("doubts", doubts) with
            {
                IsShown = doubts.Any(kinds => kinds != ""),
            },
            TableColumn.Names("failure", lists.SelectMany(list => list.Estimates.Select((_, place) => list.FailureAt(place)))) with
            {
                IsShown = false,
            },
        ];
    }

    public static Setting[] Settings(EstimateList[] lists)
    {
        BootstrapResult[] results = [.. lists.SelectMany(list => list.Estimates).Select(each => (BootstrapResult)each.Result)];
        IEnumerable<Estimated> made = lists.SelectMany(list => list.Estimates).Where(each => !each.Result.Replicates.IsEmpty);
        Setting[] schemes = [.. lists.Select(list => Setting.OfScheme(list.Grid.Scheme)).DistinctBy(scheme => scheme.Value)];
        return
        [
            new("scheme", string.Join("; ", schemes.Select(each => each.Value)))
            {
                Text = string.Join("; ", schemes.Select(each => each.Text)),
            },
            new("level", lists[0].Level, IsShown: false),
            new("intervals", Words.List(made.Select(each => each.MethodName).Distinct(), "or")),
            new("replicates", results.Max(result => result.Replicates.Length)),
            new("seed", lists[0].Grid.Options.Seed),
        ];
    }

    /// <summary>The warnings, or else the notes. One that not all lists have says whose it is.</summary>
    public static string[] Remarks(EstimateList[] lists, bool areNotes) =>
        [
            .. from list in lists
            from remark in list.OwnRemarks()
            where remark.Warning.IsNote == areNotes
            group list.Name by list.Explain(remark.Warning, remark.Place) into alike
            select alike.Count() == lists.Length ? alike.Key : $"{Words.Capital(Words.List(alike, most: 3))}: {alike.Key}",
        ];

    private IEnumerable<(int Place, Warning Warning)> OwnRemarks() =>
        [.. Grid.OwnRemarks.Select(remark => (0, remark)), .. SharedRemarks.Merge(Grid, [.. Estimates.Select(each => each.Remarks)])];

    /// <summary>The kinds of its warnings, which are told in full only for the first series that has each.</summary>
    private string DoubtsAt(int place) =>
        Grid.Series[place].Error is null
            ? string.Join(", ", Estimates[place].Remarks.Cautions().Select(warning => Words.Spaced($"{warning.Kind}")).Distinct())
            : "failed";

    private string FailureAt(int place) => Grid.Series[place].Error is null ? "" : Estimates[place].Remarks[0].Finding;
}
