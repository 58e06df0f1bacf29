namespace StatGen;

/// <summary>Independent draws of <see cref="WildWeights"/>.</summary>
internal static class WildDraws
{
    private const double Root5 = 2.23606797749979;

    private static readonly double[] WebbPoints = [-Math.Sqrt(1.5), -1, -Math.Sqrt(0.5), Math.Sqrt(0.5), 1, Math.Sqrt(1.5)];

    public static void Fill(WildWeights weights, ref RandomStream stream, Span<double> drawn)
    {
        // A two-point weight is looked up, because a branch on a random bit is mispredicted half of the time.
        bool isMammen = weights == WildWeights.Mammen;
        ReadOnlySpan<double> points = isMammen ? [(1 - Root5) / 2, (1 + Root5) / 2] : [-1, 1];
        double chanceOfUpper = isMammen ? (5 - Root5) / 10 : 0.5;
        foreach (ref double weight in drawn)
        {
            weight = weights switch
            {
                WildWeights.Normal => stream.NextNormal(),
                WildWeights.Webb => WebbPoints[stream.NextInt(WebbPoints.Length)],
                _ => points[stream.NextDouble() < chanceOfUpper ? 1 : 0],
            };
        }
    }
}
