using System.Runtime.CompilerServices;
using StatGen;
using StatGen.Orleans;
using StatGen.Studies;

namespace Cluster;

/// <summary>What the client and the silos share.</summary>
internal static partial class Jobs
{
    public static ClusterCatalog Catalog() =>
        new ClusterCatalog()
            .Add("backtest", BacktestStatistic(longestLookback: 200))
            .Add("mean or median", MeanOrMedian)
            .Add("p99", BuiltIn.Quantile(0.99))
            .AddSource("latencies", ReadDay);

    public static void ReadDay(string day, RowAccumulator rows, CancellationToken cancellation)
    {
        foreach (double[] page in Archive.Latencies(day))
        {
            cancellation.ThrowIfCancellationRequested();
            rows.Add(page);
        }
    }

    public static Study MeanOrMedian { get; } =
        new(
            [new Scenario("uniform", 0.5, seed => Uniform(101, seed))],
            [new StudyEstimator("mean", x => x.Average()), new StudyEstimator("median", x => BuiltIn.Median.Evaluate(x))]
        );

    /// <summary>Ten years of made-up daily returns.</summary>
    public static double[] Returns { get; } = [.. Uniform(2_500, seed: 1).Select(value => 0.03 * (value - 0.5))];

    /// <summary>The mean daily gain of the best of many rules, each of which follows the trend of so many past days.</summary>
    /// <remarks>It is compiled once, in full, so that every run of the benchmark times the same machine code.</remarks>
    [Statistic]
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static double Backtest(ReadOnlySpan<double> returns, int longestLookback)
    {
        double best = double.NegativeInfinity;
        for (int lookback = 1; lookback <= longestLookback; lookback++)
        {
            double trend = 0,
                gain = 0;
            for (int day = 0; day < returns.Length; day++)
            {
                gain += Math.Sign(trend) * returns[day];
                trend += returns[day] - (day < lookback ? 0 : returns[day - lookback]);
            }

            best = Math.Max(best, gain / returns.Length);
        }

        return best;
    }

    private static double[] Uniform(int count, long seed)
    {
        var random = new Random(seed.GetHashCode());
        return [.. Enumerable.Range(0, count).Select(_ => random.NextDouble())];
    }
}
