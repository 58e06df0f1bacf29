using StatGen;

namespace Manual;

internal static class SlowData
{
    public static void Run()
    {
        double[] timings = SampleData.Column("latencies.csv", 0);
        int[] launches = [.. timings.Select((_, row) => row / 2_500)];

        BootstrapResult p99 = BuiltIn.Quantile(0.99).Bootstrap(timings);
        BootstrapResult cautious = BuiltIn.Median.Bootstrap(timings[..1_000], new() { LongMemory = true });
        Console.WriteLine($"{p99}\nd is about {p99.Memory:0.00}\n{cautious}");

        BootstrapResult typical = BuiltIn.Median.Bootstrap(timings, Scheme.Repeats(launches));
        Console.WriteLine(typical);

        if (typical.Cautions.FirstOrDefault(warning => warning.Kind == WarningKind.WarmUp) is { } warmUp)
        {
            Console.WriteLine($"The first launch settles at row {warmUp.Rows[0]}.");
        }
    }
}
