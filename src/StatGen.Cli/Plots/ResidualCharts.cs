using OxyPlot;
using StatGen.Robust;

namespace StatGen.Cli;

/// <summary>The residuals of a robust regression, with its outliers marked.</summary>
internal static class ResidualCharts
{
    /// <summary>The usual limit for a residual over the robust scale (Rousseeuw and Leroy, 1987).</summary>
    private const double Cutoff = 2.5;

    /// <summary>More dots than this hide one another, and only make the file large.</summary>
    private const int MostDots = 2000;

    /// <summary>The rows beyond the limit. An exact fit has no scale, and there they are the rows off the plane.</summary>
    public static IEnumerable<int> Outliers(MMRegression fit) =>
        Enumerable
            .Range(0, fit.Residuals.Count)
            .Where(row => fit.IsExactFit ? fit.Weights[row] == 0 : Math.Abs(fit.Residuals[row]) > Cutoff * fit.Scale);

    public static IReadOnlyList<Chart> Of(DataSet data, MMRegression fit)
    {
        double[] y = data.Columns[0].Values,
            fitted = [.. y.Select((value, row) => value - fit.Residuals[row])];
        var time = new TimeAxis(data.Time);
        return
        [
            Residuals(
                "Residuals in the order of the rows",
                time.Scale(0, data.Rows - 1),
                [.. Enumerable.Range(0, data.Rows).Select(row => time[row])],
                fit
            ),
            data.Columns.Length == 2
                ? Line(data, fitted, fit)
                : Residuals("Residuals against fitted values", Scale.Across($"fitted {data.Label(0)}", fitted), fitted, fit),
        ];
    }

    private static Chart Residuals(string title, Scale across, double[] x, MMRegression fit)
    {
        double limit = Cutoff * fit.Scale,
            left = x.Min(),
            right = x.Max();
        var chart = new Chart(title, across, new Scale("residual", [-limit, limit, .. fit.Residuals]));
        chart.Line([(left, 0), (right, 0)], Chart.Grey, thickness: 1);
        AddDots(chart, x, [.. fit.Residuals], fit);
        chart.Segments(
            [(left, limit, right, limit), (left, -limit, right, -limit)],
            Chart.Ink,
            $"{Cutoff} times the robust scale",
            1,
            LineStyle.Dash
        );
        return chart;
    }

    private static Chart Line(DataSet data, double[] fitted, MMRegression fit)
    {
        double[] x = data.Columns[1].Values,
            y = data.Columns[0].Values;
        var chart = new Chart("The data and the fitted line", Scale.Across(data.Label(1), x), new Scale(data.Label(0), [.. y, .. fitted]));
        AddDots(chart, x, y, fit);
        chart.Line([x.Zip(fitted).Min(), x.Zip(fitted).Max()], Chart.Ink, "MM fit", 2);
        return chart;
    }

    private static void AddDots(Chart chart, double[] x, double[] y, MMRegression fit)
    {
        int[] outliers = [.. Outliers(fit)];
        double size = x.Length > 500 ? 1.6 : 3;
        Add([.. Enumerable.Range(0, x.Length).Except(outliers)], "regular row", Chart.Blue, size, MarkerType.Circle);
        Add(outliers, "outlier", Chart.Orange, 1.2 * size, MarkerType.Diamond);

        // Of each stretch of rows the first is drawn, and the one farthest out, so that the extremes stay in view.
        void Add(int[] rows, string noun, OxyColor color, double dotSize, MarkerType marker)
        {
            int[] shown =
            [
                .. rows.Chunk(1 + (rows.Length / MostDots))
                    .SelectMany(stretch => new[] { stretch[0], stretch.MaxBy(row => Math.Abs(fit.Residuals[row])) })
                    .Distinct(),
            ];
            chart.Dots(
                shown.Select(row => (x[row], y[row])),
                color,
                Words.Count(rows.Length, noun) + (shown.Length < rows.Length ? $" ({shown.Length:N0} drawn)" : ""),
                dotSize,
                marker
            );
        }
    }
}
