using OxyPlot;

namespace StatGen.Reports;

/// <summary>The intervals of many series in the order of their estimates, with those marked that differ from a value.</summary>
internal static class EachChart
{
    /// <summary>More series than this stand side by side, and only the outermost are named.</summary>
    private const int MostNamed = 30;

    private const int NamedAtAnEnd = 3;

    /// <summary>More than a plot has pixels across. Past it, only every so many are drawn, and as many of those that differ.</summary>
    private const int MostDrawn = 1000;

    /// <param name="title">The heading.</param>
    /// <param name="list">The estimates.</param>
    /// <param name="found">The places of those that differ.</param>
    /// <param name="value">What they differ from.</param>
    public static Chart Of(string title, EstimateList list, int[] found, double value)
    {
        HashSet<int> differs = [.. found];
        Ranked[] ranked =
        [
            .. list
                .Estimates.Index()
                .Where(each => double.IsFinite(each.Item.Value))
                .OrderByDescending(each => each.Item.Value)
                .Select((each, rank) => new Ranked(rank, each.Item, differs.Contains(each.Index))),
        ];
        int count = ranked.Length;
        double[] values = [.. ranked.SelectMany(each => new[] { each.Shown.Value, each.Shown.Interval.Lower, each.Shown.Interval.Upper })];
        bool isNamed = count is > 0 and <= MostNamed;
        Chart chart = isNamed
            ? new(title, Scale.Beside(list.Name, values), Scale.OfNames([.. ranked.Select(each => each.Shown.Name)]), 150 + (26 * count))
            : new(title, Scale.Across("series, from the highest estimate to the lowest", [1, count], 1), new Scale(list.Name, values), 420);
        foreach (IGrouping<bool, Ranked> alike in ranked.GroupBy(each => each.Differs).OrderBy(alike => alike.Key))
        {
            Ranked[] drawn = [.. alike.Chunk(1 + (alike.Count() / MostDrawn)).Select(near => near[0]).Append(alike.Last()).Distinct()];
            OxyColor colour = alike.Key ? Chart.Orange : Chart.Blue;
            chart.Line(drawn.SelectMany(Bar), Chart.Tint(colour, isNamed ? 0.6 : 0.4), thickness: isNamed ? 2.5 : 1);
            chart.Dots(
                drawn.Select(each => Point(each.Rank, each.Shown.Value)),
                colour,
                $"{(alike.Key ? "differs" : "not shown to differ")} from {value:G6}, with {Words.Percent(list.Level)} interval",
                isNamed ? 4 : 2
            );
        }

        if (values.Any(each => each < value) && values.Any(each => each > value))
        {
            chart.Line([Point(-0.6, value), Point(count - 0.4, value)], Chart.Ink, thickness: 1);
        }

        IEnumerable<Ranked> outermost = isNamed ? [] : [.. ranked.Take(NamedAtAnEnd), .. ranked.TakeLast(NamedAtAnEnd).Reverse()];
        chart.Names(outermost.Select(each => (each.Rank + 1.0, each.Shown.Value, Words.Shorten(each.Shown.Name))));
        return chart;

        (double X, double Y) Point(double rank, double at) => isNamed ? (at, count - 1 - rank) : (rank + 1, at);

        (double X, double Y)[] Bar(Ranked each) =>
            [Point(each.Rank, each.Shown.Interval.Lower), Point(each.Rank, each.Shown.Interval.Upper), (double.NaN, double.NaN)];
    }

    private sealed record Ranked(int Rank, Estimated Shown, bool Differs);
}
