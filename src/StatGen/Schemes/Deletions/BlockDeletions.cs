namespace StatGen;

/// <summary>Tukey's variance, n - 1 times the replicates'. Künsch's for blocks of 1 is smaller by the factor (n - 1) / n.</summary>
internal sealed class DeleteOne : Deletion
{
    internal override bool IsClassical => true;

    public override string ToString() => "One()";

    internal override JackknifePlan Plan(SchemeContext context) =>
        new BlockDeletionPlan(this, context, Taper.Flat(Leaving(1, context, "series")), isTapered: false) { IgnoresDependence = true };
}

internal sealed class DeleteBlock(int? length) : Deletion
{
    public override string ToString() => Invariant.Text($"MovingBlock({length})");

    internal override JackknifePlan Plan(SchemeContext context)
    {
        int chosen = Leaving(context.Length(length), context, nameof(length));
        return new BlockDeletionPlan(new DeleteBlock(chosen), context, Taper.Flat(chosen), isTapered: false);
    }
}

internal sealed class DeleteTaperedBlock(int? length) : Deletion
{
    public override string ToString() => Invariant.Text($"TaperedBlock({length})");

    internal override JackknifePlan Plan(SchemeContext context)
    {
        context.RequireWeights(this, "deletion");
        int chosen = Leaving(context.Length(length), context, nameof(length));
        return new BlockDeletionPlan(new DeleteTaperedBlock(chosen), context, Taper.Trapezoid(chosen), isTapered: true);
    }
}
