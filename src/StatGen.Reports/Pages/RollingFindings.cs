namespace StatGen.Reports;

/// <summary>What the estimates on the stretches of one series say.</summary>
internal static class RollingFindings
{
    private const int MostCharts = 12;

    /// <param name="lists">One for each statistic.</param>
    /// <param name="subject">The level, the title, and the data with its times.</param>
    public static Findings Of(EstimateList[] lists, Subject subject)
    {
        Stretches stretches = lists[0].Grid.Stretches!;
        Timeline? time = subject.Columns[0].Time;
        string title = subject.Title
            ?? $"Rolling {Words.List(lists.Select(list => list.Name), most: 4)}, over {Words.Count(stretches.Rows, "row")}";
        return new(title)
        {
            Meaning =
                string.Concat(lists.Select(list => Sentence(list, stretch => LabelOf(time, stretches.LastRow(stretch)))))
                + $"Each interval holds the true value of its own stretch with {Words.Percent(subject.Level)} confidence. "
                + "Among many stretches some will miss, and those that overlap miss together, so a swing does not prove a change.",
            Table = new("estimates", [Ends("from", stretches.FirstRow), Ends("to", stretches.LastRow), .. EstimateList.Columns(lists)]),
            Settings =
            [
                new("window", stretches.Rows) { Text = Words.Count(stretches.Rows, "row") },
                new("step", stretches.Step) { Text = Words.Count(stretches.Step, "row") },
                new("time", time?.Name ?? "row, counted from 0", IsShown: time is not { IsDates: true }) { Label = "from and to" },
                .. EstimateList.Settings(lists),
            ],
            Charts = () =>
                lists
                    .Take(MostCharts)
                    .Select(list => RollingChart.Of(lists.Length == 1 ? title : $"Rolling {list.Name}", list, new TimeAxis(time)))
                    .Concat(SeriesChart.OfEach(subject.Columns)),
            Warnings = EstimateList.Remarks(lists, areNotes: false),
            Notes = EstimateList.Remarks(lists, areNotes: true),
        };

        TableColumn Ends(string key, Func<int, int> rowOf)
        {
            int[] rows = [.. lists.SelectMany(_ => Enumerable.Range(0, stretches.Count).Select(rowOf))];
            string[] labels = Array.ConvertAll(rows, row => LabelOf(time, row));
            return new(key, time is { IsDates: true } ? [.. labels] : [.. rows.Select(row => time?.Times[row] ?? row)], labels);
        }
    }

    private static string LabelOf(Timeline? time, int row) => time?.Label(time.Times[row]) ?? $"{row}";

    private static string Sentence(EstimateList list, Func<int, string> endOf)
    {
        (int Index, Estimated Item)[] known = [.. list.Estimates.Index().Where(each => double.IsFinite(each.Item.Value))];
        if (known.Length == 0)
        {
            return $"The {list.Name} cannot be computed on any stretch. ";
        }

        (int lowest, int highest) = (known.MinBy(each => each.Item.Value).Index, known.MaxBy(each => each.Item.Value).Index);
        return lowest == highest ? $"The {list.Name} is {At(lowest)}. " : $"The {list.Name} ranges from {At(lowest)}, to {At(highest)}. ";

        string At(int stretch) =>
            $"{Rounded.Of(list.Estimates[stretch].Value, list.Estimates[stretch].ShownError)} in the stretch up to {endOf(stretch)}";
    }
}
