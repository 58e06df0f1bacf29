namespace StatGen;

/// <summary>The jackknife behind BCa for grouped rows: it deletes each cluster in turn, or each disjoint block of each stratum.</summary>
internal sealed class GroupDeletions : ResamplePlan
{
    private readonly (int Stratum, int First, int Length)[] _blocks;

    public GroupDeletions(BootstrapPlan plan)
        : base(plan.Windows, RunLayout.UnevenRuns(plan.Windows.Count, plan.Windows.Count, 2, plan.BlockLength))
    {
        IReadOnlyList<Stratum> strata = plan.Strata.Count > 0 ? plan.Strata : [new("", 0..plan.Windows.Count, 1, plan)];
        _blocks =
        [
            .. from stratum in strata.Index()
            where stratum.Item.Varies
            let edges = stratum.Item.Plan.BlockEdges()
            from block in edges.Zip(edges.Skip(1))
            select (stratum.Index, stratum.Item.First + block.First, block.Second - block.First),
        ];
    }

    public int Replicates => _blocks.Length;

    /// <summary>
    /// The sum of the influence over each block, over n, from the statistic's value without that block. It is taken about the mean of the
    /// block's stratum, whose share no resample changes. A deletion that failed is left out.
    /// </summary>
    public double[] Influence(double estimate, double[] replicates) =>
        [
            .. from deletion in _blocks.Zip(replicates)
            where double.IsFinite(deletion.Second)
            let length = deletion.First.Length
            group (Length: length, Sum: (estimate - deletion.Second) * (Windows.Count - length) / Windows.Count) by deletion
                .First
                .Stratum into stratum
            let mean = stratum.Sum(block => block.Sum) / stratum.Sum(block => block.Length)
            from block in stratum
            select block.Sum - (mean * block.Length),
        ];

    protected override void Draw(Resample resample, int replicate, ref RandomStream stream)
    {
        (_, int first, int length) = _blocks[replicate];
        resample.Lengths[0] = first;
        (resample.Starts[1], resample.Lengths[1]) = (first + length, Windows.Count - first - length);
        resample.Size = Windows.Count - length;
    }
}
