using StatGen.Robust;

namespace StatGen;

/// <summary>
/// The estimator of Ma and Genton (2000). With u the series without its last lag values and v without its first,
/// the autocovariance is (Qn(u + v)^2 - Qn(u - v)^2) / 4. The values must be finite, and lags below n.
/// </summary>
internal static class MaGentonAutocovariance
{
    public static double At(ReadOnlySpan<double> x, int lag) => Covariance(x[..^lag], x[lag..]);

    public static double CorrelationAt(ReadOnlySpan<double> x, int lag) => Correlation(x[..^lag], x[lag..]);

    /// <summary>Of pairs given apart, as when they are the ends of resampled windows.</summary>
    public static double Covariance(ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        double sum = HalfScale(u, v, 1),
            difference = HalfScale(u, v, -1);
        return (sum - difference) * (sum + difference);
    }

    /// <summary>The difference of the two squares over their sum, so from -1 to 1. NaN where both are 0.</summary>
    public static double Correlation(ReadOnlySpan<double> u, ReadOnlySpan<double> v)
    {
        double sum = HalfScale(u, v, 1),
            difference = HalfScale(u, v, -1),
            larger = Math.Max(sum, difference);
        (sum, difference) = (sum / larger, difference / larger);
        return ((sum * sum) - (difference * difference)) / ((sum * sum) + (difference * difference));
    }

    /// <summary>Qn((u + sign v) / 2). Halving first is exact and cannot overflow.</summary>
    private static double HalfScale(ReadOnlySpan<double> u, ReadOnlySpan<double> v, int sign)
    {
        using var scratch = new Scratch<double>(u.Length);
        Span<double> combined = scratch.Span;
        double half = 0.5 * sign;
        for (int t = 0; t < u.Length; t++)
        {
            combined[t] = (0.5 * u[t]) + (half * v[t]);
        }

        return RobustScale.Qn(combined);
    }
}
