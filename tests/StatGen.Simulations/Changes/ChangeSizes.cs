using StatGen.Hypotheses;
using StatGen.Models;
using static StatGen.Simulations.ChangeTrials;

namespace StatGen.Simulations;

/// <summary>How often the tests for a break and for a trend reject a true null hypothesis at 5%.</summary>
internal static class ChangeSizes
{
    private const int DefaultSeries = 1000;

    private static readonly (string Name, Func<ChangeTrial, double> PValue)[] Plain =
    [
        ("break in the mean", trial => BreakIn(BuiltIn.Mean, trial)),
        ("trend", trial => BootstrapTest.NoTrend(trial.Noise(), options: trial.Options).PValue),
    ];

    private static readonly (string Name, Func<ChangeTrial, double> PValue)[] Others =
    [
        ("break in the median", trial => BreakIn(BuiltIn.Median, trial)),
        ("break in the 95% quantile", trial => BreakIn(BuiltIn.Quantile(0.95), trial)),
        ("break in the variance", trial => BreakIn(BuiltIn.Variance, trial)),
        ("the same with `LongMemory`", trial =>
            BreakIn(BuiltIn.Variance, trial with { Options = trial.Options with { LongMemory = true } })
        ),
        ("break in the Sharpe ratio", trial => BreakIn(BuiltIn.SharpeRatio(), trial)),
        ("break in the lag-1 autocorrelation", trial => BreakIn(BuiltIn.Autocorrelation(1), trial)),
        ("break in a slope", trial => BootstrapTest.NoBreak(Regression(trial), "x[0]", options: trial.Options).PValue),
        ("break in either coefficient", trial => BootstrapTest.NoBreak(Regression(trial), options: trial.Options).PValue),
        ("trend, 12 seasons", trial => BootstrapTest.NoTrend(WithSeasons(trial), 12, options: trial.Options).PValue),
        ("trend, rounded, a fifth missing", trial => BootstrapTest.NoTrend(Patchy(trial), options: trial.Options).PValue),
    ];

    [Simulation("change-sizes", "The size of the tests for a break in the mean and for a trend, by length")]
    public static void ByLength(int? series)
    {
        Head(["test", "rows", .. NoiseProcess.Tuned.Select(process => process.Name)]);
        foreach ((string name, Func<ChangeTrial, double> test) in Plain)
        {
            foreach (int rows in (int[])[30, 60, 100, 250, 1000])
            {
                Row([name, $"{rows}", .. NoiseProcess.Tuned.Select(process => Rejected(process, rows, series ?? DefaultSeries, test))]);
            }
        }
    }

    [Simulation("change-others", "The same for other statistics, seasons, ties and gaps, on 240 rows")]
    public static void OfOthers(int? series)
    {
        Head(["test", .. NoiseProcess.Tuned.Select(process => process.Name)]);
        foreach ((string name, Func<ChangeTrial, double> test) in Others)
        {
            Row([name, .. NoiseProcess.Tuned.Select(process => Rejected(process, 240, series ?? DefaultSeries, test))]);
        }
    }

    [Simulation("change-held-out", "The same on processes that had no part in making the tests, beside a test that assumes independence")]
    public static void OfHeldOut(int? series)
    {
        Head("process", "break in the mean", "trend", "break, under `Iid`", "trend, under `Iid`");
        foreach (NoiseProcess process in NoiseProcess.HeldOut)
        {
            IEnumerable<Func<ChangeTrial, double>> tests =
            [
                .. Plain.Select(test => test.PValue),
                trial => BootstrapTest.NoBreak(BuiltIn.Mean, trial.Noise(), Scheme.Iid(), trial.Options).PValue,
                trial => BootstrapTest.NoTrend(trial.Noise(), 1, Scheme.Iid(), trial.Options).PValue,
            ];
            Row([process.Name, .. tests.Select(test => Rejected(process, 200, series ?? DefaultSeries, test))]);
        }
    }

    [Simulation("change-memory", "The same under long memory, by default and where it is expected")]
    public static void UnderLongMemory(int? series)
    {
        Head(["process", "rows", .. Plain.SelectMany(test => (string[])[test.Name, "with `LongMemory`"])]);
        foreach (
            NoiseProcess process in (NoiseProcess[])[NoiseProcess.Tuned[0], NoiseProcess.LongMemory(0.2), NoiseProcess.LongMemory(0.4)]
        )
        {
            foreach (int rows in (int[])[200, 2000])
            {
                IEnumerable<string> cells =
                    from test in Plain
                    from isExpected in (bool[])[false, true]
                    select Rejected(process, rows, series ?? (DefaultSeries / 2), trial =>
                        test.PValue(trial with { Options = trial.Options with { LongMemory = isExpected } })
                    );
                Row([process.Name, $"{rows}", .. cells]);
            }
        }
    }

    private static double BreakIn(Statistic statistic, ChangeTrial trial) =>
        BootstrapTest.NoBreak(statistic, trial.Noise(), options: trial.Options).PValue;

    /// <summary>The regressor and the errors are independent series of the process.</summary>
    private static OlsRegression Regression(ChangeTrial trial) => OlsRegression.Fit(trial.Noise(), trial.Noise());

    private static double[] WithSeasons(ChangeTrial trial) => [.. trial.Noise().Select((x, row) => x + (5 * Math.Sin(Math.PI * row / 6)))];

    private static Series Patchy(ChangeTrial trial) =>
        Series.WithGaps(Array.ConvertAll(trial.Noise(), x => trial.Random.NextDouble() < 0.2 ? double.NaN : Math.Round(x)));
}
