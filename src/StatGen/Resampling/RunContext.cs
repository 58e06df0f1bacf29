namespace StatGen;

/// <summary>Answers a plan's questions about one statistic on one data set.</summary>
internal sealed class RunContext(BoundStatistic statistic, ResamplingOptions options)
    : SchemeContext(
        statistic.Windows,
        options.ResampleSize ?? statistic.Windows.Count,
        options.Seed!.Value,
        options.Replicates,
        options.CancellationToken
    )
{
    public override bool TakesWeights => statistic.Smoothness != Smoothness.Opaque;

    public override int DefaultLength(int period = 1)
    {
        BlockLengthChoice choice = DefaultBlockLength.Choose(statistic, period);
        Warnings.AddRange(choice.Cautions);

        // A smaller resample keeps ten blocks, or as many as the data holds if that is fewer.
        return (int)Math.Clamp(Math.Round(Size * Math.Max((double)choice.Length / Count, 0.1)), 1, choice.Length);
    }

    /// <summary>Computes all replicates of a plan that fixes their number.</summary>
    public IEnumerable<RunOutput> RunAll(ResamplePlan plan, int replicates, int blockLength)
    {
        var runner = new ReplicateRunner(statistic, plan, Seed);
        return runner.Describe(
            runner.Replicates(0, replicates, options),
            statistic.CentreOf(plan),
            [.. Warnings, .. DataWarnings.For(statistic, plan, blockLength)]
        );
    }
}
