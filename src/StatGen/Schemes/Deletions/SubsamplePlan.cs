namespace StatGen;

/// <summary>Subsampling fitted to one data set: one run that starts every so many windows, or else a subset of single windows.</summary>
internal sealed class SubsamplePlan(Subsamples resolved, WindowSet windows, int size, int spacing, SubsetDraws? subsets)
    : ResamplePlan(windows, RunLayout.Blocks(size, subsets is null ? size : 1))
{
    /// <summary>The subsamples with nothing left out.</summary>
    public Subsamples Resolved => resolved;

    public int Replicates { get; } = subsets?.Count ?? (((windows.Count - size) / spacing) + 1);

    /// <summary>Null where nothing is random.</summary>
    public long? Seed { get; init; }

    /// <summary>Whether the user gave the rate of convergence, as for an extreme, whose subsamples all lie on one side.</summary>
    public bool HasOwnRate { get; init; }

    public override bool SuitsExtremes => true;

    protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
    {
        if (subsets is null)
        {
            resample.Starts[0] = replicate * spacing;
        }
        else
        {
            subsets.Fill(replicate, ref stream, resample.Starts);
        }
    }
}
