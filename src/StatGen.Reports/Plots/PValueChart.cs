using OxyPlot;

namespace StatGen.Reports;

/// <summary>P-values, against the level below which they reject.</summary>
internal static class PValueChart
{
    private const int MostShown = 30;

    public static Chart Of(string title, IReadOnlyList<(string Name, double P)> all, double significance)
    {
        (string Name, double P)[] shown = [.. all.Take(MostShown)];
        string axis = shown.Length < all.Count ? $"p-value (the first {MostShown} of {all.Count:N0})" : "p-value";
        var names = Scale.OfNames([.. shown.Select(each => $"{each.Name}: {Rounded.Chance(each.P)}")]);
        var chart = new Chart(title, Scale.Beside(axis, [0, 1]), names, 150 + (26 * shown.Length));
        chart.Line(
            [(significance, -0.6), (significance, shown.Length - 0.4)],
            Chart.Orange,
            $"the {Words.Percent(significance)} level",
            2,
            LineStyle.Dash
        );
        chart.Dots(shown.Select((each, row) => (each.P, shown.Length - 1.0 - row)), Chart.Blue, "p-value", 4.5);
        return chart;
    }
}
