using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>
/// Finds a replicate's quantiles of one kernel by counting, with no sort. Each nearly always lies in a <see cref="RankBand"/> round the
/// sample's, and the bands are sorted once. One pass over the runs finds how often each window inside them was drawn, and how many drawn
/// windows lie below each band's cut. A quantile is then a short walk from its cut.
/// </summary>
internal sealed class QuantileTable
{
    /// <summary>Each costs a count for every window, so past this many, neighbouring probabilities share a band.</summary>
    private const int MostBands = 15;

    /// <summary>How far ahead the two rows of a run are asked for, in a table that has left the cache.</summary>
    private const int RunsAhead = FarRows.Ahead / 2;

    private readonly int _windows;

    /// <summary>With their ranks counted among the windows inside the bands.</summary>
    private readonly RankBand[] _bands;

    /// <summary>For the first i windows, a row with how many lie inside the bands, and then how many below each cut.</summary>
    private readonly int[] _before;

    /// <summary>The length of a row: 2 for one band, and otherwise whole vectors.</summary>
    private readonly int _width;

    /// <summary>The values inside the bands in rising order, and the place in time, among those windows, of each.</summary>
    private readonly double[] _values;
    private readonly int[] _places;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private QuantileTable(double[] kernel, RankBand[] bands, int[] edges, int[] starts)
    {
        (_windows, _width) = (kernel.Length, bands.Length == 1 ? 2 : WholeVectors(1 + bands.Length));
        (_before, _values, _places) = (new int[(_windows + 1) * _width], new double[starts[^1]], new int[starts[^1]]);
        _bands = Array.ConvertAll(bands, band => band with { First = Inside(band.First), Cut = Inside(band.Cut), End = Inside(band.End) });

        // What a window of each stretch adds to a row.
        int[] steps = new int[(edges.Length - 1) * _width];
        for (int stretch = 0; stretch < edges.Length - 1; stretch++)
        {
            steps[stretch * _width] = starts[stretch + 1] > starts[stretch] ? 1 : 0;
            for (int band = 0; band < bands.Length; band++)
            {
                steps[(stretch * _width) + 1 + band] = edges[stretch] < bands[band].Cut ? 1 : 0;
            }
        }

        Fill(kernel, new RankStretches(kernel, edges), steps, [.. starts]);
        for (int stretch = 0; stretch < edges.Length - 1; stretch++)
        {
            Array.Sort(_values, _places, starts[stretch], starts[stretch + 1] - starts[stretch]);
        }

        int Inside(int rank) => starts[Array.IndexOf(edges, rank)];
    }

    /// <summary>For a table of one band, and for the first i windows, how many lie inside the band and how many below its cut.</summary>
    public ReadOnlySpan<(int Inside, int Below)> Before => MemoryMarshal.Cast<int, (int, int)>(_before);

    /// <summary>The values inside the bands, in rising order.</summary>
    public double[] Values => _values;

    /// <summary>The place in time, among the windows inside the bands, of each value.</summary>
    public int[] Places => _places;

    /// <summary>The length of what <see cref="Count"/> writes.</summary>
    public int ScratchLength => CountsLength + _width;

    private int CountsLength => WholeVectors(_values.Length + 1);

    /// <summary>
    /// A table for some probabilities, or for any where none is known. It is null where the windows have weights, hold NaN, or are so few
    /// that selection is faster.
    /// </summary>
    public static QuantileTable? Create(double[] kernel, RunLayout layout, IEnumerable<double> probabilities)
    {
        double[] all = [.. probabilities.Distinct().Order()];
        IEnumerable<double[]> groups = all.Chunk(((all.Length - 1) / MostBands) + 1).DefaultIfEmpty([0, 1]);
        return Create(kernel, layout, [.. groups.Select(group => RankBand.Round(group[0], group[^1], kernel.Length, layout))]);
    }

    /// <summary>Likewise with one band, which is cut at its lowest rank.</summary>
    public static QuantileTable? ForTails(double[] kernel, RunLayout layout, IReadOnlyCollection<double> shares)
    {
        var band = RankBand.Round(shares.DefaultIfEmpty(0).Min(), shares.DefaultIfEmpty(1).Max(), kernel.Length, layout);
        return Create(kernel, layout, [band with { Cut = band.First }]);
    }

    /// <summary>The type 7 quantile of a resample of so many windows, from its counts; false where it lies outside its band.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryQuantile(ReadOnlySpan<int> counts, int size, double p, out double quantile)
    {
        int number = 0;
        while (number < _bands.Length - 1 && p - _bands[number].Most > _bands[number + 1].Least - p)
        {
            number++;
        }

        (RankBand band, int[] places, double rank) = (_bands[number], _places, (size - 1) * p);
        (int lower, int upper) = ((int)rank, (int)Math.Ceiling(rank));

        // So many drawn windows lie below the next one.
        (int seen, int next) = (counts[CountsLength + 1 + number], band.Cut);
        while (seen > lower && next > band.First)
        {
            seen -= counts[places[--next]];
        }

        quantile = double.NaN;
        if (seen > lower)
        {
            return false;
        }

        while (seen <= lower && next < band.End)
        {
            seen += counts[places[next++]];
        }

        double lowerValue = _values[next - 1];
        while (seen <= upper && next < band.End)
        {
            seen += counts[places[next++]];
        }

        quantile = Selection.Between(lowerValue, _values[next - 1], rank - lower);
        return seen > upper;
    }

    /// <summary>
    /// Writes the draws of each window inside the bands, and then a row of totals. Returns the draws below the first cut.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Count(Resample resample, Span<int> scratch)
    {
        // A run raises the count at its first window and lowers it after its last; a running sum does the rest.
        scratch[..ScratchLength].Clear();
        Span<int> counts = scratch[..CountsLength],
            totals = scratch.Slice(CountsLength, _width);
        if (_width == 2)
        {
            Vector128<int> sums = AddRuns<TwoLanes>(resample, 0, counts);
            totals[1] = sums[1];
        }
        else
        {
            for (int lane = 0; lane < _width; lane += Vector128<int>.Count)
            {
                AddRuns<FourLanes>(resample, lane, lane == 0 ? counts : []).CopyTo(totals[lane..]);
            }
        }

        RunningSum(counts);
        return totals[1];
    }

    private static int WholeVectors(int length) => (length + 3) / 4 * 4;

    private static QuantileTable? Create(double[] kernel, RunLayout layout, RankBand[] bands)
    {
        // The stretches between these ranks lie wholly inside the bands or outside, and wholly below each cut or above.
        int[] edges = [.. bands.SelectMany(band => (int[])[0, band.First, band.Cut, band.End, kernel.Length]).Distinct().Order()];
        int[] starts = new int[edges.Length];
        for (int stretch = 1; stretch < edges.Length; stretch++)
        {
            (int from, int to) = (edges[stretch - 1], edges[stretch]);
            starts[stretch] = starts[stretch - 1] + (bands.Any(band => band.First <= from && to <= band.End) ? to - from : 0);
        }

        bool fits = (kernel.Length + 1L) * WholeVectors(1 + bands.Length) <= Array.MaxLength;
        bool pays = layout.Weights is null && layout.Size * 8L > starts[^1] && !kernel.AsSpan().Contains(double.NaN);
        return fits && pays ? new QuantileTable(kernel, bands, edges, starts) : null;
    }

    /// <summary>Four at a time. An index past the last lane shuffles in a 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void RunningSum(Span<int> counts)
    {
        Vector128<int> carried = Vector128<int>.Zero;
        foreach (ref Vector128<int> four in MemoryMarshal.Cast<int, Vector128<int>>(counts))
        {
            Vector128<int> sums = four + Vector128.Shuffle(four, Vector128.Create(4, 0, 1, 2));
            sums += Vector128.Shuffle(sums, Vector128.Create(4, 4, 0, 1));
            four = sums + carried;
            carried += Vector128.Shuffle(sums, Vector128.Create(3));
        }
    }

    /// <summary>Sums some lanes of the rows over the runs, and marks the ends of each run in the counts, unless those are empty.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Vector128<int> AddRuns<TLanes>(Resample resample, int lane, Span<int> counts)
        where TLanes : struct, ILanes
    {
        ReadOnlySpan<int> before = _before.AsSpan(lane),
            starts = resample.Starts.AsSpan(0, resample.RunCount),
            lengths = resample.Lengths;
        (int n, int width, int wrapped) = (_windows, _width, 0);
        Vector128<int> sums = Vector128<int>.Zero;
        int lastToPrefetch = (long)before.Length * sizeof(int) < FarRows.BytesToPrefetch ? -1 : starts.Length - 1 - RunsAhead;
        for (int run = 0; run < starts.Length; run++)
        {
            if (run <= lastToPrefetch)
            {
                (int start, int length) = (starts[run + RunsAhead], lengths[run + RunsAhead]);
                FarRows.Prefetch(ref MemoryMarshal.GetReference(before), start * width);
                FarRows.Prefetch(ref MemoryMarshal.GetReference(before), Math.Min(start + length, n) * width);
            }

            int end = starts[run] + lengths[run];
            if (end > n)
            {
                end -= n;
                wrapped++;
            }

            Vector128<int> from = TLanes.Load(before, starts[run] * width),
                to = TLanes.Load(before, end * width);
            sums += to - from;
            if (!counts.IsEmpty)
            {
                counts[from.ToScalar()]++;
                counts[to.ToScalar()]--;
            }
        }

        if (!counts.IsEmpty)
        {
            counts[0] += wrapped;
        }

        return sums + (TLanes.Load(before, n * width) * wrapped);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fill(double[] kernel, RankStretches stretches, int[] steps, int[] free)
    {
        (int[] before, int width) = (_before, _width);
        for (int i = 0, row = 0; i < kernel.Length; i++, row += width)
        {
            int stretch = stretches.Take(kernel[i]);
            for (int lane = 0; lane < width; lane++)
            {
                before[row + width + lane] = before[row + lane] + steps[(stretch * width) + lane];
            }

            if (steps[stretch * width] > 0)
            {
                (_values[free[stretch]], _places[free[stretch]]) = (kernel[i], before[row]);
                free[stretch]++;
            }
        }
    }

    private interface ILanes
    {
        static abstract Vector128<int> Load(ReadOnlySpan<int> rows, int first);
    }

    private readonly struct TwoLanes : ILanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<int> Load(ReadOnlySpan<int> rows, int first) =>
            Vector128.CreateScalar(MemoryMarshal.Read<long>(MemoryMarshal.AsBytes(rows.Slice(first, 2)))).AsInt32();
    }

    private readonly struct FourLanes : ILanes
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static Vector128<int> Load(ReadOnlySpan<int> rows, int first) => Vector128.Create(rows.Slice(first, 4));
    }
}
