using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using StatGen.Hypotheses;
using StatGen.Models;

namespace StatGen.Simulations;

/// <summary>What the allowance for long memory gains where there is some, and what it costs where there is none.</summary>
internal static class MemoryCoverage
{
    private static readonly int[] Lengths = [500, 4_000];
    private static readonly double[] Exponents = [0.1, 0.2, 0.3, 0.4];
    private static readonly Tuning Without = new() { MemoryPrior = 0, VolatilityPrior = 0 };

    /// <summary>An exponentiated series gives a quantile the same interval in its own units, but for interpolation.</summary>
    private static readonly (string Name, Statistic Statistic, Func<double, double> Change, double Truth)[] Targets =
    [
        ("mean", BuiltIn.Mean, z => z, 0),
        ("mean of exp", BuiltIn.Mean, Math.Exp, Math.Exp(0.5)),
        ("median", BuiltIn.Median, z => z, 0),
        ("90% quantile of exp", BuiltIn.Quantile(0.9), Math.Exp, Math.Exp(Normal.InvCDF(0, 1, 0.9))),
    ];

    private static readonly (string Name, double[] Exponents, Func<double, int, Func<Random, double[]>> Make)[] Families =
    [
        ("noise", Exponents, LongProcesses.FractionalNoise),
        ("ARFIMA", Exponents[2..], (d, length) => LongProcesses.Arfima(0, d, length)),
        ("ARFIMA, AR 0.5", [0.3], (d, length) => LongProcesses.Arfima(0.5, d, length)),
        ("ARFIMA, AR -0.4", [0.3], (d, length) => LongProcesses.Arfima(-0.4, d, length)),
    ];

    [Simulation("long-memory", "The default interval and LongMemory = true on fractional noise and ARFIMA")]
    public static void UnderLongMemory(int? series)
    {
        int count = series ?? 500;
        Console.WriteLine("| process | d | statistic | covers | width | warned | silent misses | with `LongMemory` | its width |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (var (family, d) in Families.SelectMany(family => family.Exponents.Select(d => (family, d))))
        {
            double[][][] samples = [.. Lengths.Select(length => Simulate(family.Make(d, length), count))];
            foreach (var target in Targets)
            {
                var cells = samples
                    .Select(sample => Array.ConvertAll(sample, x => Array.ConvertAll(x, z => target.Change(z))))
                    .Select(sample =>
                        (
                            Plain: new Outcomes(count, target.Truth, seed =>
                                target.Statistic.Bootstrap(sample[seed], HardCoverage.Options(seed))
                            ),
                            Expected: new Outcomes(
                                count,
                                target.Truth,
                                seed => target.Statistic.Bootstrap(sample[seed], Expecting(seed)),
                                readsWarnings: false
                            ),
                            Ideal: Outcomes.IdealWidth(Array.ConvertAll(sample, x => target.Statistic.Evaluate(x)))
                        )
                    )
                    .ToArray();
                Console.WriteLine(
                    $"| {family.Name} | {d} | {target.Name} | {Both(cells, cell => cell.Plain.Coverage, "0.0")} "
                        + $"| {Both(cells, cell => cell.Plain.MedianWidth / cell.Ideal, "0.00")} "
                        + $"| {Both(cells, cell => cell.Plain.Warned, "0")} "
                        + $"| {Both(cells, cell => cell.Plain.SilentMisses, "0.0")} | {Both(cells, cell => cell.Expected.Coverage, "0.0")} "
                        + $"| {Both(cells, cell => cell.Expected.MedianWidth / cell.Ideal, "0.00")} |"
                );
            }
        }
    }

    [Simulation("short-memory", "How much wider the allowance for long memory makes the default where there is none")]
    public static void UnderShortMemory(int? series)
    {
        int count = series ?? 300;
        Process[] processes =
        [
            .. ((double[])[-0.5, 0, 0.5, 0.9]).Select(HardProcesses.Ar),
            .. HardProcesses.Tuned,
            .. HardProcesses.HeldOut,
        ];
        Statistic[] statistics = [BuiltIn.Mean, BuiltIn.Median, BuiltIn.Quantile(0.9)];
        List<double> all = [];
        Console.WriteLine("| process | mean | median | 90% quantile | the mean's, with `LongMemory` |\n| --- | --- | --- | --- | --- |");
        foreach (Process process in processes)
        {
            Series[][] samples = [.. Lengths.Select(length => HardCoverage.Simulate(process, length, count))];
            double[][] ratios =
            [
                .. statistics.Select(statistic => Array.ConvertAll(samples, sample => Ratio(statistic, sample, HardCoverage.Options))),
            ];
            all.AddRange(ratios.SelectMany(each => each));
            IEnumerable<string> cells = ratios.Select(each => Both(each, ratio => ratio, "0.00"));
            Console.WriteLine(
                $"| {process.Name} | {string.Join(" | ", cells)} "
                    + $"| {Both(samples, sample => Ratio(BuiltIn.Mean, sample, Expecting), "0.0")} |"
            );
        }

        Console.WriteLine($"\nThe mean of the default's ratios is {all.Average():0.000}.");

        double Ratio(Statistic statistic, Series[] sample, Func<int, ResamplingOptions> options) =>
            new Outcomes(count, 0, seed => statistic.Bootstrap(sample[seed], options(seed)), readsWarnings: false).MeanWidth
            / new Outcomes(count, 0, seed => Corrections.Bootstrap(statistic, sample[seed], seed, Without), readsWarnings: false).MeanWidth;
    }

    [Simulation("long-memory-others", "Trends, tests, other statistics and the estimate of d, on fractional noise")]
    public static void OfOthers(int? series)
    {
        int count = series ?? 500;
        Console.WriteLine("| d | estimated d | trend | its width | sd | lag 1 | median on a span | two samples | SPA |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        var onASpan = Statistic.FromSeries(values => Selection.Median(values.ToArray()));
        foreach (double d in (double[])[0, .. Exponents[1..]])
        {
            double[][][] samples = [.. Lengths.Select(length => Simulate(LongProcesses.FractionalNoise(d, length), count + 1))];
            var trends = Array.ConvertAll(samples, sample =>
                (
                    Outcomes: new Outcomes(
                        count,
                        0,
                        seed => Trend(sample[seed]).Bootstrap(options: HardCoverage.Options(seed))[1],
                        readsWarnings: false
                    ),
                    Ideal: Outcomes.IdealWidth(Array.ConvertAll(sample, y => Trend(y).Coefficients[1]))
                )
            );
            string[] cells =
            [
                Both(
                    samples,
                    sample => sample.Select(x => BuiltIn.Mean.Bootstrap(x, new ResamplingOptions { Replicates = 2 }).Memory).Median(),
                    "0.00"
                ),
                Both(trends, trend => trend.Outcomes.Coverage, "0.0"),
                Both(trends, trend => trend.Outcomes.MedianWidth / trend.Ideal, "0.00"),
                Both(samples, sample => Covers(BuiltIn.StandardDeviation, 1, sample, count), "0.0"),
                Both(samples, sample => Covers(BuiltIn.Autocorrelation(1), Math.Pow(4, d) - 1, sample, count), "0.0"),
                Both(samples, sample => Covers(onASpan, 0, sample, count / 5), "0"),
                Both(
                    samples,
                    sample =>
                        Rejects(seed =>
                            BootstrapTest.Difference(BuiltIn.Mean, sample[seed], sample[seed + 1], options: HardCoverage.Options(seed))
                        ),
                    "0.0"
                ),
                Both(
                    samples,
                    sample =>
                        Rejects(seed =>
                            ModelComparison.Spa(new double[sample[0].Length], sample[seed], options: HardCoverage.Options(seed))
                        ),
                    "0.0"
                ),
            ];
            Console.WriteLine($"| {d} | {string.Join(" | ", cells)} |");
        }

        double Rejects(Func<int, TestResult> test) =>
            100.0 * ParallelEnumerable.Range(0, count).Count(seed => test(seed).PValue <= 0.05) / count;

        static double Covers(Statistic statistic, double truth, double[][] sample, int count) =>
            new Outcomes(
                count,
                truth,
                seed => statistic.Bootstrap(sample[seed], HardCoverage.Options(seed)),
                readsWarnings: false
            ).Coverage;

        static OlsRegression Trend(double[] y) =>
            OlsRegression.Fit(CreateMatrix.Dense(y.Length, 1, (row, _) => (double)row), CreateVector.Dense(y));
    }

    public static string Both<T>(IEnumerable<T> cells, Func<T, double> figure, string format) =>
        string.Join(" / ", cells.Select(cell => figure(cell).ToString(format, null)));

    private static ResamplingOptions Expecting(int seed) => HardCoverage.Options(seed) with { LongMemory = true };

    /// <summary>The seeds are not those that the constants were chosen on.</summary>
    private static double[][] Simulate(Func<Random, double[]> process, int count) =>
        [.. ParallelEnumerable.Range(1_000_000, count).AsOrdered().Select(seed => process(Process.RandomOf(seed)))];
}
