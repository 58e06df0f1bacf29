using System.Numerics.Tensors;

namespace StatGen;

/// <summary>Exact changes of units, made so that squares neither overflow nor vanish.</summary>
internal static class Magnitude
{
    /// <summary>The power of two at or just below a size, or 1 for a size of 0.</summary>
    public static double Unit(double size) => size == 0 ? 1 : Math.ScaleB(1, Math.Clamp(Math.ILogB(size), -1022, 1022));

    /// <summary>Writes (values - centre) / unit, with the unit that brings the largest near 1, and returns that unit.</summary>
    public static double Standardize(ReadOnlySpan<double> values, double centre, Span<double> result)
    {
        TensorPrimitives.Subtract(values, centre, result);
        double unit = Unit(TensorPrimitives.MaxMagnitude<double>(result));
        TensorPrimitives.Multiply(result, 1 / unit, result);
        return unit;
    }
}
