namespace StatGen.Tests;

/// <summary>Series and reference values for the tests of models and of the schemes built on them.</summary>
internal static class ModelData
{
    /// <summary>The absolute log returns of DAX and FTSE.</summary>
    public static Series Swings => Series.FromColumns(Swing(0), Swing(1));

    public static double[] Explosive => [.. Enumerable.Range(0, 100).Select(t => Math.Pow(1.1, t))];

    public static double Value(string path) => TestData.Value(path, "models.json");

    public static double[] Values(string path) => TestData.Values(path, "models.json");

    public static double[] Normals(int length, long seed) => TestData.Ar1(length, 0, seed);

    /// <summary>An ARMA series with standard normal innovations, well past its start.</summary>
    public static double[] Arma(int length, double[] phi, double[] theta, long seed)
    {
        const int BurnIn = 500;
        double[] shocks = Normals(BurnIn + length, seed),
            x = [.. shocks];
        for (int t = Math.Max(phi.Length, theta.Length); t < x.Length; t++)
        {
            for (int j = 0; j < Math.Max(phi.Length, theta.Length); j++)
            {
                x[t] += (j < phi.Length ? phi[j] * x[t - 1 - j] : 0) + (j < theta.Length ? theta[j] * shocks[t - 1 - j] : 0);
            }
        }

        return x[BurnIn..];
    }

    /// <summary>Asserts an <see cref="ArgumentException"/> whose message holds these words.</summary>
    public static void Refused(string words, Func<object> call) =>
        Assert.Contains(words, Assert.Throws<ArgumentException>(call).Message, StringComparison.Ordinal);

    public static void Warned(string words, IReadOnlyList<string> warnings) =>
        Assert.Contains(warnings, warning => warning.Contains(words, StringComparison.Ordinal));

    /// <summary>The bytes that a run on one thread allocates between its tenth and its last report of progress.</summary>
    public static long AllocatedInReplicates(Action<ResamplingOptions> run)
    {
        var meter = new AllocationMeter();
        run(
            new()
            {
                Seed = 1,
                Replicates = 100,
                MaxDegreeOfParallelism = 1,
                Progress = meter,
            }
        );
        Assert.True(meter.Readings.Count > 20);
        return meter.Readings[^1] - meter.Readings[9];
    }

    private static double[] Swing(int column)
    {
        double[] closes = TestData.Column("stock-indices.csv", column);
        return [.. closes.Skip(1).Zip(closes, (today, yesterday) => Math.Abs(Math.Log(today) - Math.Log(yesterday)))];
    }

    private sealed class AllocationMeter : IProgress<double>
    {
        public List<long> Readings { get; } = new(capacity: 1000);

        public void Report(double value) => Readings.Add(GC.GetAllocatedBytesForCurrentThread());
    }
}
