using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>Writes the value of one term at every window.</summary>
internal delegate void TermWriter(int term, Span<double> values);

/// <summary>
/// The block-sum table: it sums fixed per-window terms over a replicate at the cost of one lookup a run.
/// It is built once for a layout and shared by all workers.
/// </summary>
internal sealed class SumTable
{
    /// <summary>Beside running sums, a value below this share of its term's mean size is faint.</summary>
    private const double FaintShare = 1e-2;

    private readonly RunSums _runs;
    private readonly RunSums? _lastRun;

    /// <summary>Blocks of one length can be added in any order.</summary>
    private readonly bool _readsByRegion;

    public SumTable(int windows, int terms, TermWriter write, RunLayout layout, TableMemory memory)
    {
        Width = terms == 1 ? 1 : (terms + FourLanes.Count - 1) / FourLanes.Count * FourLanes.Count;
        (Noise, FaintBelow) = (new double[terms], new double[terms]);
        ArraySegment<double> values = memory.Borrow(windows);

        _readsByRegion =
            layout.Block is not null && layout.MaxRuns > FarRows.Ahead && (long)windows * Width * sizeof(double) > FarRows.BytesToOrder;
        _runs = layout.Block is { } block ? ForBlocks(block) : ForAnyRuns();
        _lastRun = layout.LastBlock is { } last && last != layout.Block ? ForBlocks(last) : null;

        RunSums ForBlocks(Taper taper)
        {
            var sums = new RunSums<BlockRows>(windows, Width, memory);
            for (int term = 0; term < terms; term++)
            {
                write(term, values);
                SlidingSums.Add(values, taper, sums.Cells(term), Width);
            }

            return sums;
        }

        RunSums ForAnyRuns()
        {
            var sums = new RunSums<PrefixRows>(windows, Width, memory);
            for (int term = 0; term < terms; term++)
            {
                write(term, values);
                double magnitudes = Reductions.SumOfMagnitudes(values);
                if (!PrefixRows.AreAccurateFor(values, magnitudes))
                {
                    Array.Clear(Noise);
                    Array.Clear(FaintBelow);
                    return ForWildValues();
                }

                Noise[term] = PrefixRows.Rounding * magnitudes * layout.MaxRuns;
                FaintBelow[term] = FaintShare * magnitudes / windows;

                PrefixRows.Write(values, sums.Cells(term), Width);
            }

            return sums;
        }

        RunSums ForWildValues()
        {
            var sums = new RunSums<TreeRows>(windows, Width, memory);
            for (int term = 0; term < terms; term++)
            {
                write(term, values);
                TreeRows.Write(values, sums.Cells(term), Width);
            }

            return sums;
        }
    }

    /// <summary>The number of terms, rounded up to whole vectors. Spans of totals and coefficients are this long.</summary>
    public int Width { get; }

    /// <summary>For each term, the most by which windows that a replicate does not hold can change its sum, through rounding.</summary>
    public double[] Noise { get; }

    /// <summary>For each term, a size such that the noise costs digits where no drawn value reaches it. It is 0 with no noise.</summary>
    public double[] FaintBelow { get; }

    /// <summary>The weighted sum of each term over a replicate.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Sum(Resample resample, Span<double> totals)
    {
        totals[..Width].Clear();
        int count = _lastRun is null ? resample.RunCount : resample.RunCount - 1;
        _runs.Add(_readsByRegion ? resample.StartsByRegion(count) : resample.Starts.AsSpan(0, count), resample.Lengths, totals);
        _lastRun?.Add(resample.Starts.AsSpan(count, 1), resample.Lengths.AsSpan(count), totals);
    }

    /// <summary>The same over the runs from <paramref name="first"/> up to <paramref name="end"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sum(Resample resample, int first, int end, Span<double> totals)
    {
        totals[..Width].Clear();
        int last = _lastRun is not null && end == resample.RunCount ? end - 1 : end;
        _runs.Add(resample.Starts.AsSpan(first..last), resample.Lengths.AsSpan(first), totals);
        _lastRun?.Add(resample.Starts.AsSpan(last..end), resample.Lengths.AsSpan(last), totals);
    }

    /// <summary>Adds to each run's entry a linear combination of the run's own sums.</summary>
    public void Project(Resample resample, ReadOnlySpan<double> coefficients, Span<double> perRun)
    {
        int count = _lastRun is null ? resample.RunCount : resample.RunCount - 1;
        _runs.Project(resample.Starts.AsSpan(0, count), resample.Lengths, coefficients, perRun);
        _lastRun?.Project(resample.Starts.AsSpan(count, 1), resample.Lengths.AsSpan(count), coefficients, perRun[count..]);
    }
}
