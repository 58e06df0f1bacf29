namespace StatGen.Simulations;

/// <summary>The default interval on heavy tails, clustered volatility, regimes and queues, for statistics of risk too.</summary>
internal static class HardCoverage
{
    /// <summary>The truth is the statistic on one series of this length. Its error is under 2% of that of an estimate.</summary>
    private const int LongRun = 4_000_000;

    private const int SeriesForIdealWidth = 5_000;
    private const int Replicates = 499;

    public static readonly int[] Lengths = [250, 1_000];

    private static readonly (string Name, Statistic Statistic)[] Targets =
    [
        ("mean", BuiltIn.Mean),
        ("Sharpe", BuiltIn.SharpeRatio()),
        ("sd", BuiltIn.StandardDeviation),
        ("lag 1", BuiltIn.Autocorrelation(1)),
        ("5% quantile", BuiltIn.Quantile(0.05)),
        ("5% shortfall", RiskStatistics.ShortfallStatistic),
        ("skewness", RiskStatistics.SkewnessStatistic),
        ("Sortino", BuiltIn.SortinoRatio()),
        ("Omega", RiskStatistics.OmegaStatistic),
        ("99% quantile", BuiltIn.Quantile(0.99)),
    ];

    [Simulation("coverage-tuned", "The default interval on the hard processes that it was tuned on")]
    public static void OnTuned(int? series) => Print(HardProcesses.Tuned, series ?? 2_000);

    [Simulation("coverage-held-out", "The same on hard processes that were kept out of the tuning")]
    public static void OnHeldOut(int? series) => Print(HardProcesses.HeldOut, series ?? 2_000);

    public static ResamplingOptions Options(int seed) =>
        new()
        {
            Seed = seed,
            Replicates = Replicates,
            MaxDegreeOfParallelism = 1,
        };

    /// <summary>The targets with their true values. A ratio to the losses has none where there are no losses.</summary>
    public static IEnumerable<(string Name, Statistic Statistic, double Truth)> TargetsOf(Process process)
    {
        Series longRun = process.Simulate(LongRun, seed: -1);
        return Targets
            .Select(target => (target.Name, target.Statistic, Truth: target.Statistic.Evaluate(longRun)))
            .Where(target => double.IsFinite(target.Truth));
    }

    private static void Print(Process[] processes, int count)
    {
        Console.WriteLine("| process | statistic | covers | truth below | truth above | width | warned | silent misses | score |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (Process process in processes)
        {
            Series[][] samples = [.. Lengths.Select(length => Simulate(process, length, Math.Max(count, SeriesForIdealWidth)))];
            foreach ((string name, Statistic statistic, double truth) in TargetsOf(process))
            {
                Cell[] cells = [.. samples.Select(sample => Measure(statistic, sample, truth, count))];
                string[] columns =
                [
                    Both(cell => $"{cell.Outcomes.Coverage:0.0}"),
                    Both(cell => $"{cell.Outcomes.TruthBelow:0.0}"),
                    Both(cell => $"{cell.Outcomes.TruthAbove:0.0}"),
                    Both(cell => $"{cell.Outcomes.MedianWidth / cell.IdealWidth:0.00}"),
                    Both(cell => $"{cell.Outcomes.Warned:0}"),
                    Both(cell => $"{cell.Outcomes.SilentMisses:0.0}"),
                    Both(cell => $"{cell.Outcomes.Score / cell.IdealWidth:0.00}"),
                ];
                Console.WriteLine($"| {process.Name} | {name} | {string.Join(" | ", columns)} |");

                string Both(Func<Cell, string> figure) => string.Join(" / ", cells.Select(figure));
            }
        }
    }

    public static Series[] Simulate(Process process, int length, int count) =>
        [.. Enumerable.Range(0, count).Select(index => (Series)process.Simulate(length, (length * 100_000) + index))];

    private static Cell Measure(Statistic statistic, Series[] sample, double truth, int count) =>
        new(
            new(count, truth, index => statistic.Bootstrap(sample[index], options: Options(index))),
            Outcomes.IdealWidth([.. sample.Select(series => statistic.Evaluate(series))])
        );

    private sealed record Cell(Outcomes Outcomes, double IdealWidth);
}
