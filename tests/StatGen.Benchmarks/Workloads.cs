using MathNet.Numerics.Distributions;

namespace StatGen.Benchmarks;

/// <summary>The data and the statistics that all benchmarks share.</summary>
internal static partial class Workloads
{
    public const int Rows = 10_000;
    public const int Block = 25;
    public const int Replicates = 10_000;

    public static ResamplingOptions OneThread { get; } =
        new()
        {
            Seed = 1,
            Replicates = Replicates,
            MaxDegreeOfParallelism = 1,
        };

    /// <summary>An AR(1) series with phi = 0.6, of the size of daily returns so that a drawdown makes sense.</summary>
    public static double[] Series(int rows = Rows)
    {
        var random = new Random(1);
        double value = 0;
        return [.. Enumerable.Range(0, rows).Select(_ => value = (0.6 * value) + Normal.Sample(random, 0, 0.005))];
    }

    /// <summary>Normal regressors, all slopes 1, and every tenth response moved far away.</summary>
    public static (double[][] Rows, double[] Y) Regression(int rows, int regressors)
    {
        var random = new Random(1);
        double[][] x = [.. Enumerable.Range(0, rows).Select(_ => Normal.Samples(random, 0, 1).Take(regressors).ToArray())];
        return (x, [.. x.Select((row, i) => row.Sum() + Normal.Sample(random, i % 10 == 0 ? 20 : 0, 1))]);
    }

    [Statistic(Dimension = 2)]
    public static double Lag1(Empirical f) => f.Covariance(x => x[0], x => x[1]) / f.Variance(x => x[0]);
}
