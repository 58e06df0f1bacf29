using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>What several quantiles cost beside one, and what a quantile of a long series costs beside a sort.</summary>
internal static class QuantileCosts
{
    private const int LongRows = 5_000_000;

    public static void Run()
    {
        Several();
        OfALongSeries();
    }

    private static void Several()
    {
        Series x = Series(Rows);
        VectorStatistic[] statistics = [BuiltIn.Quantiles(0.5), BuiltIn.Quantiles(0.99), BuiltIn.Quantiles(0.5, 0.9, 0.99)];
        Console.WriteLine("| call | median, ms | p99, ms | median, p90 and p99, ms | over the median | over the p99 |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        Row("plain run", statistic => statistic.Bootstrap(x, Scheme.MovingBlock(Block), OneThread));
        Row("with the intervals", statistic => Intervals(statistic.Bootstrap(x, Scheme.MovingBlock(Block), OneThread)));
        Row("nothing chosen, with the intervals", statistic => Intervals(statistic.Bootstrap(x, OneThread)));

        void Row(string name, Func<VectorStatistic, object> call)
        {
            double[] times = Timing.Medians([.. statistics.Select(statistic => (Func<double>)(() => Timing.Once(() => call(statistic))))]);
            string ratios = $"{times[2] / times[0]:0.00} | {times[2] / times[1]:0.00}";
            Console.WriteLine($"| {name} | {times[0]:G3} | {times[1]:G3} | {times[2]:G3} | {ratios} |");
        }

        static Interval[] Intervals(VectorBootstrapResult results) => [.. results.Select(result => result.Interval())];
    }

    /// <summary>The data is like latencies: positive, skewed and dependent. Its copy into a series counts.</summary>
    private static void OfALongSeries()
    {
        double[] x = Array.ConvertAll(Series(LongRows), Math.Exp);
        Console.WriteLine(
            $"\nThe first call, which fills the array pool, allocates {SizesOf(() => P99(OneThread)):0.0} sizes of the data."
        );
        Console.WriteLine($"\n| p99 of {LongRows:N0} rows | ms | a sort, ms | sorts | allocated, in sizes of the data |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        Row("one thread", () => P99(OneThread));
        Row("all threads", () => P99(OneThread with { MaxDegreeOfParallelism = null }));

        object P99(ResamplingOptions options) => BuiltIn.Quantile(0.99).Bootstrap(x, options).Interval();

        static double SizesOf(Func<object> call)
        {
            long before = GC.GetTotalAllocatedBytes(precise: true);
            call();
            return (GC.GetTotalAllocatedBytes(precise: true) - before) / (8.0 * LongRows);
        }

        void Row(string name, Func<object> call)
        {
            double sizes = SizesOf(call);
            double[] times = Timing.Medians(() => Timing.Once(call), () => Timing.Once(Sorted));
            Console.WriteLine($"| {name} | {times[0]:N0} | {times[1]:N0} | {times[0] / times[1]:0.0} | {sizes:0.0} |");
        }

        double[] Sorted()
        {
            double[] copy = [.. x];
            Array.Sort(copy);
            return copy;
        }
    }
}
