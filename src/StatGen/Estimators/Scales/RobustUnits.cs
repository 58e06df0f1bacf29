using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// A robust centre and unit of a column. A mean or a standard deviation would let one far outlier squeeze all other rows into a few bits.
/// </summary>
internal static class RobustUnits
{
    private const double FarthestValue = 1e100;

    /// <summary>The median distance from the centre or, where most are 0 as for a dummy, the first quartile of the others.</summary>
    private static double Spread(Span<double> distances)
    {
        double median = Selection.Smallest(distances, distances.Length / 2);
        int zeros = median > 0 ? 0 : distances.Count(0.0);
        return zeros == 0 || zeros == distances.Length ? median : Selection.Smallest(distances, zeros + ((distances.Length - zeros) / 4));
    }

    /// <summary>Writes the values in their unit, a power of two, and less their centre if asked. Returns the centre in that unit.</summary>
    public static (double Offset, double Unit) Standardize(ReadOnlySpan<double> values, Span<double> result, bool centres, string name)
    {
        values = centres ? Rounding.Settle(values) : values;
        values.CopyTo(result);
        double centre = centres ? Selection.Smallest(result, result.Length / 2) : 0;
        TensorPrimitives.Subtract(values, centre, result);
        TensorPrimitives.Abs(result, result);
        double unit = Magnitude.Unit(Spread(result));
        TensorPrimitives.Subtract(values, centre, result);
        TensorPrimitives.Multiply(result, 1 / unit, result);
        if (Math.Abs(TensorPrimitives.MaxMagnitude<double>(result)) > FarthestValue)
        {
            int row = TensorPrimitives.IndexOfMaxMagnitude<double>(result);
            throw Guard.Error(
                name,
                $"{name} holds {values[row]} at row {row} (counted from 0), over {FarthestValue} times the spread of the other rows. "
                    + $"Remove that row."
            );
        }

        return (centre / unit, unit);
    }
}
