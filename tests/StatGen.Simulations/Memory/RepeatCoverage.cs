using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static StatGen.Simulations.MemoryCoverage;

namespace StatGen.Simulations;

/// <summary>Repeated runs whose levels differ by more and more, and the effective size of one chain.</summary>
internal static class RepeatCoverage
{
    private const int Rows = 300;

    private static readonly int[] RunCounts = [4, 6, 10];

    [Simulation("repeats", "Scheme.Repeats on runs of AR 0.5 with levels of their own")]
    public static void OfRuns(int? series)
    {
        int count = series ?? 1_000;
        Console.WriteLine("| spread of the levels | mean | its width | warned | median | 90% quantile | mean of exp |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
        foreach (double spread in (double[])[0, 0.1, 0.2, 0.5, 1, 3])
        {
            double deviation = double.Hypot(1, spread);
            double[][][] samples =
            [
                .. RunCounts.Select(runs => Enumerable.Range(0, count).Select(seed => Runs(runs, spread, seed)).ToArray()),
            ];
            Outcomes[] means = Measure(BuiltIn.Mean, 0, z => z);
            string[] cells =
            [
                Both(means, cell => cell.Coverage, "0.0"),
                Both(
                    means.Zip(samples),
                    cell => cell.First.MedianWidth / Outcomes.IdealWidth([.. cell.Second.Select(x => x.Mean())]),
                    "0.00"
                ),
                Both(means, cell => cell.Warned, "0"),
                Both(Measure(BuiltIn.Median, 0, z => z), cell => cell.Coverage, "0.0"),
                Both(Measure(BuiltIn.Quantile(0.9), Normal.InvCDF(0, deviation, 0.9), z => z), cell => cell.Coverage, "0.0"),
                Both(Measure(BuiltIn.Mean, Math.Exp(0.125), z => Math.Exp(0.5 * z / deviation)), cell => cell.Coverage, "0.0"),
            ];
            Console.WriteLine($"| {spread} | {string.Join(" | ", cells)} |");
            if (spread == 0)
            {
                IEnumerable<double> ratios = means.Zip(samples, (cell, sample) =>
                    cell.MedianWidth
                    / new Outcomes(count, 0, seed => BuiltIn.Mean.Bootstrap(sample[seed], HardCoverage.Options(seed))).MedianWidth
                );
                Console.WriteLine($"| the width over that of one series | | {Both(ratios, ratio => ratio, "0.00")} | | | | |");
            }

            Outcomes[] Measure(Statistic statistic, double truth, Func<double, double> change) => Array.ConvertAll(samples, sample =>
                {
                    var scheme = Scheme.Repeats(Enumerable.Range(0, sample[0].Length).Select(row => row / Rows));
                    return new Outcomes(count, truth, seed =>
                        statistic.Bootstrap(sample[seed].Select(change).ToArray(), scheme, HardCoverage.Options(seed))
                    );
                });
        }
    }

    [Simulation("effective-size", "EffectiveSize of the mean of AR(1) chains, over the truth")]
    public static void OfEffectiveSize(int? series)
    {
        int[] lengths = [2_000, 10_000, 100_000];
        Console.WriteLine("| chain | median | within a quarter |\n| --- | --- | --- |");
        foreach (double phi in (double[])[0.5, 0.9, 0.99])
        {
            double[][] ratios = Array.ConvertAll(lengths, length =>
                ParallelEnumerable
                    .Range(0, series ?? 200)
                    .Select(seed =>
                        BuiltIn.Mean.Bootstrap(HardProcesses.Ar(phi).Simulate(length, seed), HardCoverage.Options(seed)).EffectiveSize
                    )
                    .Select(size => size / (length * (1 - phi) / (1 + phi)))
                    .ToArray()
            );
            Console.WriteLine(
                $"| AR {phi} | {Both(ratios, each => each.Median(), "0.00")} "
                    + $"| {Both(ratios, each => each.Average(ratio => Math.Abs(ratio - 1) <= 0.25 ? 100 : 0), "0")} |"
            );
        }
    }

    private static double[] Runs(int runs, double spread, int seed)
    {
        Random random = Process.RandomOf(1_000_000 + seed);
        return
        [
            .. from run in Enumerable.Range(0, runs)
            let level = spread * HardProcesses.Z(random)
            from value in HardProcesses.Ar(0.5).Values(random).Skip(50).Take(Rows)
            select level + value,
        ];
    }
}
