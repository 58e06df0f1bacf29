using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>The peak of a GARCH likelihood, on the scale where the returns have mean 0 and variance 1.</summary>
internal sealed class GarchFit
{
    /// <summary>In deviance.</summary>
    private const double Tolerance = 1e-4;

    /// <summary>A short series can have a peak with a long memory and another with almost none, so the search starts near each.</summary>
    private static readonly (double Persistence, double ShareOfShock)[] Starts = [(0.95, 0.1), (0.99, 0.03), (0.8, 0.2), (0.3, 0.7)];

    /// <param name="returns">They must vary.</param>
    /// <param name="asymmetric">Whether a fall has a coefficient of its own.</param>
    /// <param name="cancellation">Stops the search.</param>
    public GarchFit(ReadOnlySpan<double> returns, bool asymmetric, CancellationToken cancellation)
    {
        int rows = returns.Length;
        (Centre, Returns, Variances, Residuals) = (Reductions.Mean(returns), new double[rows], new double[rows], new double[rows]);
        double powerOfTwo = Magnitude.Standardize(returns, Centre, Returns);
        Unit = powerOfTwo * ResidualPool.ToUnitVariance(Returns);

        var likelihood = new GarchLikelihood(Returns, cancellation);
        (Point, Converged) = Search(likelihood, asymmetric, rows);
        Coefficients = GarchCoefficients.At(Point);
        double value = likelihood.Evaluate(Point);
        LogLikelihood = -0.5 * rows * (value + Math.Log(2 * Math.PI) + (2 * Math.Log(Unit)));
        GainOverConstantVariance = rows * (1 - value);

        NextVariance = likelihood.FirstVariance(Coefficients);
        for (int t = 0; t < rows; t++)
        {
            double error = Returns[t] - Coefficients.Mean;
            (Variances[t], Residuals[t]) = (NextVariance, error / Math.Sqrt(NextVariance));
            NextVariance = Coefficients.NextVariance(NextVariance, error);
        }

        Pool = ResidualPool.Of(Residuals, coefficients: 0);
        ResidualPool.ToUnitVariance(Pool);
    }

    public double Centre { get; }

    public double Unit { get; }

    public double[] Returns { get; }

    public double[] Point { get; }

    public GarchCoefficients Coefficients { get; }

    public bool Converged { get; }

    /// <summary>In the data's units.</summary>
    public double LogLikelihood { get; }

    /// <summary>Twice the gain in log likelihood.</summary>
    public double GainOverConstantVariance { get; }

    /// <summary>That of each row, given those before it.</summary>
    public double[] Variances { get; }

    public double NextVariance { get; }

    /// <summary>Each row's error over its standard deviation.</summary>
    public double[] Residuals { get; }

    /// <summary>
    /// The residuals with mean 0 and variance 1. Any other variance would change the persistence of what they are run through.
    /// </summary>
    public double[] Pool { get; }

    public RecentShocks Recent => field ??= RecentShocks.Of(Pool);

    public void ToOriginalUnits(Span<double> returns)
    {
        TensorPrimitives.Multiply(returns, Unit, returns);
        TensorPrimitives.Add(returns, Centre, returns);
    }

    private static (double[] Point, bool Converged) Search(GarchLikelihood likelihood, bool asymmetric, int rows)
    {
        double[][] points = [.. Starts.Select(start => GarchCoefficients.PointOf(start.Persistence, start.ShareOfShock, asymmetric))];
        var optimiser = new QuasiNewton(points[0].Length, likelihood.Evaluate);
        double[] best = points.MinBy(Climb)!;
        optimiser.LearnCurvature(best, least: 1e-6);
        optimiser.Polish(best);
        return (best, optimiser.IsFlat(best));

        double Climb(double[] point)
        {
            optimiser.LearnCurvature(point, least: 1e-2);
            return optimiser.Minimize(point, Tolerance / rows);
        }
    }
}
