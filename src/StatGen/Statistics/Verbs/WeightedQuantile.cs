using System.Numerics;
using System.Runtime.CompilerServices;

namespace StatGen;

internal static class WeightedQuantile
{
    private const int SmallEnoughToSort = 16;

    /// <summary>
    /// Type 7 for weighted values, in linear expected time. The weights are scaled to add up to the number n of values, and
    /// laid end to end in rising order; the result is the mean value between (n - 1) p and (n - 1) p + 1. So weights that count n draws
    /// give type 7 of the values drawn. A value of weight 0 does not count, even where it is NaN. Overwrites both spans.
    /// </summary>
    public static double Of(Span<double> values, Span<double> weights, double p) =>
        Between(values, weights, (values.Length - 1) * p, 1).Value;

    /// <summary>The lowest share of the weights, laid out likewise. Overwrites both spans.</summary>
    public static Tail TailOf(Span<double> values, Span<double> weights, double p)
    {
        RunningMean mean = Between(values, weights, 0, values.Length * p);
        return new(p, mean.Last, mean.Value);
    }

    /// <summary>The mean over a stretch of the weights, once they are scaled to add up to the number of values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RunningMean Between(Span<double> values, Span<double> weights, double start, double width)
    {
        int count = 0;
        for (int i = 0; i < values.Length; i++)
        {
            (values[count], weights[count]) = (values[i], weights[i]);
            count += weights[count] > 0 ? 1 : 0;
        }

        if (count == 0 || values[..count].Contains(double.NaN))
        {
            return new() { Value = double.NaN, Last = double.NaN };
        }

        double unit = Reductions.Sum(weights[..count]) / values.Length;
        double from = start * unit;
        var mean = default(RunningMean);
        Add(values[..count], weights[..count], from, from + (width * unit), 4 * BitOperations.Log2((uint)count), ref mean);
        return mean;
    }

    /// <summary>Adds the values that lie between two distances along the weights, and orders no more of them than it must.</summary>
    private static void Add(Span<double> values, Span<double> weights, double from, double to, int rounds, ref RunningMean mean)
    {
        if (values.Length <= SmallEnoughToSort || rounds == 0)
        {
            values.Sort(weights);
            double reached = 0;
            for (int i = 0; i < values.Length && reached < to; reached += weights[i++])
            {
                mean.Add(values[i], Math.Min(reached + weights[i], to) - Math.Max(reached, from));
            }

            return;
        }

        double pivot = Selection.MedianOfThree(values[values.Length / 4], values[values.Length / 2], values[values.Length / 4 * 3]);
        int below = MoveToFront(values, weights, pivot, orEqual: false);
        double weightBelow = Reductions.Sum(weights[..below]);
        if (from < weightBelow)
        {
            Add(values[..below], weights[..below], from, to, rounds - 1, ref mean);
        }

        if (to > weightBelow)
        {
            int end = below + MoveToFront(values[below..], weights[below..], pivot, orEqual: true);
            double weightToEnd = weightBelow + Reductions.Sum(weights[below..end]);
            mean.Add(pivot, Math.Min(weightToEnd, to) - Math.Max(weightBelow, from));
            if (to > weightToEnd)
            {
                Add(values[end..], weights[end..], from - weightToEnd, to - weightToEnd, rounds - 1, ref mean);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int MoveToFront(Span<double> values, Span<double> weights, double pivot, bool orEqual)
    {
        int front = 0;
        for (int i = 0; i < values.Length; i++)
        {
            (double value, double weight) = (values[i], weights[i]);
            (values[i], weights[i]) = (values[front], weights[front]);
            (values[front], weights[front]) = (value, weight);
            front += value < pivot | (orEqual & value == pivot) ? 1 : 0;
        }

        return front;
    }

    /// <summary>A weighted mean that is exact for equal values.</summary>
    private struct RunningMean
    {
        private double _weight;

        public double Value { get; set; }

        /// <summary>The value that was added last, which is the highest.</summary>
        public double Last { get; set; }

        public void Add(double value, double weight)
        {
            if (weight > 0)
            {
                _weight += weight;
                Last = value;
                Value = weight == _weight ? value : Selection.Between(Value, value, weight / _weight);
            }
        }
    }
}
