using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>What the calls that users make cost beside a plain run, and what a jackknife costs off the tables.</summary>
internal static class WholeCalls
{
    public static void Run()
    {
        Series x = Series(Rows);
        Console.WriteLine("| statistic | plain run, ms | with its interval | nothing chosen, with its interval | and its warnings |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        foreach (Statistic statistic in (Statistic[])[BuiltIn.Mean, Lag1Statistic, BuiltIn.StandardDeviation, BuiltIn.Median])
        {
            double[] times = Timing.Medians(
                () => Timing.Once(() => statistic.Bootstrap(x, Scheme.MovingBlock(Block), OneThread).StandardError),
                () => Timing.Once(() => statistic.Bootstrap(x, Scheme.MovingBlock(Block), OneThread).Interval()),
                () => Timing.Once(() => statistic.Bootstrap(x, OneThread).Interval()),
                () => Timing.Once(() => statistic.Bootstrap(x, OneThread).ToString())
            );
            IEnumerable<string> ratios = times.Skip(1).Select(time => $"{time / times[0]:0.0}");
            Console.WriteLine($"| {statistic.Name} | {times[0]:G3} | {string.Join(" | ", ratios)} |");
        }

        Console.WriteLine("\n| rows | jackknife of a span, ms | BCa of a span, ms |\n| --- | --- | --- |");
        foreach (int rows in (int[])[20_000, 100_000])
        {
            Series returns = Array.ConvertAll(Series(rows), value => value / 100);
            double jackknife = Timing.Once(() => BuiltIn.MaxDrawdown.Jackknife(returns, Deletion.MovingBlock(Block), OneThread));
            BootstrapResult result = BuiltIn.MaxDrawdown.Bootstrap(returns, Scheme.MovingBlock(Block), OneThread with { Replicates = 199 });
            Console.WriteLine($"| {rows:N0} | {jackknife:N0} | {Timing.Once(() => result.Interval(0.9, IntervalMethod.BCa)):N0} |");
        }
    }
}
