using OxyPlot;
using StatGen.Robust;

namespace StatGen.Reports;

/// <summary>Each row's robust distance against time. The outlying rows are marked, and the farthest are named.</summary>
internal static class DistanceChart
{
    /// <summary>More dots than this hide one another, and only make the file large.</summary>
    private const int MostDots = 2000;
    private const int MostNames = 8;

    /// <summary>The axis ends at so many times the limit. One wild row would otherwise flatten all others.</summary>
    private const double Reach = 6;

    public static Chart Of(string title, RobustCovariance fit, Timeline timeline, Func<int, string> place)
    {
        (var time, double limit, int last) = (new TimeAxis(timeline), fit.OutlierDistance, fit.Distances.Count - 1);
        double[] shown = [.. fit.Distances.Select(distance => Math.Min(distance, Reach * limit))];
        int[] farthest = [.. fit.Outliers.OrderByDescending(row => fit.Distances[row]).Take(MostDots)];
        var chart = new Chart(title, time.Scale(0, last), new Scale("robust distance", [0, limit, .. shown]));
        SeriesChart.Draw(chart, shown, time);
        chart.Line([(time[0], limit), (time[last], limit)], Chart.Ink, "the reach of normal data", 1, LineStyle.Dash);
        AddDots(row => shown[row] == fit.Distances[row], "outlying row", MarkerType.Diamond);
        AddDots(row => shown[row] < fit.Distances[row], "off the scale", MarkerType.Triangle);
        chart.Names(farthest.Take(MostNames).Select(row => (time[row], shown[row], place(row))));
        return chart;

        void AddDots(Predicate<int> isOfKind, string legend, MarkerType marker)
        {
            int[] rows = Array.FindAll(farthest, isOfKind);
            chart.Dots(rows.Select(row => (time[row], shown[row])), Chart.Orange, rows.Length == 0 ? null : legend, 3.5, marker);
        }
    }
}
