namespace StatGen.Benchmarks;

/// <summary>The first calls of a new process, compilation included, beside a warm one.</summary>
internal static class FirstCall
{
    public static void Run()
    {
        double[] x = Workloads.Series();
        Func<object> work = () => Workloads.Lag1Statistic.Bootstrap(x, Scheme.MovingBlock(Workloads.Block), Workloads.OneThread).Interval(0.95, IntervalMethod.Percentile);
        Console.WriteLine($"first call {Timing.Once(work):0.0} ms, second {Timing.Once(work):0.0} ms, warm {Timing.Median(work):0.0} ms");
    }
}
