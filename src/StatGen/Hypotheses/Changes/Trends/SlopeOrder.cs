using System.Runtime.CompilerServices;

namespace StatGen.Hypotheses;

/// <summary>
/// Points in the order of value - b time, season by season. Two points change places as b passes the slope between them, so a merge sort
/// from one b to a higher one counts the slopes in between, and can pick out any of them.
/// </summary>
internal sealed class SlopeOrder(SeasonalPoints points)
{
    private Keyed[] _sorted = new Keyed[points.Count];
    private Keyed[] _merged = new Keyed[points.Count];

    /// <summary>Sorts an order again for a higher b, and returns the number of slopes from the old b to just below the new.</summary>
    /// <param name="order">The places of the points. It is that of time for a b below all slopes.</param>
    /// <param name="slope">The new b.</param>
    /// <param name="sample">Takes some of the slopes that are passed.</param>
    public long Advance(int[] order, double slope, SlopeSample? sample = null)
    {
        for (int i = 0; i < order.Length; i++)
        {
            _sorted[i] = Keyed.Of(points.Values[order[i]], points.Times[order[i]], slope, order[i]);
        }

        long passed = 0;
        for (int width = 1; width < points.LongestSeason; width *= 2)
        {
            Cancellation.Check();
            foreach ((int start, int end) in points.Seasons)
            {
                for (int first = start; first < end; first += 2 * width)
                {
                    passed = Merge(first, Math.Min(end, first + width), Math.Min(end, first + (2 * width)), passed, sample);
                }
            }

            (_sorted, _merged) = (_merged, _sorted);
        }

        for (int i = 0; i < order.Length; i++)
        {
            order[i] = _sorted[i].Place;
        }

        return passed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Merge(int left, int middle, int end, long passed, SlopeSample? sample)
    {
        (Keyed[] sorted, Keyed[] merged, int right, int next) = (_sorted, _merged, middle, left);
        while (left < middle && right < end)
        {
            if (!sorted[right].IsBefore(sorted[left]))
            {
                merged[next++] = sorted[left++];
                continue;
            }

            while (sample is not null && sample.Next < passed + middle - left)
            {
                sample.Take(points.Slope(sorted[left + (int)(sample.Next - passed)].Place, sorted[right].Place));
            }

            passed += middle - left;
            merged[next++] = sorted[right++];
        }

        (left < middle ? sorted.AsSpan(left..middle) : sorted.AsSpan(right..end)).CopyTo(merged.AsSpan(next));
        return passed;
    }

    /// <summary>
    /// A point with value - b time as the sum of two doubles, so that a large level or an outlier costs the order no digit.
    /// </summary>
    private readonly record struct Keyed(double High, double Low, int Place)
    {
        public static Keyed Of(double value, double time, double slope, int place)
        {
            double product = -slope * time;
            (double sum, double lost) = ExactSum(value, product);
            (double high, double low) = ExactSum(sum, lost + Math.FusedMultiplyAdd(-slope, time, -product));
            return new(high, low, place);
        }

        /// <summary>Tied points keep the order of time, so a slope that equals b has not been passed.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool IsBefore(in Keyed other) =>
            High < other.High || (High == other.High && (Low < other.Low || (Low == other.Low && Place < other.Place)));

        private static (double Sum, double Lost) ExactSum(double a, double b)
        {
            double sum = a + b;
            double ofB = sum - a;
            return (sum, a - (sum - ofB) + (b - ofB));
        }
    }
}
