namespace StatGen.Reports;

/// <summary>Several estimates in one unit, each with its interval.</summary>
internal static class IntervalChart
{
    /// <summary>More estimates than this stand side by side, under their numbers.</summary>
    private const int MostNamed = 30;

    public static Chart Of(string title, IReadOnlyList<Estimated> estimates, string axis = "estimate")
    {
        int count = estimates.Count;
        double[] values = [.. estimates.SelectMany(each => new[] { each.Value, each.Interval.Lower, each.Interval.Upper })];
        bool isNamed = count <= MostNamed;
        Chart chart = isNamed
            ? new(title, Scale.Beside(axis, values), Scale.OfNames([.. estimates.Select(each => each.Name)]), 150 + (26 * count))
            : new(title, Scale.Across("row of the table", [1, count], 1), new Scale(axis, values));
        if (values.Any(value => value < 0) && values.Any(value => value > 0))
        {
            chart.Line([Point(-0.6, 0), Point(count - 0.4, 0)], Chart.Grey, thickness: 1);
        }

        IEnumerable<(double X, double Y)> bars = estimates.SelectMany(
            (each, row) => new[] { Point(row, each.Interval.Lower), Point(row, each.Interval.Upper), (double.NaN, double.NaN) }
        );
        chart.Line(bars, Chart.Tint(Chart.Blue, 0.6), $"{Words.Percent(estimates[0].Level)} interval", isNamed ? 2.5 : 1);
        chart.Dots(estimates.Select((each, row) => Point(row, each.Value)), Chart.Blue, "estimate", isNamed ? 4 : 2);
        return chart;

        (double X, double Y) Point(double row, double value) => isNamed ? (value, count - 1 - row) : (row + 1, value);
    }
}
