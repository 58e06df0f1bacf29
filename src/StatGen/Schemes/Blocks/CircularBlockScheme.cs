namespace StatGen;

internal sealed class CircularBlockScheme(int? length) : NamedScheme
{
    internal override Call Call => new(nameof(CircularBlock), new CallArgument(nameof(length), length));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        int chosen = context.Length(length);
        return new CircularBlockPlan(new CircularBlockScheme(chosen), context, chosen);
    }
}

/// <summary>Independent draws are circular blocks of one window.</summary>
internal sealed class IidScheme : NamedScheme
{
    internal override Call Call => new(nameof(Iid));

    internal override BootstrapPlan Plan(SchemeContext context) => new CircularBlockPlan(this, context, 1) { IgnoresDependence = true };
}

/// <summary>Blocks that start at any window, each as likely as the next.</summary>
internal sealed class CircularBlockPlan(Scheme resolved, SchemeContext context, int length)
    : BootstrapPlan(resolved, context, RunLayout.Blocks(context.Size, length))
{
    private readonly UniformIndices _starts = new(context.Count);

    protected override void Draw(Resample resample, int replicate, ref RandomStream stream) => _starts.Fill(ref stream, resample.Starts);
}
