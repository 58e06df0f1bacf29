namespace StatGen;

/// <summary>The estimates of subsampling for one output of a statistic.</summary>
/// <remarks>Its interval is T minus the opposite quantiles of (T_l - T) tau(l) / tau(n), as in Politis and Romano (1994).</remarks>
public sealed class SubsampleResult : ResamplingResult
{
    private readonly SubsamplePlan _plan;

    internal SubsampleResult(RunOutput output, SubsamplePlan plan)
        : base(output)
    {
        _plan = plan;
        if (!plan.HasOwnRate && Math.Abs(Set.Mean - Estimate) > Set.Deviation + Distribution.Rounding && !Set.AreAllEqual)
        {
            Distribution.Warnings.Add(
                WarningKind.LargeBias,
                $"The subsamples' values lie round {Set.Mean:G4}, far from the estimate, so the error bars are unreliable. "
                    + $"The statistic may change with the length of the series, as a total or a drawdown does, "
                    + $"or need longer subsamples or another rate."
            );
        }
    }

    /// <summary>The subsamples, with whatever was left out filled in.</summary>
    public Subsamples Subsamples => _plan.Resolved;

    /// <summary>The windows in each subsample.</summary>
    public int Size => _plan.Layout!.Size;

    /// <summary>The seed of random subsets, where they were too many to take all; otherwise null.</summary>
    public long? Seed => _plan.Seed;

    internal override Phrase Method => $"subsampling, {Subsamples}, {Replicates.Length} subsamples{(Seed is null ? "" : ", seed ")}{Seed}";

    internal override string IntervalName => "subsampling quantiles";

    internal override double TwoSidedTail(double value) => base.TwoSidedTail(Distribution.Unreflect(value));

    private protected override Interval DefaultInterval(Tails tails, Question asked) =>
        tails.Between(p => Distribution.Reflect(Set.EndQuantile(1 - p, asked)));
}
