using System.Numerics.Tensors;

namespace StatGen;

/// <summary>Tells variation from what arithmetic leaves behind.</summary>
internal static class Rounding
{
    /// <summary>About 16 units in the last place.</summary>
    private const double LastDigits = 4e-15;

    /// <summary>Returns come from ratios near 1 or from logarithms, and carry their rounding, in percent too.</summary>
    private const double OfARatio = 1e-12;

    /// <summary>Values in very small units are not mistaken for such returns unless they also agree to this share.</summary>
    private const double Agreement = 1e-9;

    /// <summary>Whether the values are equal but for rounding.</summary>
    /// <param name="values">Finite values, at least one.</param>
    /// <param name="source">The size of the numbers that they were computed from, such as the levels behind differences.</param>
    public static bool IsConstant(ReadOnlySpan<double> values, double source = 0)
    {
        double highest = TensorPrimitives.Max(values),
            lowest = TensorPrimitives.Min(values);
        double size = Math.Max(Math.Abs(highest), Math.Abs(lowest));
        double inherited = Math.Min(OfARatio, Agreement * size);
        return highest - lowest <= Math.Max(inherited, LastDigits * Math.Max(size, source));
    }
}
