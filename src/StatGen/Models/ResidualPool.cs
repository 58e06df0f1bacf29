using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>Makes residuals fit to stand for the innovations.</summary>
internal static class ResidualPool
{
    /// <summary>
    /// Residuals are smaller than the innovations that they estimate. This multiplies m of them by sqrt(m / (m - coefficients)),
    /// which for AR(p) is Stine's (1987) factor sqrt((n - p) / (n - 2 p)).
    /// </summary>
    public static double[] Of(ReadOnlySpan<double> residuals, int coefficients, bool centred = true)
    {
        double[] pool = new double[residuals.Length];
        TensorPrimitives.Subtract(residuals, centred ? Reductions.Mean(residuals) : 0, pool);
        TensorPrimitives.Multiply(pool, Math.Sqrt((double)pool.Length / (pool.Length - coefficients)), pool);
        return pool;
    }

    /// <summary>Divides centred values by their standard deviation, and returns that.</summary>
    public static double ToUnitVariance(Span<double> values)
    {
        double deviation = Math.Sqrt(Reductions.Dot(values, values) / values.Length);
        TensorPrimitives.Divide(values, deviation, values);
        return deviation;
    }

    /// <summary>Fills in independent draws from a pool.</summary>
    public static void Draw(ReadOnlySpan<double> pool, ref RandomStream stream, Span<double> shocks)
    {
        foreach (ref double shock in shocks)
        {
            shock = pool[stream.NextInt(pool.Length)];
        }
    }
}
