using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>
/// Sums in one fixed order. <c>TensorPrimitives</c> lets the order depend on the processor and on where an array
/// lies in memory, which would break the promise of the same bits on every thread.
/// </summary>
internal static class Reductions
{
    private const int Step = 16;

    private interface ITerm
    {
        static abstract Vector256<double> Of(Vector256<double> a, Vector256<double> b);

        static abstract double Of(double a, double b);
    }

    /// <summary>The sum of a - centre.</summary>
    public static double Sum(ReadOnlySpan<double> a, double centre = 0) => Add<First>(a, centre, a, centre);

    /// <summary>The sum of |a - centre|.</summary>
    public static double SumOfMagnitudes(ReadOnlySpan<double> a, double centre = 0) => Add<Magnitude>(a, centre, a, centre);

    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b) => Add<Product>(a, 0, b, 0);

    /// <summary>The sum of (a - centreA)(b - centreB).</summary>
    public static double CrossProducts(ReadOnlySpan<double> a, double centreA, ReadOnlySpan<double> b, double centreB) =>
        Add<Product>(a, centreA, b, centreB);

    /// <summary>
    /// The sum of w (a - centreA)(b - centreB), or of w (a - centreA) where b is empty. A term of weight 0 is 0 whatever its values.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double WeightedProducts(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> a,
        double centreA,
        ReadOnlySpan<double> b,
        double centreB
    )
    {
        Vector256<double> lanes = default;
        int i = 0;
        for (; i <= a.Length - Vector256<double>.Count; i += Vector256<double>.Count)
        {
            Vector256<double> w = Vector256.Create(weights[i..]),
                term = w * (Vector256.Create(a[i..]) - Vector256.Create(centreA));
            term = b.IsEmpty ? term : term * (Vector256.Create(b[i..]) - Vector256.Create(centreB));
            lanes += Vector256.AndNot(term, Vector256.Equals(w, Vector256<double>.Zero));
        }

        double sum = lanes[0] + lanes[1] + (lanes[2] + lanes[3]);
        for (; i < a.Length; i++)
        {
            sum += weights[i] == 0 ? 0 : weights[i] * (a[i] - centreA) * (b.IsEmpty ? 1 : b[i] - centreB);
        }

        return sum;
    }

    /// <summary>The sums of the squares and of the products of two series' changes from one value to the next, in one pass.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double AA, double AB, double BB) ProductsOfChanges(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ref double x = ref MemoryMarshal.GetReference(a);
        ref double y = ref MemoryMarshal.GetReference(b[..a.Length]);
        (Vector256<double> xx, Vector256<double> xy, Vector256<double> yy, int i) = (default, default, default, 1);
        for (; i <= a.Length - Vector256<double>.Count; i += Vector256<double>.Count)
        {
            Vector256<double> dx = Vector256.LoadUnsafe(ref x, (nuint)i) - Vector256.LoadUnsafe(ref x, (nuint)i - 1);
            Vector256<double> dy = Vector256.LoadUnsafe(ref y, (nuint)i) - Vector256.LoadUnsafe(ref y, (nuint)i - 1);
            (xx, xy, yy) = (xx + (dx * dx), xy + (dx * dy), yy + (dy * dy));
        }

        (double aa, double ab, double bb) = (Total(xx), Total(xy), Total(yy));
        for (; i < a.Length; i++)
        {
            (double da, double db) = (a[i] - a[i - 1], b[i] - b[i - 1]);
            (aa, ab, bb) = (aa + (da * da), ab + (da * db), bb + (db * db));
        }

        return (aa, ab, bb);

        static double Total(Vector256<double> lanes) => lanes[0] + lanes[1] + (lanes[2] + lanes[3]);
    }

    /// <summary>The mean, taken about one of the values so that equal values give exactly that value.</summary>
    public static double Mean(ReadOnlySpan<double> a)
    {
        double centre = Middle(a);
        return centre + (Sum(a, centre) / a.Length);
    }

    /// <summary>
    /// A finite centre for sums. The middle one of three values is seldom an outlier, which would cost the others their digits.
    /// </summary>
    public static double Middle(ReadOnlySpan<double> a)
    {
        double middle = a.IsEmpty ? 0 : Selection.MedianOfThree(a[0], a[a.Length / 2], a[^1]);
        return double.IsFinite(middle) ? middle : 0;
    }

    /// <summary>The variance with divisor n.</summary>
    public static double Variance(ReadOnlySpan<double> a)
    {
        double mean = Mean(a);
        return CrossProducts(a, mean, a, mean) / a.Length;
    }

    /// <summary>
    /// The lowest and the highest value, with NaN passed over. Those of <c>TensorPrimitives</c> are generic, and so many
    /// times slower until the runtime has compiled them again, which a short program never sees.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Lowest, double Highest) Range(ReadOnlySpan<double> values)
    {
        (double lowest, double highest) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values)
        {
            if (value < lowest)
            {
                lowest = value;
            }

            if (value > highest)
            {
                highest = value;
            }
        }

        return (lowest, highest);
    }

    public static int IndexOfNonFinite(ReadOnlySpan<double> values)
    {
        // A finite sum rules out NaN and infinities at vector speed.
        if (!double.IsFinite(Sum(values)))
        {
            for (int i = 0; i < values.Length; i++)
            {
                if (!double.IsFinite(values[i]))
                {
                    return i;
                }
            }
        }

        return -1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Add<TTerm>(ReadOnlySpan<double> a, double centreA, ReadOnlySpan<double> b, double centreB)
        where TTerm : struct, ITerm
    {
        ref double x = ref MemoryMarshal.GetReference(a);
        ref double y = ref MemoryMarshal.GetReference(b[..a.Length]);
        Vector256<double> cx = Vector256.Create(centreA),
            cy = Vector256.Create(centreB);
        Vector256<double> s0 = default,
            s1 = default,
            s2 = default,
            s3 = default;
        int i = 0;
        for (; i <= a.Length - Step; i += Step)
        {
            nuint at = (nuint)i;
            s0 += TTerm.Of(Vector256.LoadUnsafe(ref x, at) - cx, Vector256.LoadUnsafe(ref y, at) - cy);
            s1 += TTerm.Of(Vector256.LoadUnsafe(ref x, at + 4) - cx, Vector256.LoadUnsafe(ref y, at + 4) - cy);
            s2 += TTerm.Of(Vector256.LoadUnsafe(ref x, at + 8) - cx, Vector256.LoadUnsafe(ref y, at + 8) - cy);
            s3 += TTerm.Of(Vector256.LoadUnsafe(ref x, at + 12) - cx, Vector256.LoadUnsafe(ref y, at + 12) - cy);
        }

        Vector256<double> lanes = s0 + s1 + (s2 + s3);
        double sum = lanes[0] + lanes[1] + (lanes[2] + lanes[3]);
        for (; i < a.Length; i++)
        {
            sum += TTerm.Of(a[i] - centreA, b[i] - centreB);
        }

        return sum;
    }

    private readonly struct First : ITerm
    {
        public static Vector256<double> Of(Vector256<double> a, Vector256<double> b) => a;

        public static double Of(double a, double b) => a;
    }

    private readonly struct Magnitude : ITerm
    {
        public static Vector256<double> Of(Vector256<double> a, Vector256<double> b) => Vector256.Abs(a);

        public static double Of(double a, double b) => Math.Abs(a);
    }

    private readonly struct Product : ITerm
    {
        public static Vector256<double> Of(Vector256<double> a, Vector256<double> b) => a * b;

        public static double Of(double a, double b) => a * b;
    }
}
