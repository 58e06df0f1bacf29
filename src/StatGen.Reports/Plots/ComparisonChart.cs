using OxyPlot;

namespace StatGen.Reports;

/// <summary>Ratios or differences with their intervals, beside the value that stands for no change.</summary>
internal static class ComparisonChart
{
    private const int MostOfSides = 8;

    /// <summary>One plot of all, and then one of each comparison's two values.</summary>
    /// <param name="title">That of the first plot.</param>
    /// <param name="all">The comparisons.</param>
    /// <param name="sides">What the two sides are called.</param>
    /// <param name="showsRatios">Whether the first plot has the ratios, and not the differences.</param>
    /// <param name="margin">A ratio or a difference to mark there.</param>
    public static IEnumerable<Chart> Of(
        string title,
        IReadOnlyList<Compared> all,
        (string First, string Second) sides,
        bool showsRatios,
        double? margin = null
    )
    {
        string axis = $"{sides.First} {(showsRatios ? "over" : "less")} {sides.Second}";
        ComparedRow[] rows = [.. all.Select(each => (showsRatios ? each.Ratio : each.Difference) with { Label = each.Name })];
        (double, string, OxyColor)[] marks =
        [
            (showsRatios ? 1 : 0, "no change", Chart.Grey),
            .. margin is { } limit ? [(limit, "margin", Chart.Orange)] : ((double, string, OxyColor)[])[],
        ];
        yield return Of(title, axis, rows, all[0].Level, marks);
        foreach (Compared each in all.Take(MostOfSides))
        {
            ComparedRow[] both = [each.First with { Label = sides.First }, each.Second with { Label = sides.Second }];
            yield return Of(Words.Capital($"{each.Name}: the two values"), "estimate", both, each.Level, []);
        }
    }

    private static Chart Of(string title, string axis, ComparedRow[] rows, double level, (double At, string Name, OxyColor Color)[] marks)
    {
        double[] values =
        [
            .. rows.SelectMany(row => new[] { row.Estimate, row.Interval.Lower, row.Interval.Upper }).Where(double.IsFinite),
            .. marks.Select(mark => mark.At),
        ];
        var chart = new Chart(
            title,
            Scale.Beside(axis, values),
            Scale.OfNames([.. rows.Select(row => row.Label)]),
            170 + (26 * rows.Length)
        );
        foreach ((double at, string name, OxyColor color) in marks)
        {
            chart.Line([(at, -0.6), (at, rows.Length - 0.4)], color, name);
        }

        (ComparedRow Row, double Y)[] placed = [.. rows.Select((row, place) => (row, rows.Length - 1.0 - place))];
        chart.Segments(
            placed.Select(each => (each.Row.Interval.Lower, each.Y, each.Row.Interval.Upper, each.Y)),
            Chart.Tint(Chart.Blue, 0.6),
            $"{Words.Percent(level)} interval",
            thickness: 2.5
        );

        // Without a line, an interval that has no end would look like one that has no width.
        double[] open = [.. placed.Where(each => double.IsInfinity(each.Row.Interval.Width)).Select(each => each.Y)];
        if (open.Length > 0 && values.Length > 0)
        {
            chart.Segments(open.Select(y => (values.Min(), y, values.Max(), y)), Chart.Grey, "no ends", style: LineStyle.Dash);
        }

        chart.Dots(placed.Select(each => (each.Row.Estimate, each.Y)), Chart.Blue, "estimate", size: 4);
        return chart;
    }
}
