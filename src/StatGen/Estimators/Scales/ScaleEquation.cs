using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>The M-scale: the least s with sum rho(r / s) at most a target, for the bisquare with 50% breakdown.</summary>
internal static class ScaleEquation
{
    /// <summary>Newton's method squares the error, so a last step this small leaves only rounding.</summary>
    public const double FullAccuracy = 1e-8;

    private const int MostSteps = 200;

    /// <summary>Newton's method, kept inside a bracket. It returns 0 if no more than target residuals exceed the noise.</summary>
    /// <param name="residuals">The r of the equation.</param>
    /// <param name="target">The sum to reach.</param>
    /// <param name="start">Any positive guess.</param>
    /// <param name="noise">The size up to which a residual counts as 0.</param>
    /// <param name="tolerance">The relative step after which to stop.</param>
    public static double Solve(
        ReadOnlySpan<double> residuals,
        double target,
        double start,
        double noise = 0,
        double tolerance = FullAccuracy
    )
    {
        if (CountAbove(residuals, noise) <= target)
        {
            return 0;
        }

        double scale = start,
            low = 0,
            high = double.PositiveInfinity,
            reach = 4;
        for (int step = 0; step < MostSteps; step++)
        {
            var (rho, moment) = Bisquare.HalfBreakdown.Sums(residuals, scale);
            double change = rho == target ? 0 : Math.Abs(rho - target) / moment,
                factor = 1 + change;
            if (factor > reach)
            {
                // Far from the root the sum is flat and says only which way to go.
                (factor, reach) = (reach, Math.Min(reach * reach, 1e16));
            }

            (low, high, scale) = rho > target ? (scale, high, scale * factor) : (low, scale, scale / factor);
            if (change <= tolerance)
            {
                break;
            }

            scale = scale > low && scale < high ? scale : Math.Sqrt(low) * Math.Sqrt(high);
        }

        return scale;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long CountAbove(ReadOnlySpan<double> residuals, double noise)
    {
        Vector<long> within = default;
        foreach (Vector<double> vector in MemoryMarshal.Cast<double, Vector<double>>(residuals))
        {
            within -= Vector.LessThanOrEqual(Vector.Abs(vector), new Vector<double>(noise));
        }

        long count = residuals.Length - Vector.Sum(within);
        foreach (double residual in residuals[^(residuals.Length % Vector<double>.Count)..])
        {
            count -= Math.Abs(residual) <= noise ? 1 : 0;
        }

        return count;
    }
}
