using OxyPlot;

namespace StatGen.Reports;

/// <summary>The estimate of each stretch inside the band of its intervals, at the time of the stretch's last row.</summary>
internal static class RollingChart
{
    /// <summary>More than a plot has pixels across. Past it, neighbours share the outline of their intervals.</summary>
    private const int MostDrawn = 1000;

    public static Chart Of(string title, EstimateList list, TimeAxis time)
    {
        Stretches stretches = list.Grid.Stretches!;
        double[] estimates = [.. list.Estimates.Select(each => each.Value)];
        Interval[] intervals = [.. list.Estimates.Select(each => each.Interval)];
        double[] values = [.. estimates, .. intervals.SelectMany(ends => new[] { ends.Lower, ends.Upper })];
        Scale across = time.Scale(stretches.Count == 1 ? 0 : stretches.LastRow(0), stretches.LastRow(stretches.Count - 1));
        var chart = new Chart(title, across, new Scale(list.Name, values));
        OxyColor pale = Chart.Tint(Chart.Blue, 0.25);

        chart.Bars([], pale, $"{Words.Percent(list.Level)} interval");
        List<int[]> pieces = Unbroken(intervals);
        foreach (int[] piece in pieces.Where(piece => piece.Length > 1))
        {
            int[][] near = [.. piece.Chunk(1 + (intervals.Length / MostDrawn))];
            chart.Band([(At(piece[0]), Outline(near[0])), .. near.Select(each => (At(each[^1]), Outline(each)))], pale, legend: null);
        }

        // A stretch between two that failed is in no band and on no line.
        int[] lone = [.. pieces.Where(piece => piece.Length == 1).Select(piece => piece[0])];
        chart.Segments(lone.Select(each => (At(each), intervals[each].Lower, At(each), intervals[each].Upper)), pale, thickness: 4);
        if (values.Any(value => value < 0) && values.Any(value => value > 0))
        {
            chart.Line([(At(0), 0), (At(stretches.Count - 1), 0)], Chart.Grey, thickness: 1);
        }

        chart.Line(
            SeriesChart.Outline(estimates, 0).Select(stretch => (At(stretch), estimates[stretch])),
            Chart.Blue,
            $"estimate from the {Words.Count(stretches.Rows, "row")} up to then",
            thickness: 1.8
        );
        chart.Dots(lone.Select(stretch => (At(stretch), estimates[stretch])), Chart.Blue);
        return chart;

        double At(int stretch) => time[stretches.LastRow(stretch)];

        Interval Outline(int[] near) => new(near.Min(each => intervals[each].Lower), near.Max(each => intervals[each].Upper));
    }

    /// <summary>The runs of neighbours that all have an interval.</summary>
    private static List<int[]> Unbroken(Interval[] intervals) =>
        [
            .. Enumerable
                .Range(0, intervals.Length)
                .Where(stretch => double.IsFinite(intervals[stretch].Width))
                .Index()
                .GroupBy(each => each.Item - each.Index, (_, run) => run.Select(each => each.Item).ToArray()),
        ];
}
