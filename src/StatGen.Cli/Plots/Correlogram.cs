using OxyPlot;

namespace StatGen.Cli;

/// <summary>Estimates of the autocorrelation at lags 1, 2 and so on.</summary>
internal sealed record Correlations(string Name, double[] Estimates, Interval[] Intervals);

/// <summary>The classical autocorrelations beside the robust ones, each with its interval.</summary>
internal static class Correlogram
{
    public static Chart Of(string title, Correlations classical, Correlations robust, double level)
    {
        int lags = classical.Estimates.Length;
        double[] values =
        [
            0,
            .. classical.Estimates,
            .. robust.Estimates,
            .. classical.Intervals.Concat(robust.Intervals).SelectMany(ends => new[] { ends.Lower, ends.Upper }),
        ];
        var chart = new Chart(
            title,
            Scale.Across("lag", [0.5, lags + 0.5], leastStep: 1, lag => lag < 1 || lag > lags ? "" : $"{lag}"),
            new Scale("autocorrelation", values)
        );
        chart.Line([(0.5, 0), (lags + 0.5, 0)], Chart.Ink, thickness: 1);
        Add(classical, -0.16, Chart.Blue, MarkerType.Circle);
        Add(robust, 0.16, Chart.Orange, MarkerType.Diamond);
        return chart;

        void Add(Correlations each, double shift, OxyColor color, MarkerType marker)
        {
            chart.Segments(
                each.Intervals.Select((ends, index) => (index + 1 + shift, ends.Lower, index + 1 + shift, ends.Upper)),
                Chart.Tint(color, 0.6),
                thickness: lags > 50 ? 0.8 : 1.6
            );
            chart.Dots(
                each.Estimates.Select((value, index) => (index + 1 + shift, value)),
                color,
                $"{each.Name}, with {Words.Percent(level)} intervals",
                lags > 50 ? 1.8 : 3.2,
                marker
            );
        }
    }
}
