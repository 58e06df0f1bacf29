namespace StatGen.Cli;

/// <summary>A warning or a note in the tool's words, with the library's own if it came from there.</summary>
internal sealed record Remark(string Text, Warning? Source = null)
{
    public bool IsNote => Source?.IsNote == true;

    /// <summary>Like findings on different topics, such as two files, are not merged.</summary>
    public string Topic { get; init; } = "";

    /// <summary>Each thing is said once, in the words of the first that has it, and after its name unless that is empty.</summary>
    public static string[] Merged(IEnumerable<(string Name, Remark Remark)> all) =>
        [
            .. from each in all
            group (each.Name, each.Remark.Text) by each.Remark.Topic + (each.Remark.Source?.Phrase.Template ?? each.Remark.Text) into alike
            let text = alike.First().Text
            let same = alike.Where(each => each.Text == text).Select(each => each.Name).Distinct().ToList()
            let others = alike.Select(each => each.Name).Except(same).ToList()
            select (same is [""] ? text : $"{Words.Capital(Words.List(same, most: 3))}: {text}")
                + (others.Count == 0 ? "" : $" There is a similar finding for {Words.List(others, most: 3)}."),
        ];
}

/// <summary>One statistic of one column or pair of columns, and how one or several such are reported.</summary>
/// <param name="Result">The library's result.</param>
/// <param name="Shown">The same as it is shown, which may be for a year.</param>
/// <param name="Statistic">The statistic in words.</param>
/// <param name="Column">The name of the column or columns.</param>
/// <param name="Remarks">Its warnings and notes.</param>
internal sealed record BootstrapEstimate(BootstrapResult Result, Estimated Shown, string Statistic, string Column, Remark[] Remarks)
{
    public static Findings Together(BootstrapEstimate[] all, DataSet data, Subject subject)
    {
        Estimated[] shown = [.. all.Select(each => each.Shown)];
        string statistics = Words.List(all.Select(each => each.Statistic).Distinct(), most: 4);
        string title = Words.Capital($"{statistics} of {data.Label(Enumerable.Range(0, data.Columns.Length))}");
        Setting[] schemes = [.. all.Select(each => Setting.OfScheme(each.Result.Scheme))];
        TableColumn[] columns =
        [
            TableColumn.Names("statistic", all.Select(each => each.Result.Name)) with
            {
                Texts = [.. all.Select(each => each.Statistic)],
            },
            TableColumn.Names("column", all.Select(each => each.Column)) with
            {
                IsShown = data.Columns.Length > 1,
            },
            .. EstimateFindings.Columns(shown).Select(column => column with { IsShown = column.Key != "bias" }),
            TableColumn.Names("scheme", schemes.Select(scheme => $"{scheme.Value}")) with
            {
                IsShown = false,
            },
            TableColumn.Names("interval", shown.Select(each => Words.Flag(each.Method!))) with
            {
                IsShown = false,
            },
            .. EstimateFindings.Adjustments(shown),
        ];
        return EstimateFindings.Of(shown, subject with { Title = title }) with
        {
            Meaning = $"Each interval holds its own true value with {Words.Percent(subject.Level)} confidence. {Signs(all)}",
            Table = new Table("estimates", columns),
            Settings =
            [
                new("schemes", string.Join("; ", schemes.Select(scheme => scheme.Text).Distinct())),
                new("level", subject.Level, IsShown: false),
                new("intervals", Words.List(shown.Select(each => each.MethodName).Distinct(), "or")),
                new("replicates", all.Max(each => each.Result.Replicates.Length)),
                new("seed", all[0].Result.Seed),
            ],
            Charts = () =>
                [
                    .. Overview(title, all),
                    .. all.GroupBy(each => each.Statistic).Take(12).Select(ChartOf),
                    .. SeriesChart.OfEach(subject.Columns),
                ],
            Warnings = Merged(all, areNotes: false),
            Notes = Merged(all, areNotes: true),
        };
    }

    public Findings Alone(Subject subject) =>
        EstimateFindings.Of(Shown, subject) with
        {
            Settings =
            [
                new("statistic", Result.Name, IsShown: false),
                .. Setting.OfBootstrap(Result, subject.Level, Shown.Method!.Value),
                new("failedReplicates", Result.FailedReplicates, IsShown: Result.FailedReplicates > 0),
            ],
            Warnings = [.. Remarks.Where(remark => !remark.IsNote).Select(remark => remark.Text).Distinct()],
            Notes = [.. Remarks.Where(remark => remark.IsNote).Select(remark => remark.Text).Distinct()],
        };

    private static string[] Merged(BootstrapEstimate[] all, bool areNotes) =>
        Remark.Merged(from each in all from remark in each.Remarks where remark.IsNote == areNotes select (each.Shown.Name, remark));

    private static string Signs(BootstrapEstimate[] all)
    {
        if (all.DistinctBy(each => each.Column).Count() == 1)
        {
            return EstimateFindings.Signs([.. all.Select(each => each.Shown with { Name = $"the {each.Statistic}" })]);
        }

        IEnumerable<string> sentences =
            from each in all
            group each.Shown with
            {
                Name = each.Column,
            } by each.Statistic into alike
            select $"{Words.Capital(alike.Key)}: {EstimateFindings.Signs([.. alike])}";
        return string.Join(' ', sentences);
    }

    /// <summary>Several statistics of the same columns, each on its own axis.</summary>
    private static Chart[] Overview(string title, BootstrapEstimate[] all) =>
        all.DistinctBy(each => each.Column).Count() == 1
            ? [TableChart.Of(title, [.. all.Select(each => each.Shown with { Name = each.Statistic })])]
            : [];

    /// <summary>Different statistics have different units, so only the columns of one share a plot.</summary>
    private static Chart ChartOf(IGrouping<string, BootstrapEstimate> alike) =>
        alike.ToArray() is [var only]
            ? HistogramChart.Of(Words.Capital(only.Shown.Name), only.Shown)
            : IntervalChart.Of(
                $"{Words.Capital(alike.Key)} of each column",
                [.. alike.Select(each => each.Shown with { Name = each.Column })],
                alike.Key
            );
}
