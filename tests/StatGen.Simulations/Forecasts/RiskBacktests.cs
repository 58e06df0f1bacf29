namespace StatGen.Simulations;

/// <summary>Backtests of value at risk: on real returns, on simulated ones, and how long one takes.</summary>
internal static class RiskBacktests
{
    private const int TrainingDays = 1000;
    private const int JudgedDays = 2000;

    [Simulation("value-at-risk", "Breaches and tests of GARCH value at risk, on real and on simulated returns")]
    public static void Run(int? series)
    {
        Console.WriteLine("| returns | level | days | breaches | expected | Kupiec | independence | both |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach ((string market, double[] returns) in IndexForecasts.Markets)
        {
            foreach (double level in (double[])[0.99, 0.95])
            {
                ValueAtRiskResult result = Backtest.ValueAtRisk(returns, new() { Level = level, TrainingRows = 500 });
                Console.WriteLine(
                    $"| {market} | {100 * level:0}% | {result.Trials.Count} | {result.Breaches} | {result.ExpectedBreaches:0.0} | "
                        + $"{string.Join(" | ", result.Tests.Select(test => $"{test.PValue:0.000}"))} |"
                );
            }
        }

        Console.WriteLine("\n| level | breaches | Kupiec | independence | both |\n| --- | --- | --- | --- | --- |");
        foreach (double level in (double[])[0.99, 0.95])
        {
            ValueAtRiskOptions options = new()
            {
                Level = level,
                TrainingRows = TrainingDays,
                RefitEvery = 100,
            };
            ValueAtRiskResult[] results =
            [
                .. Enumerable.Range(1, series ?? 300).Select(seed => Backtest.ValueAtRisk(Simulated(seed), options)),
            ];
            IEnumerable<double> rejected = Enumerable
                .Range(0, 3)
                .Select(test => results.Average(one => one.Tests[test].PValue < 0.05 ? 100 : 0));
            double rate = 100 * results.Average(one => one.Breaches) / JudgedDays;
            Console.WriteLine($"| {100 * level:0}% | {rate:0.00} | {string.Join(" | ", rejected.Select(share => $"{share:0.0}"))} |");
        }
    }

    [Simulation("value-at-risk-time", "The processor time of 2,000 days with a fit every 20. It writes the returns to garch-returns.txt")]
    public static void Time(int? series)
    {
        double[] returns = Simulated(seed: series ?? 1);
        File.WriteAllLines("garch-returns.txt", returns.Select(value => $"{value:R}"));
        ValueAtRiskResult result = Backtest.ValueAtRisk(returns, new() { TrainingRows = TrainingDays, MaxDegreeOfParallelism = 1 });
        Console.WriteLine($"{result}\n{result.Fits} fits. The whole process took {Environment.CpuUsage.TotalTime.TotalSeconds:0.00} s.");
    }

    /// <summary>GARCH with alpha 0.1 and beta 0.85, and shocks from Student's t on 5 degrees of freedom.</summary>
    private static double[] Simulated(int seed)
    {
        var stream = new RandomStream(seed, 0);
        double[] returns = new double[TrainingDays + JudgedDays];
        double variance = 1;
        foreach (ref double value in returns.AsSpan())
        {
            double squares = 0;
            for (int i = 0; i < 5; i++)
            {
                squares += Math.Pow(stream.NextNormal(), 2);
            }

            value = stream.NextNormal() * Math.Sqrt(variance * 3 / squares);
            variance = 0.05 + (0.1 * value * value) + (0.85 * variance);
        }

        return returns;
    }
}
