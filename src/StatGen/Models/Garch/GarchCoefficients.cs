using System.Runtime.CompilerServices;

namespace StatGen.Models;

/// <summary>The recursion h[t + 1] = omega + (alpha + gamma where e[t] is below 0) e[t]^2 + beta h[t], with e[t] = x[t] - mean.</summary>
internal readonly record struct GarchCoefficients(double Mean, double Omega, double Alpha, double Gamma, double Beta)
{
    public const double MostPersistence = 0.9999;

    /// <summary>As a share of the series' variance. A run of equal values could otherwise take the likelihood to infinity.</summary>
    private const double LeastOmega = 1e-9;

    /// <summary>The share of a change in the variance that is left after a step, if falls and rises are alike.</summary>
    public double Persistence => Alpha + (Gamma / 2) + Beta;

    /// <summary>
    /// A point of a search holds the mean, log omega and two or three angles. Their squared sines are the persistence, the share of that
    /// which comes from the last shock, and the share of that which comes from falls. So every point keeps the variance positive
    /// and finite, and each edge can be reached.
    /// </summary>
    public static GarchCoefficients At(ReadOnlySpan<double> point)
    {
        double persistence = MostPersistence * Share(point[2]);
        double ofShock = persistence * Share(point[3]);
        double ofFalls = point.Length > 4 ? Share(point[4]) : 0.5;
        (double afterRise, double afterFall) = (2 * ofShock * (1 - ofFalls), 2 * ofShock * ofFalls);
        return new(point[0], LeastOmega + Math.Exp(point[1]), afterRise, afterFall - afterRise, persistence - ofShock);
    }

    /// <summary>The point of a symmetric model with mean 0 and variance 1.</summary>
    public static double[] PointOf(double persistence, double shareOfShock, bool asymmetric) =>
        [0, Math.Log(1 - persistence), Angle(persistence), Angle(shareOfShock), .. asymmetric ? [Angle(0.5)] : (double[])[]];

    /// <summary>A point drawn in from the edges, where a search could not move.</summary>
    public static double[] OffTheEdges(double[] point) =>
        [point[0], Math.Max(point[1], Math.Log(1e-4)), .. point[2..].Select(angle => Angle(Math.Clamp(Share(angle), 0.005, 0.998)))];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextVariance(double variance, double error)
    {
        // Twice the error if it is a fall, and else 0. The signs of returns would defeat the prediction of a branch.
        double fall = error - Math.Abs(error);
        return Omega + (((Alpha * error) + (Gamma / 2 * fall)) * error) + (Beta * variance);
    }

    /// <summary>Replaces standardised shocks by returns, starting from the variance of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(double variance, Span<double> path)
    {
        foreach (ref double value in path)
        {
            double error = Math.Sqrt(variance) * value;
            value = Mean + error;
            variance = NextVariance(variance, error);
        }
    }

    private static double Share(double angle) => Math.Sin(angle) * Math.Sin(angle);

    private static double Angle(double share) => Math.Asin(Math.Sqrt(share));
}
