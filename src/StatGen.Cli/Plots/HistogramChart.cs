using OxyPlot;

namespace StatGen.Cli;

/// <summary>The bootstrap replicates, with the estimate and its interval.</summary>
internal static class HistogramChart
{
    /// <summary>
    /// The share at each end that may lie out of view, so that a few wild replicates do not squeeze the rest into one bar.
    /// </summary>
    private const double Tail = 0.002;

    public static Chart Of(string title, string name, BootstrapResult result, Interval interval, string intervalName)
    {
        double[] sorted = [.. result.Replicates.ToArray().Where(double.IsFinite)];
        Array.Sort(sorted);
        double[] shown = InView(sorted);
        (double From, double Zero, double To, double Count)[] bars = Bin(shown);
        double top = 1.06 * bars.Select(bar => bar.Count).DefaultIfEmpty(1).Max();
        string hidden = shown.Length < sorted.Length ? $" ({sorted.Length - shown.Length:N0} out of view)" : "";

        var chart = new Chart(
            title,
            Scale.Across(name, [result.Estimate, interval.Lower, interval.Upper, .. bars.SelectMany(bar => new[] { bar.From, bar.To })]),
            new Scale("replicates", [0, top], leastStep: 1) { Margin = (0, 0) }
        );
        chart.Bars(bars, Chart.Tint(Chart.Blue, 0.5), $"{Words.Count(sorted.Length, "replicate")}{hidden}");
        chart.Line(
            [(result.Estimate, 0), (result.Estimate, top)],
            Chart.Ink,
            $"estimate {Digits.Of(result.Estimate, result.StandardError)}",
            2
        );
        chart.Segments(
            [(interval.Lower, 0, interval.Lower, top), (interval.Upper, 0, interval.Upper, top)],
            Chart.Orange,
            $"{intervalName}, {string.Join(" to ", Digits.Of([interval])[0])}",
            2,
            LineStyle.Dash
        );
        return chart;
    }

    private static double[] InView(double[] sorted)
    {
        if (sorted.Length == 0)
        {
            return sorted;
        }

        int tail = (int)(Tail * sorted.Length);
        (double low, double high) = (sorted[tail], sorted[^(tail + 1)]);
        return Array.FindAll(sorted, value => value >= low - ((high - low) / 2) && value <= high + ((high - low) / 2));
    }

    private static (double From, double Zero, double To, double Count)[] Bin(double[] sorted)
    {
        if (sorted.Length == 0)
        {
            return [];
        }

        int count = Math.Clamp((int)Math.Sqrt(sorted.Length), 5, 48);
        double low = sorted[0],
            width = (sorted[^1] / count) - (low / count);
        if (width <= 1e-15 * Math.Abs(low))
        {
            double half = low == 0 ? 0.5 : Math.Abs(low) / 100;
            return
            [
                (low - (10 * half), 0, low - half, 0),
                (low - half, 0, low + half, sorted.Length),
                (low + half, 0, low + (10 * half), 0),
            ];
        }

        return
        [
            .. sorted
                .CountBy(value => Math.Min(count - 1, (int)((value - low) / width)))
                .Select(bin => (low + (bin.Key * width), 0.0, low + ((bin.Key + 1) * width), (double)bin.Value)),
        ];
    }
}
