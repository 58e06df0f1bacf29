using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Finds a replicate's quantile by counting, with no sort. A replicate's quantile nearly always lies in a band of ranks round
/// the sample's, which is sorted once. So it is enough to know how many drawn windows lie below the
/// band, which costs a lookup a run, and how often each window inside it was drawn.
/// </summary>
internal sealed class QuantileTable
{
    /// <summary>The band's half width, in standard deviations of the rank if each block were wholly above or below.</summary>
    private const double Deviations = 3.5;

    /// <summary>For the first i windows, how many lie below the band and how many inside.</summary>
    private readonly (int Below, int Inside)[] _before;

    /// <summary>The band's values in rising order, and the place in time, among the band's windows, of each.</summary>
    private readonly double[] _values;
    private readonly int[] _places;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private QuantileTable(double[] kernel, int lowest, int count)
    {
        Cancellation.Check();
        using var ordered = new Scratch<double>(kernel.Length);
        kernel.CopyTo(ordered.Span);
        double bottom = Selection.Smallest(ordered.Span, lowest);
        double top = Selection.Smallest(ordered.Span[lowest..], count - 1);

        // Values that tie with an end of the band are ranked by their order in time.
        (int tiesBelow, int tiesInside) = (ordered.Span[..lowest].Count(bottom), ordered.Span.Slice(lowest, count).Count(top));
        (_before, _values, _places) = (new (int, int)[kernel.Length + 1], new double[count], new int[count]);
        for (int i = 0, below = 0, inside = 0; i < kernel.Length; i++)
        {
            double value = kernel[i];
            if (value < bottom || (value == bottom && tiesBelow-- > 0))
            {
                below++;
            }
            else if (value < top || (value == top && tiesInside-- > 0))
            {
                (_values[inside], _places[inside]) = (value, inside++);
            }

            _before[i + 1] = (below, inside);
        }

        Array.Sort(_values, _places);
    }

    /// <inheritdoc cref="_before"/>
    public ReadOnlySpan<(int Below, int Inside)> Before => _before;

    /// <summary>The band's values in rising order.</summary>
    public double[] Values => _values;

    /// <summary>The place in time, among the band's windows, of each value.</summary>
    public int[] Places => _places;

    /// <summary>The length of the scratch that <see cref="TryQuantile"/> needs.</summary>
    public int ScratchLength => _values.Length + 1;

    /// <summary>
    /// A table for probabilities in a range; null where the windows have weights, hold NaN, or are so few that selection is faster.
    /// </summary>
    public static QuantileTable? Create(double[] kernel, RunLayout layout, (double Least, double Most) p)
    {
        int n = kernel.Length;
        int lowest = (int)Math.Max(0, (p.Least * n) - HalfWidth(p.Least)),
            end = (int)Math.Min(n, (p.Most * n) + HalfWidth(p.Most));
        bool pays = layout.Weights is null && layout.Size * 8L > end - lowest && !kernel.AsSpan().Contains(double.NaN);
        return pays ? new QuantileTable(kernel, lowest, end - lowest) : null;

        double HalfWidth(double at) =>
            (Deviations * n * Math.Sqrt(at * (1 - at) * layout.MeanLength / layout.Size)) + (2 * layout.MeanLength) + 8;
    }

    /// <summary>The type 7 quantile; false where it lies outside the band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryQuantile(Resample resample, double p, Span<int> scratch, out double quantile)
    {
        Span<int> counts = scratch[..ScratchLength];
        int seen = Count(resample, counts);
        double rank = (resample.Size - 1) * p;
        int lower = (int)rank,
            upper = (int)Math.Ceiling(rank);
        quantile = double.NaN;
        if (seen > lower)
        {
            return false;
        }

        int[] places = _places;
        int next = 0;
        while (seen <= lower && next < places.Length)
        {
            seen += counts[places[next++]];
        }

        double lowerValue = _values[next - 1];
        while (seen <= upper && next < places.Length)
        {
            seen += counts[places[next++]];
        }

        quantile = Selection.Between(lowerValue, _values[next - 1], rank - lower);
        return seen > upper;
    }

    /// <summary>Counts the draws of each window in the band, and returns the draws below it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Count(Resample resample, Span<int> counts)
    {
        // A run raises the count at its first window and lowers it after its last; a running sum does the rest.
        counts.Clear();
        ReadOnlySpan<(int Below, int Inside)> before = _before;
        ReadOnlySpan<int> starts = resample.Starts.AsSpan(0, resample.RunCount),
            lengths = resample.Lengths;
        int below = 0,
            n = before.Length - 1;
        for (int run = 0; run < starts.Length; run++)
        {
            int end = starts[run] + lengths[run];
            if (end > n)
            {
                end -= n;
                below += before[n].Below;
                counts[0]++;
            }

            (int Below, int Inside) from = before[starts[run]],
                to = before[end];
            below += to.Below - from.Below;
            counts[from.Inside]++;
            counts[to.Inside]--;
        }

        for (int place = 0, sum = 0; place < counts.Length; place++)
        {
            counts[place] = sum += counts[place];
        }

        return below;
    }
}
