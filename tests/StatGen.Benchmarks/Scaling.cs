using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>Time and memory as the rows, the replicates and the threads grow.</summary>
internal static class Scaling
{
    public static void Run()
    {
        Curve("rows, with 1,000 replicates", [1_000, 10_000, 100_000, 1_000_000, 10_000_000], rows => Bootstrap(rows, 1_000, 1));
        Curve("replicates, with 10,000 rows", [1_000, 10_000, 100_000, 1_000_000], replicates => Bootstrap(Rows, replicates, 1));
        Curve("rows of a block jackknife", [10_000, 100_000, 1_000_000], rows =>
        {
            Series x = Series(rows);
            return () => Lag1Statistic.Jackknife(x, Deletion.MovingBlock(Block), OneThread);
        });

        Console.WriteLine("| replicates | one thread, ms | two threads, ms | ratio |\n| --- | --- | --- | --- |");
        foreach (int replicates in (int[])[10_000, 100_000, 1_000_000])
        {
            double one = Timing.Median(Bootstrap(Rows, replicates, 1)), two = Timing.Median(Bootstrap(Rows, replicates, 2));
            Console.WriteLine($"| {replicates:N0} | {one:G3} | {two:G3} | {one / two:0.00} |");
        }
    }

    private static Func<object> Bootstrap(int rows, int replicates, int threads)
    {
        Series x = Series(rows);
        return () => Lag1Statistic.Bootstrap(x, Scheme.MovingBlock(Block), OneThread with { Replicates = replicates, MaxDegreeOfParallelism = threads }).Interval(0.95, IntervalMethod.Percentile);
    }

    private static void Curve(string title, int[] sizes, Func<int, Func<object>> prepare)
    {
        Console.WriteLine($"| {title} | ms | times the row above | MB allocated | times the row above |\n| --- | --- | --- | --- | --- |");
        (double Time, double Megabytes)? above = null;
        foreach (int size in sizes)
        {
            Func<object> work = prepare(size);
            double time = Timing.Median(work), before = GC.GetTotalAllocatedBytes(precise: true);
            work();
            double megabytes = (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6;
            Console.WriteLine($"| {size:N0} | {time:0.##} | {time / above?.Time:0.0} | {megabytes:0.##} | {megabytes / above?.Megabytes:0.0} |");
            above = (time, megabytes);
        }

        Console.WriteLine();
    }
}
