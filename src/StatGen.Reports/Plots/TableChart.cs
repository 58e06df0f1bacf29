namespace StatGen.Reports;

/// <summary>Estimates in different units, each with its interval over an axis of its own.</summary>
internal static class TableChart
{
    private const int RowHeight = 54;

    /// <summary>How far a row's axis lies below its interval, and the length of a tick, in rows.</summary>
    private const double Drop = 0.16;
    private const double Tick = 0.06;

    public static Chart Of(string title, IReadOnlyList<Estimated> estimates)
    {
        (Estimated Shown, Scale Axis, double Y)[] rows =
        [
            .. estimates.Select(
                (each, row) => (each, Scale.Beside("", [each.Value, each.Interval.Lower, each.Interval.Upper]), estimates.Count - 1.0 - row)
            ),
        ];
        var across = new Scale("each row has its own axis", [0, 1]) { Marks = [], Margin = (0.06, 0.06) };
        var chart = new Chart(title, across, Scale.OfNames([.. estimates.Select(each => each.Name)]), 150 + (RowHeight * rows.Length));
        (double X, double Y, string Label)[] ticks =
        [
            .. from row in rows
            where double.IsFinite(row.Shown.Value)
            from tick in row.Axis.TickShares()
            select (tick.Share, row.Y - Drop, tick.Label),
        ];
        chart.Segments(rows.Select(row => (0.0, row.Y - Drop, 1.0, row.Y - Drop)), Chart.Grey, thickness: 1);
        chart.Segments(ticks.Select(tick => (tick.X, tick.Y, tick.X, tick.Y - Tick)), Chart.Grey, thickness: 1);
        chart.Labels(ticks.Select(tick => (tick.X, tick.Y - Tick, tick.Label)));
        chart.Segments(
            rows.Select(row => (row.Axis.Share(row.Shown.Interval.Lower), row.Y, row.Axis.Share(row.Shown.Interval.Upper), row.Y)),
            Chart.Tint(Chart.Blue, 0.6),
            $"{Words.Percent(estimates[0].Level)} interval",
            thickness: 2.5
        );
        chart.Dots(rows.Select(row => (row.Axis.Share(row.Shown.Value), row.Y)), Chart.Blue, "estimate", size: 4);
        return chart;
    }
}
