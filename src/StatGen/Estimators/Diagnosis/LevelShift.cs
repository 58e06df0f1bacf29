using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>The split of a series into two stretches whose means differ most.</summary>
/// <param name="Index">The first place of the second stretch.</param>
/// <param name="Before">The mean of the first.</param>
/// <param name="After">The mean of the second.</param>
/// <param name="Remainder">The series less those means.</param>
internal sealed record LevelShift(int Index, double Before, double After, double[] Remainder)
{
    /// <summary>Each stretch holds at least this share of the series.</summary>
    private const double LeastShare = 0.1;

    /// <summary>The difference of the means over its standard error, were the remainder independent.</summary>
    public double NaiveRatio
    {
        get
        {
            double n = Remainder.Length;
            double variance = Reductions.Dot(Remainder, Remainder) / n;
            return Math.Abs(After - Before) / Math.Sqrt(variance * n / Index / (n - Index));
        }
    }

    /// <summary>Takes at least ten values.</summary>
    public static LevelShift Largest(ReadOnlySpan<double> x)
    {
        int index = BestSplit(x, Reductions.Mean(x));
        (double before, double after) = (Reductions.Mean(x[..index]), Reductions.Mean(x[index..]));
        double[] remainder = new double[x.Length];
        TensorPrimitives.Subtract(x[..index], before, remainder);
        TensorPrimitives.Subtract(x[index..], after, remainder.AsSpan(index));
        return new(index, before, after, remainder);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int BestSplit(ReadOnlySpan<double> x, double mean)
    {
        int least = (int)(LeastShare * x.Length);
        (int best, double most) = (least, 0);
        double sum = Reductions.Sum(x[..least], mean);
        for (int index = least; index <= x.Length - least; index++)
        {
            double spread = (double)index * (x.Length - index);
            if (sum * sum > most * spread)
            {
                (best, most) = (index, sum * sum / spread);
            }

            sum += x[index] - mean;
        }

        return best;
    }
}
