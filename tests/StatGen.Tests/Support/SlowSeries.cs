namespace StatGen.Tests;

/// <summary>Series with long memory, and repeated runs.</summary>
internal static class SlowSeries
{
    /// <summary>ARFIMA(0, d, 0) with mean 0, as a moving average of 20,000 shocks.</summary>
    public static double[] Arfima(int rows, double d, int seed)
    {
        double[] filter = new double[20_000];
        double[] shocks = TestData.Ar1(rows + filter.Length, 0, seed);
        filter[0] = 1;
        for (int lag = 1; lag < filter.Length; lag++)
        {
            filter[lag] = filter[lag - 1] * (lag - 1 + d) / lag;
        }

        return [.. Enumerable.Range(0, rows).Select(t => Reductions.Dot(filter, shocks.AsSpan(t)))];
    }

    /// <summary>A run of AR 0.5 round each level, one after the other.</summary>
    public static (double[] Values, Scheme Scheme) Repeated(double[] levels, int rows, int seed) =>
        (
            [.. levels.SelectMany((level, run) => TestData.Ar1(rows, 0.5, (100 * seed) + run).Select(value => level + value))],
            Scheme.Repeats(Enumerable.Range(0, levels.Length * rows).Select(row => row / rows))
        );
}
