using OxyPlot;

namespace StatGen.Cli;

/// <summary>The classical correlation of each pair of columns above the robust one, each with its interval.</summary>
internal static class PairChart
{
    private const int MostPairs = 28;

    /// <summary>Of many pairs it shows those on which the two estimates differ most.</summary>
    public static Chart Of(string title, Estimated[] classical, Estimated[] robust)
    {
        int[] shown =
        [
            .. Enumerable
                .Range(0, robust.Length)
                .OrderByDescending(pair => Math.Abs(robust[pair].Value - classical[pair].Value))
                .Take(MostPairs)
                .Order(),
        ];
        double[] ends =
        [
            .. shown
                .SelectMany(pair => new[] { classical[pair], robust[pair] })
                .SelectMany(each => new[] { each.Interval.Lower, each.Interval.Upper }),
        ];
        var chart = new Chart(
            shown.Length < robust.Length ? $"{title}: the {MostPairs} pairs that differ most" : title,
            Scale.Beside("correlation", ends),
            Scale.OfNames([.. shown.Select(pair => robust[pair].Name)]),
            150 + (34 * shown.Length)
        );
        if (ends.Any(end => end < 0) && ends.Any(end => end > 0))
        {
            chart.Line([(0, -0.6), (0, shown.Length - 0.4)], Chart.Grey, thickness: 1);
        }

        Add(classical, "classical", 0.16, Chart.Blue, MarkerType.Circle);
        Add(robust, "robust", -0.16, Chart.Orange, MarkerType.Diamond);
        return chart;

        void Add(Estimated[] all, string name, double shift, OxyColor color, MarkerType marker)
        {
            (Estimated Each, double Y)[] rows = [.. shown.Select((pair, row) => (all[pair], shown.Length - 1 - row + shift))];
            chart.Segments(
                rows.Select(row => (row.Each.Interval.Lower, row.Y, row.Each.Interval.Upper, row.Y)),
                Chart.Tint(color, 0.6),
                thickness: 2.5
            );
            chart.Dots(rows.Select(row => (row.Each.Value, row.Y)), color, $"{name}, {Words.Percent(all[0].Level)} interval", 4, marker);
        }
    }
}
