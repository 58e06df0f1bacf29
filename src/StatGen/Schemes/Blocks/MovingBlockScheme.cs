namespace StatGen;

internal sealed class MovingBlockScheme(int? length, int spacing) : NamedScheme
{
    internal override Call Call => new(nameof(MovingBlock), new(nameof(length), length), new(nameof(spacing), spacing, 1));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        int chosen = context.Length(length);
        return new MovingBlockPlan(new MovingBlockScheme(chosen, spacing), context, RunLayout.Blocks(context.Size, chosen), spacing);
    }
}

/// <summary>Disjoint blocks are moving blocks whose starts lie a whole length apart.</summary>
internal sealed class NonOverlappingBlockScheme(int? length) : NamedScheme
{
    internal override Call Call => new(nameof(NonOverlappingBlock), new CallArgument(nameof(length), length));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        int chosen = context.Length(length);
        return new MovingBlockPlan(new NonOverlappingBlockScheme(chosen), context, RunLayout.Blocks(context.Size, chosen), chosen);
    }
}

/// <summary>Moving blocks under a trapezoid, in Shao's (2010) form: the taper weighs the windows, not the data.</summary>
internal sealed class TaperedBlockScheme(int? length) : NamedScheme
{
    internal override ReplicateSource Source => ReplicateSource.WeightedRows;

    internal override Call Call => new(nameof(TaperedBlock), new CallArgument(nameof(length), length));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        context.RequireWeights(this, "scheme");
        var taper = Taper.Trapezoid(context.Length(length));
        var layout = RunLayout.TaperedBlocks(context.Size, taper);

        // Uneven weights spread the replicates as if they had only this many windows.
        double effectiveSize = Math.Pow(Reductions.Sum(layout.Weights), 2) / Reductions.Dot(layout.Weights, layout.Weights);
        return new MovingBlockPlan(new TaperedBlockScheme(taper.Length), context, layout, spacing: 1)
        {
            SpreadFactor = Math.Sqrt(effectiveSize / context.Count),
            BiasFactor = effectiveSize / context.Count,
        };
    }
}
