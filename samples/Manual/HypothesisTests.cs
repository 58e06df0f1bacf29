using StatGen;
using StatGen.Hypotheses;

namespace Manual;

internal static class HypothesisTests
{
    public static void Run()
    {
        var options = new ResamplingOptions { Seed = 1 };
        double[] returns = SampleData.DaxReturns;
        Console.WriteLine(BootstrapTest.Value(BuiltIn.SharpeRatio(), returns, 0, Alternative.Greater, options: options));
        Console.WriteLine(BootstrapTest.Difference(BuiltIn.StandardDeviation, returns[..800], returns[1000..], options: options));

        Console.WriteLine(BootstrapTest.NoAutocorrelation(returns, maxLag: 10, options: options));
        IReadOnlyList<Interval> band = BuiltIn.Correlogram(10).Bootstrap(returns, options).SimultaneousIntervals(0.95);
        Console.WriteLine(string.Join(" ", band));

        double[] logDax = LogIndex(0),
            logFtse = LogIndex(1);
        UnitRootResult root = UnitRoot.Test(logFtse, lags: 1, options: options);
        Console.WriteLine($"{root.Statistic:F3} against {root.CriticalValue(0.05):F3}, p = {root.PValue:F3}");
        Console.WriteLine(Cointegration.Test(logDax, logFtse, trend: Trend.Linear, options: options));

        double[] benchmark = Errors(1);
        Series losses = Series.FromColumns(Errors(5), Errors(20), Errors(60));
        string[] names = ["week", "month", "quarter"];
        Console.WriteLine(ModelComparison.Spa(benchmark, losses, names, options: options));
        IReadOnlyList<string> better = ModelComparison.StepM(benchmark, losses, names, options: options).Superior(0.95);
        IReadOnlyList<string> best = ModelComparison.ConfidenceSet(losses, names, options: options).Included(0.90);
        Console.WriteLine($"Better than the benchmark: {string.Join(", ", better)}. May be the best: {string.Join(", ", best)}.");

        // The squared errors of forecasting the size of a return by the mean size over the days before it.
        double[] Errors(int days) =>
            [
                .. Enumerable
                    .Range(60, returns.Length - 60)
                    .Select(t => Math.Pow(Math.Abs(returns[t]) - returns[(t - days)..t].Average(Math.Abs), 2)),
            ];
    }

    private static double[] LogIndex(int column) => [.. SampleData.Column("stock-indices.csv", column).Select(close => Math.Log(close))];
}
