using System.Numerics.Tensors;

namespace StatGen;

/// <summary>The lowest share of a kernel's values.</summary>
/// <param name="P">The share.</param>
/// <param name="Edge">The highest value that counts, if only in part.</param>
/// <param name="Mean">The mean of the share.</param>
internal readonly record struct Tail(double P, double Edge, double Mean)
{
    /// <summary>
    /// How many of so many values a share holds. One that misses a whole number by rounding, as 7% of 100 does, is that number.
    /// </summary>
    public static double CountOf(double p, int size)
    {
        double count = size * p;
        double nearest = Math.Round(count);
        return Math.Abs(count - nearest) <= 1e-15 * count ? nearest : count;
    }

    /// <summary>For values that hold no NaN, and a share of more than one of them. Reorders the values.</summary>
    public static Tail Of(Span<double> values, double p)
    {
        double count = CountOf(p, values.Length);
        int below = (int)Math.Ceiling(count) - 1;
        double edge = Selection.Smallest(values, below);
        double mean = double.IsFinite(edge)
            ? Moments.MeanFrom(edge, Reductions.Sum(values[..below], edge), count)
            : edge + TensorPrimitives.Min<double>(values);
        return new(p, edge, mean);
    }

    /// <summary>Writes each window's influence on the mean, up to a constant. The edge's own move adds nothing to first order.</summary>
    public void WriteInfluence(ReadOnlySpan<double> values, Span<double> influence)
    {
        TensorPrimitives.Min(values, Edge, influence);
        TensorPrimitives.Subtract(influence, Edge, influence);
        TensorPrimitives.Divide(influence, P, influence);
    }
}
