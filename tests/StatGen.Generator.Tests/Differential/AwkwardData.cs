namespace StatGen.Generator.Tests;

/// <summary>Series of the kinds on which sums lose digits, and on which plain arithmetic is exact.</summary>
internal static class AwkwardData
{
    private static readonly Dictionary<string, Func<Random, int, double>> Kinds = new()
    {
        ["smooth"] = (random, _) => Noise(random),
        ["ties"] = (random, _) => random.Next(1, 6),
        ["decimal ties"] = (random, _) => random.Next(-2, 4) / 10.0,
        ["mostly zeros"] = (random, _) => random.Next(8) == 0 ? Noise(random) : 0,
        ["some zeros"] = (random, _) => random.Next(3) == 0 ? 0 : 1 + random.NextDouble(),
        ["counts"] = (random, _) => Math.Floor(-1.5 * Math.Log(1 - random.NextDouble())),
        ["offset"] = (random, _) => 1e6 + Noise(random),
        ["spikes"] = (random, t) => t % 29 == 11 ? 1e9 * Noise(random) : Noise(random),
        ["constant stretches"] = (random, t) => t / 12 % 2 == 0 ? 0.7 - (t / 24 * 0.8) : Noise(random),
        ["level shift"] = (random, t) => Noise(random) + (t < 15 ? 0 : 1e5),
        ["tiny"] = (random, _) => 1e-8 * Noise(random),
    };

    /// <summary>Two columns, each of a random kind.</summary>
    public static (string Name, Series Series) Draw(Random random)
    {
        string[] kinds = random.GetItems([.. Kinds.Keys], 2);
        int rows = random.Next(30, 70);
        double[][] columns = [.. kinds.Select(kind => Enumerable.Range(0, rows).Select(t => Kinds[kind](random, t)).ToArray())];

        return (string.Join(" and ", kinds), Series.FromColumns(columns));
    }

    private static double Noise(Random random) => random.NextDouble() + random.NextDouble() - random.NextDouble() - 0.4;
}
