namespace StatGen.Tests;

/// <summary>Seeded series that no model was made for. Each has a period of 4, where it has one.</summary>
internal static class AwkwardSeries
{
    public const int Period = 4;

    public static string[] Kinds { get; } =
    [
        "flat start",
        "flat end",
        "flat middle",
        "calm start",
        "calm end",
        "steps",
        "rare events",
        "rare counts",
        "one spike",
        "one season",
        "line",
        "polynomial",
        "exact cycle",
        "cycle on a line",
        "geometric",
        "broken pattern",
    ];

    public static double[] Of(string kind, int seed)
    {
        var random = new Random(seed);
        int rows = random.Next(32, 160);
        int edge = random.Next(rows / 4, 3 * rows / 4);
        int power = random.Next(2, 4);
        double ratio = random.Next(2) == 0 ? 0.9 : 1.02;
        double[] cycle = [.. Enumerable.Range(0, Period).Select(phase => (double)random.Next(10) + (phase == 1 ? 10 : 0))];
        int[] events = [edge, .. Enumerable.Range(0, random.Next(4)).Select(_ => random.Next(rows))];
        Func<int, double> value = kind switch
        {
            "flat start" => t => t < edge ? 0 : Noise(),
            "flat end" => t => t < edge ? Noise() : 0,
            "flat middle" => t => Math.Abs(t - edge) < rows / 5 ? 0 : Noise(),
            "calm start" => t => Noise() / (t < edge ? 50 : 1),
            "calm end" => t => Noise() / (t < edge ? 1 : 50),
            "steps" => t => events.Count(row => row <= t),
            "rare events" => t => events.Contains(t) ? 1 : 0,
            "rare counts" => t => t == edge || random.Next(12) == 0 ? random.Next(1, 20) : 0,
            "one spike" => t => t == edge ? 1000 : Noise(),
            "one season" => t => t % Period != 1 ? 0 : (t < edge ? 100 : 60),
            "line" => t => 0.1 * t,
            "polynomial" => t => Math.Pow(t + 1, power),
            "exact cycle" => t => cycle[t % Period],
            "cycle on a line" => t => cycle[t % Period] + (0.5 * t),
            "geometric" => t => Math.Pow(ratio, t),
            "broken pattern" => t => cycle[t % Period] + (t == edge ? 3 : 0),
            _ => throw new ArgumentException($"No series is called {kind}.", nameof(kind)),
        };
        return [.. Enumerable.Range(0, rows).Select(value)];

        double Noise() => Normal(random);
    }

    public static double[] Noise(int rows, int seed)
    {
        var random = new Random(~seed);
        return [.. Enumerable.Range(0, rows).Select(_ => Normal(random))];
    }

    /// <summary>The same with gaps: scattered, in one stretch, at the end, or at every other row.</summary>
    public static double[] WithGaps(double[] values, int seed)
    {
        var random = new Random(seed);
        int first = random.Next(values.Length - 8);
        Func<int, bool> isGap = (seed % 4) switch
        {
            0 => _ => random.Next(8) == 0,
            1 => t => t >= first && t < first + 8,
            2 => t => t >= values.Length - 3,
            _ => t => t % 2 == 1,
        };
        return [.. values.Select((value, t) => isGap(t) ? double.NaN : value)];
    }

    private static double Normal(Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
}
