using System.Runtime.CompilerServices;

namespace StatGen.Hypotheses;

/// <summary>
/// A series as a few hundred sums of neighbours. A change is slow, so the sums show all of it, and a replicate of any length costs only
/// its runs and its batches.
/// </summary>
internal sealed class Batches
{
    private const int Most = 400;

    private readonly int _windows;
    private readonly int _size;
    private readonly int _inABlock;

    /// <param name="windows">The length of the series.</param>
    /// <param name="groupSize">The neighbours that share one value, which no batch may part.</param>
    /// <param name="blockLength">In windows.</param>
    public Batches(int windows, int groupSize, double blockLength)
    {
        (_windows, _size) = (windows, groupSize * (((windows - 1) / (Most * groupSize)) + 1));
        Count = ((windows - 1) / _size) + 1;
        _inABlock = (int)Math.Clamp(Math.Round(blockLength / _size), 1, Count);
    }

    public int Count { get; }

    /// <summary>The windows in each of the blocks from which a variance comes.</summary>
    public int BlockLength => Math.Min(_windows, _inABlock * _size);

    public double[] Of(ReadOnlySpan<double> values)
    {
        double[] sums = new double[Count];
        Add(values, sums);
        return sums;
    }

    public void Add(ReadOnlySpan<double> values, Span<double> sums)
    {
        for (int batch = 0; batch < Count; batch++)
        {
            sums[batch] = Reductions.Sum(values.Slice(batch * _size, Math.Min(_size, _windows - (batch * _size))));
        }
    }

    /// <summary>The sums of a resample, from the sums of the series up to each of its n + 1 edges.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Resample drawn, ReadOnlySpan<double> runningSums, Span<double> sums)
    {
        sums.Clear();
        (int batch, int room) = (0, _size);
        for (int run = 0; run < drawn.RunCount; run++)
        {
            for (int start = drawn.Starts[run], left = drawn.Lengths[run]; left > 0; )
            {
                int taken = Math.Min(Math.Min(left, room), _windows - start);
                sums[batch] += runningSums[start + taken] - runningSums[start];
                (left, room, start) = (left - taken, room - taken, start + taken == _windows ? 0 : start + taken);
                (batch, room) = room == 0 ? (batch + 1, _size) : (batch, room);
            }
        }
    }

    /// <summary>The t ratio of a change, whose error comes from its own residuals. Those are left in place of the sums.</summary>
    public double Ratio(Change change, Span<double> sums)
    {
        double size = change.Remove(sums).Size;
        return size > 0 ? size / Math.Sqrt(Variance(sums) * _windows / Count) : 0;
    }

    /// <summary>
    /// The long-run variance of one window, from the squared sum of the residuals in the block at every start (Bartlett's).
    /// </summary>
    public double Variance(ReadOnlySpan<double> residuals) => Variance(residuals, _inABlock);

    /// <summary>
    /// The factor by which replicates of a series would overstate their errors; at least 1. A replicate sees its dependence as blocks of
    /// half the length do. Where the full blocks happen to vary less than those, the data's own error is small by chance, and replicates
    /// would take that for negative dependence and lower the critical value too.
    /// </summary>
    public double Overstatement(ReadOnlySpan<double> centred)
    {
        (double[] sums, int half) = (Of(centred), (_inABlock + 1) / 2);
        double ratio = Variance(sums, half) / Variance(sums, _inABlock) * (Count - _inABlock) / (Count - half);
        return double.IsFinite(ratio) ? Math.Sqrt(Math.Max(1, ratio)) : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Variance(ReadOnlySpan<double> residuals, int length)
    {
        (double block, double squares) = (0, 0);
        for (int last = 0; last < Count + length - 1; last++)
        {
            block += (last < Count ? residuals[last] : 0) - (last >= length ? residuals[last - length] : 0);
            squares += block * block;
        }

        return squares / length / _windows;
    }
}
