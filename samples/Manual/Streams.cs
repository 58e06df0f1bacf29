using StatGen;

namespace Manual;

internal static class Streams
{
    public static void Run()
    {
        double[] timings = SampleData.Column("latencies.csv", 0);

        Accumulator sums = BuiltIn.Quantile(0.99).Accumulate();
        foreach (double timing in timings)
        {
            sums.Add(timing);
        }
        Console.WriteLine(sums.Bootstrap(new() { Seed = 1 }));

        Accumulator morning = BuiltIn.Median.Accumulate();
        Accumulator afternoon = BuiltIn.Median.Accumulate();
        morning.Add(timings.AsSpan(..10_000));
        afternoon.Add(timings.AsSpan(10_000..));

        ComparisonResult change = afternoon.Compare(morning);
        Console.WriteLine(change.Ratio.Interval(0.95));

        byte[] stored = morning.ToBytes();
        Accumulator day = BuiltIn.Median.Accumulate(stored);
        day.Append(afternoon);
        Console.WriteLine(day);
    }
}
