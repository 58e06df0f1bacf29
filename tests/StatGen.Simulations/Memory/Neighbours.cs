using System.Diagnostics;
using MathNet.Numerics.Statistics;
using StatGen.Hypotheses;

namespace StatGen.Simulations;

/// <summary>
/// Tests between neighbouring stretches of real series. Nothing was changed between them, so few should reject in silence.
/// </summary>
internal static class Neighbours
{
    private const int Timings = 400_000;

    /// <summary>Pairs of a short series overlap, so that the figures depend less on where it is cut.</summary>
    private const int Overlaps = 10;
    private const int MostPairs = 80;

    [Simulation("neighbours", "Tests between neighbouring stretches of timings, daily returns and tree rings")]
    public static void Run(int? series)
    {
        double[][] returns =
        [
            .. Enumerable
                .Range(0, 2)
                .Select(column => Column("stock-indices.csv", column))
                .Select(prices => prices.Zip(prices.Skip(1), (before, after) => Math.Log(after / before)).ToArray()),
            Column("mark-pound-returns.csv", 0),
        ];
        (double[][] rings, double[][] stored, double[][] fresh) = (
            [Column("tree-rings.csv", 1)],
            [Column("latencies.csv", 0)],
            Record(series ?? Timings)
        );
        (string Data, double[][] Series, int Rows, string Name, Statistic Statistic)[] cases =
        [
            ("fresh timings", fresh, 5_000, "median", BuiltIn.Median),
            ("fresh timings", fresh, 5_000, "99% quantile", BuiltIn.Quantile(0.99)),
            ("fresh timings", fresh, 5_000, "mean", BuiltIn.Mean),
            ("`latencies.csv`", stored, 1_000, "median", BuiltIn.Median),
            ("`latencies.csv`", stored, 1_000, "90% quantile", BuiltIn.Quantile(0.9)),
            ("daily returns", returns, 250, "sd", BuiltIn.StandardDeviation),
            ("daily returns", returns, 250, "5% quantile", BuiltIn.Quantile(0.05)),
            ("daily returns", returns, 250, "5% shortfall", BuiltIn.ExpectedShortfall(0.05)),
            ("tree rings", rings, 200, "mean", BuiltIn.Mean),
            ("tree rings", rings, 500, "median", BuiltIn.Median),
        ];
        Console.WriteLine("| data | rows | statistic | pairs | rejects | in silence | warned | width | difference |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (var each in cases)
        {
            (double[] First, double[] Second)[] pairs =
            [
                .. from x in each.Series
                let step = Math.Max(each.Rows / Overlaps, x.Length / MostPairs)
                from start in Enumerable.Range(0, ((x.Length - (2 * each.Rows)) / step) + 1).Select(pair => pair * step)
                select (x[start..(start + each.Rows)], x[(start + each.Rows)..(start + (2 * each.Rows))]),
            ];
            Trial[][] trials =
            [
                .. ((bool[])[false, true]).Select(expects =>
                    pairs
                        .AsParallel()
                        .Select((pair, seed) => Try(each.Statistic, pair, HardCoverage.Options(seed) with { LongMemory = expects }))
                        .ToArray()
                ),
            ];
            Console.WriteLine(
                $"| {each.Data} | {each.Rows} | {each.Name} | {pairs.Length} | {Share(trial => trial.Rejects)} "
                    + $"| {Share(trial => trial.Rejects && !trial.IsWarned)} | {Share(trial => trial.IsWarned)} "
                    + $"| {MemoryCoverage.Both(trials, all => all.Select(trial => trial.Width).Median(), "0.0")} "
                    + $"| {trials[0].Select(trial => trial.Difference).Median():0.0} |"
            );

            string Share(Func<Trial, bool> holds) => MemoryCoverage.Both(trials, all => 100.0 * all.Count(holds) / all.Length, "0");
        }
    }

    private static Trial Try(Statistic statistic, (double[] First, double[] Second) pair, ResamplingOptions options)
    {
        ValueTestResult test = BootstrapTest.Difference(statistic, pair.First, pair.Second, options: options);
        BootstrapResult first = statistic.Bootstrap(pair.First, options);
        double percent = Math.Abs(first.Estimate) / 100;
        return new(test.PValue <= 0.05, test.Cautions.Count > 0, first.Interval().Width / percent, Math.Abs(test.Statistic) / percent);
    }

    private static double[] Column(string file, int column) =>
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", file))
                .Skip(1)
                .Select(line => double.Parse(line.Split(',')[column], null)),
        ];

    /// <summary>The times of sorting, of hashing and of allocating, each after as many again to warm up.</summary>
    private static double[][] Record(int count)
    {
        (int[] unsorted, byte[] bytes) = ([.. Enumerable.Range(0, 500).Shuffle()], new byte[4096]);
        Action[] jobs =
        [
            () => Array.Sort([.. unsorted]),
            () => System.Security.Cryptography.SHA256.HashData(bytes),
            () => GC.KeepAlive(string.Join(',', unsorted)),
        ];
        return Array.ConvertAll(jobs, job => Enumerable.Range(0, 2 * count).Select(_ => Time(job)).ToArray()[count..]);

        static double Time(Action job)
        {
            long start = Stopwatch.GetTimestamp();
            job();
            return Stopwatch.GetTimestamp() - start;
        }
    }

    /// <summary>The width of the first stretch's interval and the difference are in percent of its estimate.</summary>
    private sealed record Trial(bool Rejects, bool IsWarned, double Width, double Difference);
}
