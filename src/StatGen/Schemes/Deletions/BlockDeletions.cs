using System.Numerics.Tensors;

namespace StatGen;

/// <summary>Tukey's variance, n - 1 times the replicates'. Künsch's for blocks of 1 is smaller by the factor (n - 1) / n.</summary>
internal sealed class DeleteOne : Deletion
{
    public override string ToString() => "One()";

    internal override JackknifePlan Plan(SchemeContext context) =>
        new BlockDeletionPlan(this, context.Windows, Taper.Flat(Leaving(1, context, "series")), isTapered: false)
        {
            SpreadFactor = Math.Sqrt(context.Count - 1),
            IgnoresDependence = true,
        };
}

internal sealed class DeleteBlock(int? length) : Deletion
{
    public override string ToString() => Invariant.Text($"MovingBlock({length})");

    internal override JackknifePlan Plan(SchemeContext context)
    {
        int chosen = Leaving(context.Length(length), context, nameof(length));
        return new BlockDeletionPlan(new DeleteBlock(chosen), context.Windows, Taper.Flat(chosen), isTapered: false);
    }
}

internal sealed class DeleteTaperedBlock(int? length) : Deletion
{
    public override string ToString() => Invariant.Text($"TaperedBlock({length})");

    internal override JackknifePlan Plan(SchemeContext context)
    {
        context.RequireWeights(this, "deletion");
        int chosen = Leaving(context.Length(length), context, nameof(length));
        return new BlockDeletionPlan(new DeleteTaperedBlock(chosen), context.Windows, Taper.Trapezoid(chosen), isTapered: true);
    }
}

/// <summary>
/// Künsch's (1989) jackknife. Replicate j keeps the runs before and after the block at j and, under a taper w, the block
/// itself with weights 1 - w. The variance is (n - |w|)^2 / (n |w|_2^2) times the replicates'.
/// </summary>
internal sealed class BlockDeletionPlan : JackknifePlan
{
    private readonly Taper _deleted;

    public BlockDeletionPlan(Deletion resolved, WindowSet windows, Taper deleted, bool isTapered)
        : base(resolved, windows, LayoutOf(windows.Count, deleted, isTapered), windows.Count - deleted.Length + 1, deleted.Length)
    {
        _deleted = deleted;
        double n = windows.Count,
            kept = n - deleted.Sum;
        SpreadFactor = kept / Math.Sqrt(n * deleted.SumOfSquares);

        // A bias of b / n becomes b / n times this much larger under the weights that are left; for a plain block, (n - l) / l.
        BiasFactor = kept * kept / ((n * deleted.SumOfSquares) - (deleted.Sum * deleted.Sum));
    }

    public override Resample? Population()
    {
        if (BlockLength == 1)
        {
            return null;
        }

        double[] weights = ExpectedWeights.OfEvenStarts(Windows.Count, 1, Replicates - 1, (_deleted, 1));
        TensorPrimitives.Subtract(Replicates, weights, weights);
        return Resample.Weighted(Windows, weights);
    }

    protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
    {
        int after = replicate + BlockLength;
        resample.Lengths[0] = replicate;
        (resample.Starts[1], resample.Lengths[1]) = (after, Windows.Count - after);
        if (resample.RunCount == 3)
        {
            resample.Starts[2] = replicate;
        }
    }

    private static RunLayout LayoutOf(int windows, Taper deleted, bool isTapered) =>
        isTapered
            ? RunLayout.Runs(windows, 3, deleted.Length, deleted.Complement())
            : RunLayout.Runs(windows - deleted.Length, 2, deleted.Length);
}
