using OxyPlot;

namespace StatGen.Reports;

/// <summary>Upright lines in a histogram, with one entry in the legend.</summary>
internal sealed record Mark(double[] Values, string Legend, bool IsDashed = false);

/// <summary>Replicates, with the values that they are held against.</summary>
internal static class HistogramChart
{
    /// <summary>
    /// The share at each end that may lie out of view, so that a few wild replicates do not squeeze the rest into one bar.
    /// </summary>
    private const double Tail = 0.002;

    public static Chart Of(string title, Estimated estimate)
    {
        Mark[] marks =
        [
            EstimateMark(estimate),
            new(
                [estimate.Interval.Lower, estimate.Interval.Upper],
                $"{estimate.IntervalName}, {Rounded.Range(estimate.Interval)}",
                IsDashed: true
            ),
        ];
        return Of(title, estimate.Name, estimate.Replicates, estimate.ReplicateNoun, marks);
    }

    public static Mark EstimateMark(Estimated estimate) =>
        new([estimate.Value], $"estimate {Rounded.Of(estimate.Value, estimate.ShownError)}");

    public static Chart Of(string title, string axis, IEnumerable<double> replicates, string noun, Mark[] marks)
    {
        double[] sorted = [.. replicates.Where(double.IsFinite)];
        Array.Sort(sorted);
        double[] shown = InView(sorted);
        (double From, double Zero, double To, double Count)[] bars = Bin(shown);
        double top = 1.06 * bars.Select(bar => bar.Count).DefaultIfEmpty(1).Max();
        string hidden = shown.Length < sorted.Length ? $" ({sorted.Length - shown.Length:N0} out of view)" : "";

        var chart = new Chart(
            title,
            Scale.Across(axis, [.. marks.SelectMany(mark => mark.Values), .. bars.SelectMany(bar => new[] { bar.From, bar.To })]),
            new Scale($"{noun}s", [0, top], leastStep: 1) { Margin = (0, 0) }
        );
        chart.Bars(bars, Chart.Tint(Chart.Blue, 0.5), $"{Words.Count(sorted.Length, noun)}{hidden}");
        foreach (Mark mark in marks)
        {
            (OxyColor color, LineStyle style) = mark.IsDashed ? (Chart.Orange, LineStyle.Dash) : (Chart.Ink, LineStyle.Solid);
            chart.Segments(mark.Values.Select(value => (value, 0.0, value, top)), color, mark.Legend, 2, style);
        }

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
