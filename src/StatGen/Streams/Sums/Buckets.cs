using System.Numerics;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Logarithmic buckets of doubles. A value's bucket is the top of its bits, turned so that buckets rise as the values do. A fine one keeps
/// 18 bits of the mantissa. A coarser one is shifted by up to 8 bits more, which leaves a width of at most 0.098% of the value.
/// </summary>
internal static class Buckets
{
    /// <summary>The bits that a fine bucket drops.</summary>
    public const int FineShift = 34;

    /// <summary>The most further bits that a coarser one drops.</summary>
    public const int MostShift = 8;

    /// <summary>A number that rises as the value does. A NaN lies past one of the infinities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ulong OrderOf(double value)
    {
        // Adding 0 turns -0 into 0.
        long bits = BitConverter.DoubleToInt64Bits(value + 0.0);
        return (ulong)(bits ^ ((bits >> 63) | long.MinValue));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<ulong> OrderOf(Vector<double> values)
    {
        Vector<long> bits = Vector.AsVectorInt64(Vector.AndNot(values, Vector.Equals<double>(values, Vector<double>.Zero)));
        return Vector.AsVectorUInt64(bits ^ (Vector.LessThan(bits, Vector<long>.Zero) | new Vector<long>(long.MinValue)));
    }

    public static double ValueOf(ulong order) => BitConverter.UInt64BitsToDouble((long)order < 0 ? order ^ (1UL << 63) : ~order);

    /// <summary>The lowest and the highest value of a bucket of some shift. That of 0 holds only denormals beside it.</summary>
    public static (double Lowest, double Highest) EdgesOf(int bucket, int shift)
    {
        shift += FineShift;
        (double lowest, double highest) = (ValueOf((ulong)bucket << shift), ValueOf((((ulong)bucket + 1) << shift) - 1));
        double inner = double.MinMagnitudeNumber(lowest, highest);
        return inner == 0 || double.IsInfinity(inner) ? (inner, inner) : (lowest, highest);
    }
}
