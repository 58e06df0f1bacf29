using StatGen;
using StatGen.Studies;

namespace Manual;

internal static partial class Portfolios
{
    public static void Run()
    {
        // The third asset is simulated: it is calmer than the two indices, and independent of them.
        double[] bonds = [.. RandomProcess.Ar([0.1]).Simulate(SampleData.DaxReturns.Length, 1).Select(noise => noise / 200)];
        Series returns = Series.FromColumns(SampleData.DaxReturns, SampleData.FtseReturns, bonds);

        string[] assets = ["DAX", "FTSE", "Bonds"];
        VectorStatistic weights = MinimumVarianceStatistic.WithColumns(assets.Length).WithOutputs(assets.Length).WithOutputNames(assets);
        Interval inBonds = weights.Bootstrap(returns)["Bonds"].Interval(0.95);
        Console.WriteLine($"{weights.Evaluate(returns)}\n{inBonds}");
    }

    [Statistic] // the weights, for any number of assets, that add up to 1 and give the least variance
    public static void MinimumVariance(Empirical f, Span<double> weights)
    {
        int k = weights.Length;
        Span<double> covariance = stackalloc double[k * k];
        for (int i = 0; i < k; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                covariance[(i * k) + j] = covariance[(j * k) + i] = f.Covariance(x => x[0, i], x => x[0, j]);
            }
        }

        weights.Fill(1);
        Solve(covariance, weights);
        ScaleToOne(weights);
    }

    /// <summary>Gauss-Jordan elimination in place, so that a replicate allocates nothing. A covariance matrix needs no pivoting.</summary>
    private static void Solve(Span<double> matrix, Span<double> values)
    {
        int k = values.Length;
        for (int pivot = 0; pivot < k; pivot++)
        {
            for (int row = 0; row < k; row++)
            {
                double factor = row == pivot ? 0 : matrix[(row * k) + pivot] / matrix[(pivot * k) + pivot];
                values[row] -= factor * values[pivot];
                for (int column = pivot; column < k; column++)
                {
                    matrix[(row * k) + column] -= factor * matrix[(pivot * k) + column];
                }
            }
        }

        for (int row = 0; row < k; row++)
        {
            values[row] /= matrix[(row * k) + row];
        }
    }

    private static void ScaleToOne(Span<double> values)
    {
        double total = 0;
        foreach (double value in values)
        {
            total += value;
        }

        foreach (ref double value in values)
        {
            value /= total;
        }
    }
}
