using System.Numerics;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>Order statistics in place, in linear expected time and without allocating. The values must hold no NaN.</summary>
internal static class Selection
{
    private const int SmallEnoughToSort = 12;

    /// <summary>R's type 7 quantile. Reorders the values.</summary>
    public static double Quantile(Span<double> values, double p) => At(values, (values.Length - 1) * p);

    /// <summary>Reorders the values.</summary>
    public static double Median(Span<double> values) => Quantile(values, 0.5);

    /// <summary>The value at a fractional rank, counted from 0, between its two neighbours. Reorders the values.</summary>
    public static double At(Span<double> values, double rank)
    {
        int below = (int)rank;
        double lower = Smallest(values, below);
        if (rank == below)
        {
            return lower;
        }

        return Between(lower, Reductions.Range(values[(below + 1)..]).Lowest, rank - below);
    }

    public static double MedianOfThree(double a, double b, double c) => Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), c));

    /// <summary>Linear interpolation that is exact between equal ends and keeps an infinite one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Between(double lower, double upper, double fraction) =>
        lower == upper || fraction == 0 ? lower : ((1 - fraction) * lower) + (fraction * upper);

    /// <summary>The value of a rank, counted from 0. It is left at that index, with none larger before it and none smaller after.</summary>
    public static double Smallest(Span<double> values, int rank)
    {
        // Input built to defeat the pivot rule runs out of rounds and is sorted.
        for (int rounds = 4 * BitOperations.Log2((uint)values.Length); values.Length > SmallEnoughToSort && rounds > 0; rounds--)
        {
            double pivot = MedianOfThree(values[values.Length / 4], values[values.Length / 2], values[values.Length / 4 * 3]);
            int split = MoveToFront(values, pivot);
            if (rank < split)
            {
                values = values[..split];
                continue;
            }

            if (split <= values.Length / 8)
            {
                // Little progress often means ties with the pivot, so take those out too.
                split += pivot == double.PositiveInfinity ? values.Length - split : MoveToFront(values[split..], Math.BitIncrement(pivot));
                if (rank < split)
                {
                    return pivot;
                }
            }

            values = values[split..];
            rank -= split;
        }

        values.Sort();
        return values[rank];
    }

    /// <summary>
    /// The size of an ordinary distance from the centre, whatever outliers there are: the lower quartile of the finite
    /// distances above 0, in an evenly spaced sample. It is 0 where there are none.
    /// </summary>
    public static double TypicalMagnitude(ReadOnlySpan<double> values, double centre = 0)
    {
        Span<double> sample = stackalloc double[127];
        int count = 0;
        for (int step = (values.Length / sample.Length) + 1; step > 0 && count == 0; step = step > 1 ? 1 : 0)
        {
            for (int i = 0; i < values.Length && count < sample.Length; i += step)
            {
                sample[count] = Math.Abs(values[i] - centre);
                count += double.IsFinite(sample[count]) && sample[count] > 0 ? 1 : 0;
            }
        }

        return count == 0 ? 0 : Smallest(sample[..count], (count - 1) / 4);
    }

    /// <summary>Moves the values below a bound to the front and counts them, with no branch to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveToFront(Span<double> values, double bound)
    {
        int front = 0;
        for (int i = 0; i < values.Length; i++)
        {
            double value = values[i];
            values[i] = values[front];
            values[front] = value;
            front += value < bound ? 1 : 0;
        }

        return front;
    }
}
