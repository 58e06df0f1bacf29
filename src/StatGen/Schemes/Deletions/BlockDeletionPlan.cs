using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// Künsch's (1989) jackknife. A replicate keeps the runs round the blocks that it deletes and, under a taper w, the block
/// itself with weights 1 - w. The variance is (n - |w|)^2 / (n |w|_2^2) times the replicates'.
/// </summary>
internal sealed class BlockDeletionPlan : JackknifePlan
{
    private readonly Taper _deleted;
    private readonly bool _isTapered;

    /// <summary>Null where replicate j deletes the block at j.</summary>
    private readonly DeletedGroups? _groups;

    public BlockDeletionPlan(Deletion resolved, SchemeContext context, Taper deleted, bool isTapered)
        : this(resolved, context.Windows, deleted, isTapered, GroupsFor(context, deleted.Length, isTapered)) { }

    private BlockDeletionPlan(Deletion resolved, WindowSet windows, Taper deleted, bool isTapered, DeletedGroups? groups)
        : base(
            resolved,
            windows,
            LayoutOf(windows.Count, deleted, isTapered, groups?.BlocksEach ?? 1),
            groups?.Count ?? windows.Count - deleted.Length + 1,
            deleted.Length
        )
    {
        (_deleted, _isTapered, _groups) = (deleted, isTapered, groups);
        BlocksEach = groups?.BlocksEach ?? 1;
        (double n, double sum, double squares) = (windows.Count, BlocksEach * deleted.Sum, BlocksEach * deleted.SumOfSquares);
        double kept = n - sum;
        SpreadFactor = resolved.IsClassical ? Math.Sqrt(kept / sum) : kept / Math.Sqrt(n * squares);

        // A bias of b / n becomes b / n times this much larger under the weights that are left; for a plain block, (n - l) / l.
        BiasFactor = kept * kept / ((n * squares) - (sum * sum));
    }

    public override Resample? Population()
    {
        if (BlockLength == 1 && _groups is null)
        {
            return null;
        }

        double[] weights = _groups is null
            ? ExpectedWeights.OfEvenStarts(Windows.Count, 1, Replicates - 1, (_deleted, 1))
            : TimesDeleted(_groups);
        TensorPrimitives.Subtract(Replicates, weights, weights);
        return Resample.Weighted(Windows, weights);
    }

    protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
    {
        ReadOnlySpan<int> deleted = _groups is null ? new ReadOnlySpan<int>(in replicate) : _groups.Of(replicate);
        int from = 0;
        for (int run = 0; run <= deleted.Length; run++)
        {
            int to = run < deleted.Length ? deleted[run] : Windows.Count;
            (resample.Starts[run], resample.Lengths[run]) = (from, to - from);
            from = to + BlockLength;
        }

        if (_isTapered)
        {
            resample.Starts[2] = deleted[0];
        }
    }

    private static DeletedGroups? GroupsFor(SchemeContext context, int length, bool isTapered)
    {
        if (context.Count <= DeletedGroups.MostWindows || context.IsTabled)
        {
            return null;
        }

        return isTapered ? DeletedGroups.Spaced(context.Count, length) : DeletedGroups.Tiling(context.Count, length);
    }

    private static RunLayout LayoutOf(int windows, Taper deleted, bool isTapered, int blocks) =>
        isTapered
            ? RunLayout.Runs(windows, 3, deleted.Length, deleted.Complement())
            : RunLayout.Runs(windows - (blocks * deleted.Length), blocks + 1, deleted.Length);

    private double[] TimesDeleted(DeletedGroups groups)
    {
        (double[] times, double[] shape) = (new double[Windows.Count], new double[BlockLength]);
        _deleted.CopyTo(shape);
        for (int replicate = 0; replicate < groups.Count; replicate++)
        {
            foreach (int start in groups.Of(replicate))
            {
                Span<double> block = times.AsSpan(start, BlockLength);
                TensorPrimitives.Add(block, shape, block);
            }
        }

        return times;
    }
}
