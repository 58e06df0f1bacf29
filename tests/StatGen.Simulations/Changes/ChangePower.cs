using StatGen.Hypotheses;
using StatGen.Models;
using static StatGen.Simulations.ChangeTrials;

namespace StatGen.Simulations;

/// <summary>
/// How often the tests find a real change, and how often its 95% interval holds the truth. A change's size is in standard errors, as
/// someone would measure it who knew its place and the process.
/// </summary>
internal static class ChangePower
{
    private const int DefaultSeries = 400;
    private const int Rows = 200;

    /// <summary>The rows before the break.</summary>
    private const int Place = 70;

    [Simulation(
        "change-power",
        "The power of the tests for a break and for a trend, and the coverage of the row's and the slope's intervals"
    )]
    public static void Run(int? series)
    {
        int count = series ?? DefaultSeries;
        NoiseProcess[] processes = [NoiseProcess.Tuned[0], .. NoiseProcess.Tuned[2..], NoiseProcess.HeldOut[3], NoiseProcess.HeldOut[4]];
        Table("break in the mean", [4, 6, 10, 30], processes, count, OfBreak);
        Table("trend", [3, 5, 30], processes, count, OfTrend);

        Head("break at row 70 of 200", "independent", "AR 0.6");
        (string, Func<ChangeTrial, BreakTestResult>)[] others =
        [
            ("the median rises by 2 shocks", trial => BreakIn(BuiltIn.Median, trial, x => x + 2)),
            ("the standard deviation doubles", trial => BreakIn(BuiltIn.StandardDeviation, trial, x => 2 * x)),
            ("a slope rises from 0 to 1", trial => BreakInSlope(trial, 1)),
            ("a slope rises from 0 to 10", trial => BreakInSlope(trial, 10)),
        ];
        foreach ((string name, Func<ChangeTrial, BreakTestResult> test) in others)
        {
            Row([name, .. processes[..2].Select(process => Cell(ChangeTrials.Run(process, Rows, count, trial => OutcomeOf(test(trial)))))]);
        }
    }

    private static void Table(string name, int[] sizes, NoiseProcess[] processes, int series, Func<ChangeTrial, double, Outcome> test)
    {
        Head([name, .. sizes.Select(size => $"{size} errors")]);
        foreach (NoiseProcess process in processes)
        {
            double deviation = process.LongRunDeviation(Rows);
            Row([
                process.Name,
                .. sizes.Select(size => Cell(ChangeTrials.Run(process, Rows, series, trial => test(trial, size * deviation)))),
            ]);
        }
    }

    /// <summary>The power, the coverage and the median width.</summary>
    private static string Cell(Outcome[] outcomes) =>
        $"{Percent(outcomes, outcome => outcome.PValue <= Level)} / {Percent(outcomes, outcome => outcome.Covers)} / "
        + $"{Selection.Median(Array.ConvertAll(outcomes, outcome => outcome.Width)):0.#}";

    private static Outcome OfBreak(ChangeTrial trial, double size) =>
        OutcomeOf(BreakIn(BuiltIn.Mean, trial, x => x + (size * Math.Sqrt((1.0 / Place) + (1.0 / (Rows - Place))))));

    /// <summary>Its width is in units of the true slope.</summary>
    private static Outcome OfTrend(ChangeTrial trial, double size)
    {
        double slope = size * Math.Sqrt(12 / Math.Pow(Rows, 3));
        TrendTestResult result = BootstrapTest.NoTrend(
            trial.Noise().Select((x, row) => x + (slope * row)).ToArray(),
            options: trial.Options
        );
        return new(result.PValue, result.SlopeInterval().Contains(slope), result.SlopeInterval().Width / slope);
    }

    private static BreakTestResult BreakIn(Statistic statistic, ChangeTrial trial, Func<double, double> change) =>
        BootstrapTest.NoBreak(statistic, trial.Noise().Select((x, row) => row < Place ? x : change(x)).ToArray(), options: trial.Options);

    private static BreakTestResult BreakInSlope(ChangeTrial trial, double rise)
    {
        double[] x = trial.Noise();
        double[] y = [.. trial.Noise().Select((error, row) => row < Place ? error : error + (rise * x[row]))];
        return BootstrapTest.NoBreak(OlsRegression.Fit(x, y), "x[0]", options: trial.Options);
    }

    private static Outcome OutcomeOf(BreakTestResult result) =>
        new(result.PValue, result.RowInterval().Contains(Place), result.RowInterval().Width);

    private readonly record struct Outcome(double PValue, bool Covers, double Width);
}
