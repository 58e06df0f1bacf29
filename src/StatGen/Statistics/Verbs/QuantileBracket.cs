using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>
/// Finds a quantile of many values without copying them all, after Floyd and Rivest (1975). Two values of a sample bracket it, one pass
/// weighs what lies below and gathers what lies between, and only that is selected from. The answer is exact, or there is none.
/// </summary>
internal static class QuantileBracket
{
    private const int LeastValues = 4096;
    private const int MostSampled = 16_384;

    /// <summary>The bracket's half width, in standard deviations of a rank in the sample.</summary>
    private const double Deviations = 4;

    /// <summary>R's type 7; false where the values are few or not finite, or the bracket missed or held too many.</summary>
    public static bool TryQuantile(ReadOnlySpan<double> values, double p, out double quantile)
    {
        quantile = double.NaN;
        if (!Suits(values))
        {
            return false;
        }

        using var between = new Scratch<double>(values.Length / 4);
        (int count, double below, _) = Gather(values, [], p, between.Span, []);
        double rank = ((values.Length - 1) * p) - below;
        bool isInside = rank >= 0 && rank <= count - 1;
        quantile = isInside ? Selection.At(between.Span[..count], rank) : quantile;
        return isInside;
    }

    /// <summary>Likewise the edge of <see cref="WeightedQuantile.TailOf"/>, for weights that are not negative.</summary>
    public static bool TryEdge(ReadOnlySpan<double> values, ReadOnlySpan<double> weights, double p, out double edge)
    {
        edge = double.NaN;
        if (!Suits(values))
        {
            return false;
        }

        int room = values.Length / 4;
        using var scratch = new Scratch<double>(2 * room);
        (int count, double below, double total) = Gather(values, weights, p, scratch.Span[..room], scratch.Span[room..]);
        Span<double> ofBetween = scratch.Span.Slice(room, count);
        double share = ((p * total) - below) / Reductions.Sum(ofBetween);
        bool isInside = share is > 0 and < 1;
        edge = isInside ? WeightedQuantile.TailOf(scratch.Span[..count], ofBetween, share).Edge : edge;
        return isInside;
    }

    private static bool Suits(ReadOnlySpan<double> values) => values.Length >= LeastValues && double.IsFinite(Reductions.Sum(values));

    private static (double Low, double High) Bracket(ReadOnlySpan<double> values, double p)
    {
        int size = Math.Min(values.Length / 8, MostSampled);
        using var sample = new Scratch<double>(size);
        for (int i = 0; i < size; i++)
        {
            sample.Span[i] = values[(int)((long)i * values.Length / size)];
        }

        double reach = (Deviations * Math.Sqrt(p * (1 - p) * size)) + Deviations;
        (int low, int high) = ((int)((p * size) - reach), (int)((p * size) + reach));
        return (
            low <= 0 ? double.NegativeInfinity : Selection.Smallest(sample.Span, low),
            high >= size ? double.PositiveInfinity : Selection.Smallest(sample.Span, high)
        );
    }

    /// <summary>
    /// How many values lie in the bracket, or 0 if they do not fit; the weight below it; and that of all. No weights count as 1.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Count, double Below, double Total) Gather(
        ReadOnlySpan<double> values,
        ReadOnlySpan<double> weights,
        double p,
        Span<double> between,
        Span<double> ofBetween
    )
    {
        const int Lanes = 4;
        (double low, double high) = Bracket(values, p);
        (Vector256<double> below, Vector256<double> total, int count) = (default, default, 0);
        for (int i = 0; i < values.Length; i += Lanes)
        {
            // The last vector overlaps the one before, and its lanes that have been seen are masked.
            int first = Math.Min(i, values.Length - Lanes);
            Vector256<double> isNew = Vector256.GreaterThanOrEqual(Vector256<long>.Indices, Vector256.Create<long>(i - first)).AsDouble();
            Vector256<double> four = Vector256.Create(values[first..]);
            Vector256<double> weight = isNew & (weights.IsEmpty ? Vector256<double>.One : Vector256.Create(weights[first..]));
            Vector256<double> isBelow = Vector256.LessThan(four, Vector256.Create(low));
            (below, total) = (below + (weight & isBelow), total + weight);
            uint inside = Vector256
                .AndNot(isNew & Vector256.LessThanOrEqual(four, Vector256.Create(high)), isBelow)
                .ExtractMostSignificantBits();
            if (count > between.Length - Lanes)
            {
                return default;
            }

            for (; inside != 0; inside &= inside - 1, count++)
            {
                int place = first + BitOperations.TrailingZeroCount(inside);
                between[count] = values[place];
                if (!weights.IsEmpty)
                {
                    ofBetween[count] = weights[place];
                }
            }
        }

        return (count, below[0] + below[1] + below[2] + below[3], total[0] + total[1] + total[2] + total[3]);
    }
}
