using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>Time and memory as the rows, the replicates and the threads grow.</summary>
internal static class Scaling
{
    public static void OfRows() =>
        Curve("rows, with 1,000 replicates", [1_000, 10_000, 100_000, 1_000_000, 10_000_000], rows => Bootstrap(rows, 1_000, 1));

    public static void Run()
    {
        OfRows();
        Curve("replicates, with 10,000 rows", [1_000, 10_000, 100_000, 1_000_000], replicates => Bootstrap(Rows, replicates, 1));
        Curve("rows of a block jackknife", [10_000, 100_000, 1_000_000], rows =>
        {
            Series x = Series(rows);
            return () => Lag1Statistic.Jackknife(x, Deletion.MovingBlock(Block), OneThread);
        });

        Console.WriteLine("| replicates | one thread, ms | two threads, ms | ratio |\n| --- | --- | --- | --- |");
        foreach (int replicates in (int[])[10_000, 100_000, 1_000_000])
        {
            Func<object> one = Bootstrap(Rows, replicates, 1),
                two = Bootstrap(Rows, replicates, 2);
            double[] times = Timing.Medians(() => Timing.Once(one), () => Timing.Once(two));
            Console.WriteLine($"| {replicates:N0} | {times[0]:G3} | {times[1]:G3} | {times[0] / times[1]:0.00} |");
        }
    }

    private static Func<object> Bootstrap(int rows, int replicates, int threads)
    {
        Series x = Series(rows);
        return () =>
            Lag1Statistic
                .Bootstrap(x, Scheme.MovingBlock(Block), OneThread with { Replicates = replicates, MaxDegreeOfParallelism = threads })
                .Interval(0.95, IntervalMethod.Percentile);
    }

    private static void Curve(string title, int[] sizes, Func<int, Func<object>> prepare)
    {
        Console.WriteLine(
            $"| {title} | ms, fresh memory | growth | ms, back to back | growth | MB allocated | growth |\n| --- | --- | --- | "
                + $"--- | --- | --- | --- |"
        );
        double[]? above = null;
        foreach (int size in sizes)
        {
            Func<object> work = prepare(size);
            double[] figures = [Timing.Medians(() => Timing.OnceOnFreshMemory(work))[0], Timing.Median(work), Megabytes(work)];
            IEnumerable<string> cells = figures.Select(
                (figure, i) => $"{figure.ToString(figure < 100 ? "G3" : "N0", null)} | {figure / above?[i]:0.0}"
            );
            Console.WriteLine($"| {size:N0} | {string.Join(" | ", cells)} |");
            above = figures;
        }

        Console.WriteLine();
    }

    private static double Megabytes(Func<object> work)
    {
        long before = GC.GetTotalAllocatedBytes(precise: true);
        work();
        return (GC.GetTotalAllocatedBytes(precise: true) - before) / 1e6;
    }
}
