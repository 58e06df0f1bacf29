using OxyPlot;

namespace StatGen.Cli;

/// <summary>How often the intervals of a forecast held on the past of its series.</summary>
internal static class BacktestFindings
{
    public static Findings Of(BacktestResult result, DataSet data, int replicates)
    {
        BacktestStep first = result[0];
        string title = $"Backtest of forecasts of {data.Label(0)}";
        TableColumn[] columns =
        [
            TableColumn.Counts("step", Enumerable.Range(1, result.Count)),
            TableColumn.Counts("trials", result.Select(step => step.Trials.Count)),
            Shares("coverage", result.Select(step => step.Coverage)) with
            {
                Heading = "held",
            },
            Shares("below", result.Select(step => step.Below)),
            Shares("above", result.Select(step => step.Above)),
            TableColumn.Numbers("meanWidth", [.. result.Select(step => step.MeanWidth)]),
            TableColumn.Numbers("meanAbsoluteError", [.. result.Select(step => step.MeanAbsoluteError)]),
        ];
        return new(title)
        {
            Meaning =
                $"One step ahead, the {Words.Percent(result.Level)} intervals held the value in {Share(first.Coverage)} of "
                + $"{Words.Count(first.Trials.Count, "forecast")}, each made from the rows before it. With so many, the true rate may be "
                + $"anywhere from {Share(first.CoverageInterval.Lower)} to {Share(first.CoverageInterval.Upper)}.",
            Table = new Table("backtest", columns),
            Settings =
            [
                new("horizon", result.Count, IsShown: false),
                new("level", result.Level, IsShown: false),
                new("replicates", replicates),
                new("seed", result.Seed),
            ],
            Charts = () => [Coverage(title, result), Trials(first, data, result.Level)],
            Warnings = result.Warnings,
        };
    }

    private static string Share(double share) => double.IsNaN(share) ? "none" : $"{100 * share:0.0}%";

    private static TableColumn Shares(string key, IEnumerable<double> shares) =>
        new(key, [.. shares.Cast<object>()], [.. shares.Select(Share)]);

    private static Chart Coverage(string title, BacktestResult result)
    {
        (double Step, double Held, double Lower, double Upper)[] points =
        [
            .. result.Select(
                (step, index) => (index + 1.0, 100 * step.Coverage, 100 * step.CoverageInterval.Lower, 100 * step.CoverageInterval.Upper)
            ),
        ];
        (double left, double right, double aim) = (0.5, result.Count + 0.5, 100 * result.Level);
        var chart = new Chart(
            title,
            Scale.Across("steps ahead", [left, right], 1),
            new Scale("intervals that held (%)", [aim, 100, .. points.Select(point => point.Lower)])
        );
        chart.Line([(left, aim), (right, aim)], Chart.Orange, $"the aim, {Words.Percent(result.Level)}", 2, LineStyle.Dash);
        chart.Segments(
            points.Select(point => (point.Step, point.Lower, point.Step, point.Upper)),
            Chart.Tint(Chart.Blue, 0.6),
            "95% interval of the rate",
            2
        );
        chart.Dots(points.Select(point => (point.Step, point.Held)), Chart.Blue, "held", 4);
        return chart;
    }

    private static Chart Trials(BacktestStep step, DataSet data, double level)
    {
        var time = new TimeAxis(data.Axis);
        IReadOnlyList<BacktestTrial> trials = step.Trials;
        IEnumerable<double> values = trials.SelectMany(trial => new[] { trial.Actual, trial.Interval.Lower, trial.Interval.Upper });
        Scale across = time.Scale(trials.Count == 0 ? 0 : trials[0].Row, data.Rows - 1);
        var chart = new Chart("The forecasts of one step ahead", across, new Scale(data.Label(0), values));
        chart.Band(
            [.. trials.Select(trial => (time[trial.Row], trial.Interval))],
            Chart.Tint(Chart.Blue, 0.2),
            $"{Words.Percent(level)} interval"
        );
        chart.Dots(trials.Where(trial => trial.Held).Select(Point), Chart.Blue, "held", 2.2);
        chart.Dots(trials.Where(trial => !trial.Held).Select(Point), Chart.Orange, "missed", 3.2, MarkerType.Diamond);
        return chart;

        (double X, double Y) Point(BacktestTrial trial) => (time[trial.Row], trial.Actual);
    }
}
