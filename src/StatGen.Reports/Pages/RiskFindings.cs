using OxyPlot;

namespace StatGen.Reports;

/// <summary>What a backtest of value at risk says.</summary>
internal static class RiskFindings
{
    private const double Significance = 0.05;

    /// <summary>The first column of the subject is the series that was tested.</summary>
    public static Findings Of(ValueAtRiskResult result, Subject subject)
    {
        Observed? returns = subject.Columns is [var first, ..] && first.Values.Length > result.Trials[^1].Row ? first : null;
        string title = subject.Title ?? result.Name + (returns is null ? "" : $" of {returns.Name}");
        TableColumn[] columns =
        [
            new("test", [.. result.Tests.Select(test => test.Key)], [.. result.Tests.Select(test => test.Name)]) { Heading = "test of" },
            TableColumn.Numbers("statistic", [.. result.Tests.Select(test => test.Statistic)]),
            new(
                "pValue",
                [.. result.Tests.Select(test => (object)test.PValue)],
                [.. result.Tests.Select(test => Rounded.Chance(test.PValue))]
            )
            {
                Heading = "p-value",
            },
        ];
        return new(title)
        {
            Meaning = Meaning(result),
            Table = new Table("tests", columns),
            Settings =
            [
                new("model", result.Model),
                new("level", result.Level, IsShown: false),
                new("trials", result.Trials.Count, IsShown: false),
                new("breaches", result.Breaches, IsShown: false),
                new("expectedBreaches", result.ExpectedBreaches, IsShown: false),
                new("trainingRows", result.TrainingRows),
                new("slidingWindow", result.Options.SlidingWindow, IsShown: result.Options.SlidingWindow) { Text = "yes" },
                new("refitEvery", result.Options.RefitEvery) { Text = Words.Count(result.Options.RefitEvery, "row") },
                new("fits", result.Fits),
            ],
            Charts = () => [Plot(title, result, returns)],
            Warnings = result.Warnings,
        };
    }

    private static string Meaning(ValueAtRiskResult result)
    {
        string rate =
            result.Kupiec.PValue >= Significance ? "chance can explain that number"
            : result.Breaches > result.ExpectedBreaches ? "that is too many for chance"
            : "that is too few for chance";
        bool areIndependent = result.Independence.PValue >= Significance;
        return $"Of {Words.Count(result.Trials.Count, "return")}, {result.Breaches:N0} fell below the {Words.Percent(result.Level)} "
            + $"value at risk that was worked out from the rows before, where {result.ExpectedBreaches:0.#} are expected. "
            + $"At the {Words.Percent(Significance)} level, {rate}. "
            + $"There is {(areIndependent ? "no clear sign" : "a clear sign")} that one breach changes the chance of the next.";
    }

    private static Chart Plot(string title, ValueAtRiskResult result, Observed? returns)
    {
        var time = new TimeAxis(returns?.Time);
        int first = result.Trials[0].Row;
        double[] actual = [.. result.Trials.Select(trial => trial.Actual)];
        double[] bounds = [.. result.Trials.Select(trial => trial.Interval.Lower)];
        var chart = new Chart(title, time.Scale(first, result.Trials[^1].Row), new Scale(returns?.Name ?? "return", actual.Concat(bounds)));
        chart.Line(Outline(actual), Chart.Grey, "return", 0.8);
        chart.Line(Outline(bounds), Chart.Blue, "value at risk", 1.4);
        IEnumerable<BacktestTrial> breaches = result.Trials.Where(trial => !trial.Held);
        chart.Dots(breaches.Select(trial => (time[trial.Row], trial.Actual)), Chart.Orange, "breach", 3.2, MarkerType.Diamond);
        return chart;

        IEnumerable<(double, double)> Outline(double[] values) => SeriesChart.Outline(values, 0).Select(i => (time[first + i], values[i]));
    }
}
