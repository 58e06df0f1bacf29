namespace StatGen;

/// <summary>The jackknife's estimates for one output of a statistic.</summary>
/// <remarks>
/// Its interval is the estimate plus and minus the standard error times Student's t, on one degree of freedom fewer than the data holds
/// deleted blocks.
/// </remarks>
public sealed class JackknifeResult : ResamplingResult
{
    private readonly JackknifePlan _plan;

    internal JackknifeResult(RunOutput output, JackknifePlan plan)
        : base(output)
    {
        _plan = plan;
        if (Math.Abs(Bias) > StandardError && !Set.AreAllEqual)
        {
            Distribution.Warnings.Add(
                WarningKind.LargeBias,
                $"The bias is larger than the standard error, so do not trust it or the corrected estimate. "
                    + $"The jackknife gives such a bias for a quantile, and for a statistic that changes with the length of the series, "
                    + $"such as a total."
            );
        }

        if (Set.Rank(Estimate, Distribution.Rounding).Tied > Set.Count / 2 && !Set.AreAllEqual)
        {
            Distribution.Warnings.Add(
                WarningKind.UnsuitedMethod,
                $"Most deletions leave {Distribution.Mention} just as it was, as they do a drawdown or a maximum. The jackknife's "
                    + $"standard error and interval are then not to be trusted.",
                "Use the bootstrap for a drawdown, and subsampling for a maximum."
            );
        }
    }

    /// <summary>The deletion, with whatever was left out filled in.</summary>
    public Deletion Deletion => _plan.Resolved;

    /// <summary>The windows that are deleted together in a row: 1 unless blocks are deleted.</summary>
    public int BlockLength => _plan.BlockLength;

    /// <summary>The seed of the subsets, where they were too many to take all; otherwise null.</summary>
    public long? Seed => _plan.Seed;

    internal override Phrase Method => $"jackknife, {Deletion}, {Replicates.Length} replicates{(Seed is null ? "" : ", seed ")}{Seed}";

    internal override string IntervalName => "Student's t";

    private double Freedom => Math.Max(1, ((double)_plan.Windows.Count / BlockLength / _plan.BlocksEach) - 1);

    internal override double TwoSidedTail(double value) =>
        value == Estimate ? 1 : 2 * Student.Cdf(Freedom, -Math.Abs(value - Estimate) / StandardError);

    private protected override Interval DefaultInterval(Tails tails, Question asked) =>
        tails.Between(p => Estimate + (StandardError * Student.Quantile(Freedom, p)));
}
