using OxyPlot;

namespace StatGen.Cli;

/// <summary>The residuals of a regression. Its outliers are marked, and the furthest are named as the text names them.</summary>
internal static class ResidualCharts
{
    /// <summary>More dots than this hide one another, and only make the file large.</summary>
    private const int MostDots = 2000;
    private const int MostNames = 8;

    public static IReadOnlyList<Chart> Of(DataSet data, RegressionFit fit)
    {
        double[] fitted = [.. data.Columns[0].Values.Select((value, row) => value - fit.Residuals[row])];
        var time = new TimeAxis(data.Axis);
        double[] times = [.. Enumerable.Range(0, data.Rows).Select(row => time[row])];
        return
        [
            Residuals("Residuals in the order of the rows", time.Scale(0, data.Rows - 1), times, data, fit),
            data.Columns.Length == 2
                ? Line(data, fitted, fit)
                : Residuals("Residuals against fitted values", Scale.Across($"fitted {data.Label(0)}", fitted), fitted, data, fit),
        ];
    }

    private static Chart Residuals(string title, Scale across, double[] x, DataSet data, RegressionFit fit)
    {
        double limit = RegressionFit.Cutoff * fit.Scale;
        (double left, double right) = (x.Min(), x.Max());
        var chart = new Chart(title, across, new Scale("residual", [-limit, limit, .. fit.Residuals]));
        chart.Line([(left, 0), (right, 0)], Chart.Grey, thickness: 1);
        chart.Segments(
            [(left, limit, right, limit), (left, -limit, right, -limit)],
            Chart.Ink,
            $"{RegressionFit.Cutoff} times the scale",
            1,
            LineStyle.Dash
        );
        AddDots(chart, x, fit.Residuals, data, fit);
        return chart;
    }

    private static Chart Line(DataSet data, double[] fitted, RegressionFit fit)
    {
        (double[] x, double[] y) = (data.Columns[1].Values, data.Columns[0].Values);
        var chart = new Chart("The data and the fitted line", Scale.Across(data.Label(1), x), new Scale(data.Label(0), [.. y, .. fitted]));
        AddDots(chart, x, y, data, fit);
        chart.Line([x.Zip(fitted).Min(), x.Zip(fitted).Max()], Chart.Ink, $"{fit.Name} fit", 2);
        return chart;
    }

    private static void AddDots(Chart chart, double[] x, double[] y, DataSet data, RegressionFit fit)
    {
        double size = x.Length > 500 ? 1.6 : 3;
        Add([.. Enumerable.Range(0, x.Length).Except(fit.Outliers)], "regular row", Chart.Blue, size, MarkerType.Circle);
        Add(fit.Outliers, "outlier", Chart.Orange, 1.2 * size, MarkerType.Diamond);
        chart.Names(fit.Outliers.OrderByDescending(Distance).Take(MostNames).Select(row => (x[row], y[row], data.Place(row))));

        double Distance(int row) => Math.Abs(fit.Residuals[row]);

        // Of each stretch of rows the first is drawn, and the one farthest out, so that the extremes stay in view.
        void Add(int[] rows, string noun, OxyColor color, double dotSize, MarkerType marker)
        {
            int[] shown =
            [
                .. rows.Chunk(1 + (rows.Length / MostDots)).SelectMany(stretch => new[] { stretch[0], stretch.MaxBy(Distance) }).Distinct(),
            ];
            string legend = Words.Count(rows.Length, noun) + (shown.Length < rows.Length ? $" ({shown.Length:N0} drawn)" : "");
            chart.Dots(shown.Select(row => (x[row], y[row])), color, legend, dotSize, marker);
        }
    }
}
