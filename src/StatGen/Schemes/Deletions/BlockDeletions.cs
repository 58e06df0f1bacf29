namespace StatGen;

/// <summary>Tukey's variance, n - 1 times the replicates'. Künsch's for blocks of 1 is smaller by the factor (n - 1) / n.</summary>
internal sealed class DeleteOne : NamedDeletion
{
    internal override bool IsClassical => true;

    internal override Call Call => new(nameof(One));

    internal override JackknifePlan Plan(SchemeContext context) =>
        new BlockDeletionPlan(this, context, Taper.Flat(Leaving(1, context, "series")), isTapered: false) { IgnoresDependence = true };
}

internal sealed class DeleteBlock(int? length) : NamedDeletion
{
    internal override Call Call => new(nameof(MovingBlock), new CallArgument(nameof(length), length));

    internal override JackknifePlan Plan(SchemeContext context)
    {
        int chosen = Leaving(context.Length(length), context, nameof(length));
        return new BlockDeletionPlan(new DeleteBlock(chosen), context, Taper.Flat(chosen), isTapered: false);
    }
}

internal sealed class DeleteTaperedBlock(int? length) : NamedDeletion
{
    internal override Call Call => new(nameof(TaperedBlock), new CallArgument(nameof(length), length));

    internal override JackknifePlan Plan(SchemeContext context)
    {
        context.RequireWeights(this, "deletion");
        int chosen = Leaving(context.Length(length), context, nameof(length));
        return new BlockDeletionPlan(new DeleteTaperedBlock(chosen), context, Taper.Trapezoid(chosen), isTapered: true);
    }
}
