using System.Numerics.Tensors;

namespace StatGen.Robust;

/// <summary>
/// Measures of spread that survive up to half of the values being outliers. Each estimates the standard deviation of
/// normal data, and is 0 for a single value or where more than half of the values are equal. They work in pooled
/// memory, so a statistic can call them in every replicate without allocating.
/// </summary>
public static class RobustScale
{
    private const double QnConstant = 2.21914;
    private const double SnConstant = 1.1926;
    private const double MadConstant = 1.4826;

    /// <summary>For n = 2 to 12, as in R's robustbase.</summary>
    private static readonly double[] QnFactors =
    [
        0.399356,
        0.99365,
        0.51321,
        0.84401,
        0.6122,
        0.85877,
        0.66993,
        0.87344,
        0.72014,
        0.88906,
        0.75743,
    ];

    /// <summary>For n = 2 to 9, from Croux and Rousseeuw (1992).</summary>
    private static readonly double[] SnFactors = [0.743, 1.851, 0.954, 1.351, 0.993, 1.198, 1.005, 1.131];

    /// <summary>
    /// Qn of Rousseeuw and Croux (1993), as robustbase's <c>Qn</c>: the k-th smallest |x[i] - x[j]|, i &lt; j, with
    /// k = h (h - 1) / 2 and h = floor(n / 2) + 1, times 2.21914 and a small-sample factor. Its efficiency at the
    /// normal is 82%, and it takes O(n log n) time.
    /// </summary>
    /// <param name="x">The values, in any order.</param>
    /// <exception cref="ArgumentException">There are no values, or one is not finite.</exception>
    public static double Qn(ReadOnlySpan<double> x) => Qn(x, smallSampleCorrection: true);

    /// <inheritdoc cref="Qn(ReadOnlySpan{double})"/>
    /// <param name="x">The values, in any order.</param>
    /// <param name="smallSampleCorrection">Whether to multiply by the factor that removes the bias at this n.</param>
    /// <param name="consistent">Whether to multiply by the constant. With both off, the result is the distance itself.</param>
    public static double Qn(ReadOnlySpan<double> x, bool smallSampleCorrection = true, bool consistent = true)
    {
        Check(x);
        long half = (x.Length / 2) + 1;
        if (x.Length == 1)
        {
            return 0;
        }

        double distance = PairwiseDistances.Smallest(x, half * (half - 1) / 2);
        double constant = consistent ? QnConstant : 1;
        return distance * constant * (smallSampleCorrection ? QnFactor(x.Length) : 1);
    }

    /// <summary>
    /// Sn of Rousseeuw and Croux (1993), as robustbase's <c>Sn</c>: the low median over i of the high median over j of
    /// |x[i] - x[j]|, times 1.1926 and a small-sample factor. Its efficiency at the normal is 58%, and it takes O(n log n) time.
    /// </summary>
    /// <inheritdoc cref="Qn(ReadOnlySpan{double})"/>
    public static double Sn(ReadOnlySpan<double> x) => Sn(x, smallSampleCorrection: true);

    /// <inheritdoc cref="Sn(ReadOnlySpan{double})" path="/summary"/>
    /// <inheritdoc cref="Qn(ReadOnlySpan{double}, bool, bool)"/>
    public static double Sn(ReadOnlySpan<double> x, bool smallSampleCorrection = true, bool consistent = true)
    {
        Check(x);
        if (x.Length == 1)
        {
            return 0;
        }

        double constant = consistent ? SnConstant : 1;
        return MedianOfMedianDistances(x) * constant * (smallSampleCorrection ? SnFactor(x.Length) : 1);
    }

    /// <summary>The median of |x[i] - median|, times 1.4826, as R's <c>mad</c>. Its efficiency at the normal is 37%.</summary>
    /// <inheritdoc cref="Qn(ReadOnlySpan{double})"/>
    public static double Mad(ReadOnlySpan<double> x)
    {
        Check(x);
        using var distances = new Scratch<double>(x.Length);
        DistancesFromMedian(x, distances.Span);
        return MadConstant * Selection.Median(distances.Span);
    }

    /// <summary>
    /// The least s at which the mean of rho((x[i] - median) / s) is at most 1/2, for the bisquare rho with constant 1.54764
    /// and maximum 1. Its efficiency at the normal is 54%. It is 0 as soon as half of the values equal the median.
    /// </summary>
    /// <inheritdoc cref="Qn(ReadOnlySpan{double})"/>
    public static double MScale(ReadOnlySpan<double> x)
    {
        Check(x);
        using var scratch = new Scratch<double>(x.Length);
        Span<double> distances = scratch.Span;
        DistancesFromMedian(x, distances);
        double unit = Magnitude.Unit(Selection.Median(distances));
        TensorPrimitives.Multiply(distances, 1 / unit, distances);
        return unit * ScaleEquation.Solve(distances, x.Length / 2.0, start: 2);
    }

    private static void Check(ReadOnlySpan<double> x)
    {
        if (x.IsEmpty || x.Length > Limits.MaxRows)
        {
            throw Guard.Error(nameof(x), $"x must hold from 1 to {Limits.MaxRows} values, but holds {x.Length}.");
        }

        Guard.AllFinite(x);
    }

    private static double QnFactor(double n)
    {
        if (n - 2 < QnFactors.Length)
        {
            return QnFactors[(int)n - 2];
        }

        double bias = (int)n % 2 == 1 ? 1.60188 + ((-2.1284 - (5.172 / n)) / n) : 3.67561 + ((1.9654 + ((6.987 - (77 / n)) / n)) / n);
        return 1 / (1 + (bias / n));
    }

    private static double SnFactor(int n)
    {
        if (n - 2 < SnFactors.Length)
        {
            return SnFactors[n - 2];
        }

        return n % 2 == 1 ? n / (n - 0.9) : 1;
    }

    private static void DistancesFromMedian(ReadOnlySpan<double> x, Span<double> distances)
    {
        x.CopyTo(distances);
        TensorPrimitives.Subtract(x, Selection.Median(distances), distances);
        TensorPrimitives.Abs(distances, distances);
    }

    /// <summary>The nearest half of the values to each one is a run of the sorted values, and that run only ever moves up.</summary>
    private static double MedianOfMedianDistances(ReadOnlySpan<double> x)
    {
        int n = x.Length,
            half = (n / 2) + 1;
        using var scratch = new Scratch<double>((2 * n) + SortingNetwork.Padding);
        Span<double> medians = scratch.Span[..n],
            sorted = scratch.Span[n..];
        x.CopyTo(sorted);
        SortingNetwork.Sort(sorted, n);
        for (int i = 0, start = 0; i < n; i++)
        {
            while (start + half < n && sorted[start + half] - sorted[i] < sorted[i] - sorted[start])
            {
                start++;
            }

            medians[i] = Math.Max(sorted[i] - sorted[start], sorted[start + half - 1] - sorted[i]);
        }

        return Math.Abs(Selection.Smallest(medians, (n - 1) / 2));
    }
}
