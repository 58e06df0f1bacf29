using MathNet.Numerics.Distributions;
using StatGen.Models;
using StatGen.Studies;

namespace StatGen.Simulations;

/// <summary>A fit to simulated data in which every coefficient is 0, and the clusters of its rows, if any.</summary>
internal sealed record RegressionSample(LeastSquaresRegression Fit, int[]? Clusters = null)
{
    public static double[] Ar(double phi, int rows, Random random) => RandomProcess.Ar([phi]).Simulate(rows, random.Next());

    public static RegressionSample Slope(double phi, int rows, Random random) => Of(Ar(phi, rows, random), Ar(phi, rows, random));

    public static RegressionSample Trend(double phi, int rows, Random random) => Of([.. Enumerable.Range(0, rows)], Ar(phi, rows, random));

    /// <summary>The errors' size follows the regressor's.</summary>
    public static RegressionSample Heteroscedastic(double phi, int rows, Random random)
    {
        double[] x = Ar(phi, rows, random);
        return Of(x, [.. Ar(phi, rows, random).Zip(x, (error, value) => error * Math.Abs(value))]);
    }

    /// <summary>A dummy for the last fifth of the rows.</summary>
    public static RegressionSample Step(double phi, int rows, Random random) =>
        Of([.. Enumerable.Range(0, rows).Select(row => row < 0.8 * rows ? 0 : 1)], Ar(phi, rows, random));

    public static RegressionSample SeveralSlopes(int columns, double phi, int rows, Random random)
    {
        double[][] x = [.. Enumerable.Range(0, columns).Select(_ => Ar(phi, rows, random))];
        return new(
            OlsRegression.Fit(
                [.. Enumerable.Range(0, rows).Select(row => Array.ConvertAll(x, column => column[row]))],
                Ar(phi, rows, random)
            )
        );
    }

    /// <summary>The regressor is the sum of its instrument, half of the error and noise.</summary>
    public static RegressionSample Instrumented(double phi, int rows, Random random)
    {
        (double[] z, double[] errors, double[] noise) = (Ar(phi, rows, random), Ar(phi, rows, random), Ar(phi, rows, random));
        return new(TwoStageRegression.Fit([.. z.Select((value, row) => value + (errors[row] / 2) + noise[row])], errors, z));
    }

    /// <summary>A share of the variance of the errors is common to a cluster, and so is that of the regressor.</summary>
    public static RegressionSample Clustered(int[] sizes, Random random, double share = 0.5)
    {
        int[] ids = IdsOf(sizes);
        return Of(PartlyShared(ids, share, random), PartlyShared(ids, share, random)) with { Clusters = ids };
    }

    /// <summary>The regressor marks some clusters, chosen at random.</summary>
    public static RegressionSample Treated(int[] sizes, int treated, Random random)
    {
        int[] ids = IdsOf(sizes);
        int[] ranks = [.. Enumerable.Range(0, sizes.Length)];
        random.Shuffle(ranks);
        return Of([.. ids.Select(id => ranks[id] < treated ? 1 : 0)], PartlyShared(ids, 0.5, random)) with { Clusters = ids };
    }

    private static RegressionSample Of(double[] x, double[] y) => new(OlsRegression.Fit(x, y));

    private static int[] IdsOf(int[] sizes) => [.. sizes.SelectMany((size, id) => Enumerable.Repeat(id, size))];

    private static double[] PartlyShared(int[] ids, double share, Random random)
    {
        double[] shared = [.. Normal.Samples(random, 0, Math.Sqrt(share / (1 - share))).Take(ids[^1] + 1)];
        return Array.ConvertAll(ids, id => shared[id] + Normal.Sample(random, 0, 1));
    }
}
