using System.Runtime;

namespace StatGen.Benchmarks;

/// <summary>The first calls of a new process, compilation included, beside a warm one.</summary>
internal static class FirstCall
{
    public static void Run()
    {
        double[] x = Workloads.Series();
        Func<object> work = () =>
            Workloads
                .Lag1Statistic.Bootstrap(x, Scheme.MovingBlock(Workloads.Block), Workloads.OneThread)
                .Interval(0.95, IntervalMethod.Percentile);
        TimeSpan before = JitInfo.GetCompilationTime(currentThread: true);
        double first = Timing.Once(work),
            compiling = (JitInfo.GetCompilationTime(currentThread: true) - before).TotalMilliseconds;
        Console.WriteLine(
            $"first call {first:0.0} ms, of which {compiling:0.0} compiling; second {Timing.Once(work):0.0} ms; warm "
                + $"{Timing.Median(work):0.0} ms"
        );
    }
}
