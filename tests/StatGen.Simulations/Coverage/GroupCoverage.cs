using MathNet.Numerics.Distributions;

namespace StatGen.Simulations;

/// <summary>The coverage of the default 95% interval under clusters and strata.</summary>
internal static partial class GroupCoverage
{
    private const int Clusters = 20;

    private static readonly (string Name, Func<int, Random, int> Size)[] Sizes =
    [
        ("20 rows each", (_, _) => 20),
        ("2, 4, ... 40 rows", (cluster, _) => 2 * (cluster + 1)),
        ("lognormal sizes", (_, random) => (int)Math.Ceiling(LogNormal.Sample(random, 2.5, 1))),
        ("one of 100 rows, the rest 10", (cluster, _) => cluster == 0 ? 100 : 10),
        ("held out: from 1 to 60 rows", (_, random) => random.Next(1, 61)),
        ("held out: five of 80 rows, the rest 5", (cluster, _) => cluster < 5 ? 80 : 5),
    ];

    [Simulation("groups", "The coverage of the default interval with 20 clusters, and with strata")]
    public static void Run(int? series)
    {
        int count = series ?? 2_000;
        Console.WriteLine(
            "| 20 clusters | mean, correlation 0 | mean, 0.5 | mean, skewed | median | slope |\n| --- | --- | --- | --- | --- | --- |"
        );
        foreach ((string name, Func<int, Random, int> size) in Sizes)
        {
            Outcomes[] cells =
            [
                Clustered(BuiltIn.Mean, _ => 0),
                Clustered(BuiltIn.Mean, Z),
                Clustered(BuiltIn.Mean, random => Exponential.Sample(random, 1) - 1),
                Clustered(BuiltIn.Median, Z),
                Clustered(SlopeStatistic, Z),
            ];
            Print(name, cells);

            Outcomes Clustered(Statistic statistic, Func<Random, double> effect) => new(count, 0, seed =>
                {
                    var random = new Random(seed);
                    int[] ids = [.. Enumerable.Range(0, Clusters).SelectMany(cluster => Enumerable.Repeat(cluster, size(cluster, random)))];
                    double[][] columns = [.. Enumerable.Range(0, statistic.Columns).Select(_ => WithEffects(ids, effect, random))];
                    return statistic.Bootstrap(Series.FromColumns(columns), Scheme.Clusters(ids), HardCoverage.Options(seed));
                });
        }

        Console.WriteLine("\n| strata | independent, Iid | independent | AR 0.5 | AR 0.8 |\n| --- | --- | --- | --- | --- |");
        foreach (
            int[] lengths in (int[][])
                [
                    [100, 300],
                    [.. Enumerable.Repeat(100, 10)],
                    [.. Enumerable.Repeat(20, 40)],
                ]
        )
        {
            Print(
                $"{lengths.Length} of {string.Join(" and ", lengths.Distinct())} rows",
                [Stratified(0, Scheme.Iid()), Stratified(0), Stratified(0.5), Stratified(0.8)]
            );

            // The strata have levels 0, 3, 6 and so on, which no resample may mistake for variation.
            Outcomes Stratified(double phi, Scheme? within = null)
            {
                int[] ids = [.. lengths.SelectMany((length, stratum) => Enumerable.Repeat(stratum, length))];
                return new(count, 3 * ids.Average(), seed =>
                {
                    var random = new Random(seed);
                    double[] x =
                    [
                        .. lengths.SelectMany(
                            (length, stratum) => Autoregression(phi, length, random).Select(value => value + (3 * stratum))
                        ),
                    ];
                    return BuiltIn.Mean.Bootstrap(x, Scheme.Strata(ids, within), HardCoverage.Options(seed));
                });
            }
        }
    }

    /// <summary>A stationary AR(1) series with standard normal shocks.</summary>
    public static double[] Autoregression(double phi, int length, Random random)
    {
        const int BurnIn = 100;
        return [.. HardProcesses.Autoregression(phi, () => Z(random)).Skip(BurnIn).Take(length)];
    }

    /// <summary>A row of a table: each cell's coverage, and the share of its series that got a warning.</summary>
    public static void Print(string name, IEnumerable<Outcomes> cells) =>
        Console.WriteLine($"| {name} | {string.Join(" | ", cells.Select(cell => $"{cell.Coverage:0.0} ({cell.Warned:0})"))} |");

    [Statistic(Columns = 2)]
    internal static double Slope(Empirical f) => f.Covariance(x => x[0, 0], x => x[0, 1]) / f.Variance(x => x[0, 0]);

    private static double Z(Random random) => Normal.Sample(random, 0, 1);

    private static double[] WithEffects(int[] ids, Func<Random, double> effect, Random random)
    {
        double[] effects = [.. Enumerable.Range(0, Clusters).Select(_ => effect(random))];
        return [.. ids.Select(id => effects[id] + Z(random))];
    }
}
