namespace StatGen;

/// <summary>
/// What a finished bootstrap knows beside its replicates, and from which the intervals of its outputs are made. What only some intervals
/// need is worked out when first read.
/// </summary>
internal sealed class Calibration
{
    private readonly Lazy<double> _understatement;
    private readonly Once<double[][]> _repeated;

    public Calibration(Diagnosis diagnosis, BootstrapPlan plan)
    {
        (Diagnosis, Plan) = (diagnosis, plan);
        _understatement = new(() => Statistic.DependenceSeries().Select(series => BlockBias.Ratio(plan, series)).Append(1).Max());
        _repeated = new(() => AttainableRange.Repeated(Statistic));
    }

    public Diagnosis Diagnosis { get; }

    /// <summary>How the replicates were drawn.</summary>
    public BootstrapPlan Plan { get; }

    /// <summary>
    /// The plan that each output would have had alone. Where the length was left out, the replicates have the longest of all.
    /// </summary>
    public required IReadOnlyList<BootstrapPlan> OwnPlans { get; init; }

    public required Replay Replay { get; init; }

    /// <summary>
    /// The factor, at least 1, by which the blocks are thought to understate the variance, for widened percentiles. It is the largest over
    /// the series that govern the variance. They only stand in for the influence, so they may widen but never narrow.
    /// </summary>
    public double Understatement => _understatement.Value;

    public string? WhyNoGradient => WhyNoPivots(Statistic, Plan);

    private BoundStatistic Statistic => Diagnosis.Statistic;

    /// <summary>Why there are no studentized intervals; null where there are.</summary>
    public static string? WhyNoPivots(BoundStatistic statistic, BootstrapPlan plan)
    {
        if (plan.Layout is null)
        {
            return $"{plan.Resolved} writes a new series, which has no blocks to take a replicate's standard error from";
        }

        if (statistic.Windows.Series.Batching is not null)
        {
            return "a stream keeps only the sums of its batches";
        }

        if (plan.Repeats is not null)
        {
            return $"{plan.Resolved} draws both runs and blocks, so the blocks of a replicate are not independent";
        }

        return statistic.Smoothness == Smoothness.Differentiable
            ? null
            : "it has no gradient: that takes an estimating equation, or a method that calls only moment verbs (Mean, Variance, "
                + "Covariance, Correlation) and TailMean";
    }

    /// <summary>An output's standard error from the sample's block sums, less their bias, and from those of each replicate.</summary>
    public (double Sample, double[] Replicates) StandardErrors(int output) =>
        (BlockBias.CorrectedError(Plan, Statistic.Influence[output]), Replay.StandardErrors()[output]);

    /// <summary><see cref="Understatement"/> from an output's own influence, where it has one.</summary>
    public double UnderstatementOf(int output) =>
        Statistic.HasInfluence(output) ? Math.Max(1, BlockBias.Ratio(Plan, Statistic.Influence[output])) : Understatement;

    public double Acceleration(int output) => Replay.Accelerations()[output];

    /// <summary>Values that an output takes on extreme versions of the data.</summary>
    public IEnumerable<double> Extremes(int output)
    {
        if (Statistic.IsUnbounded)
        {
            return [double.MinValue, double.MaxValue];
        }

        // Weights on one side of a quantile cannot move it far.
        IEnumerable<double> tilted = Statistic.HasInfluence(output) ? AttainableRange.Tilted(Statistic, output) : [];
        return Statistic.HasInfluence(output) && !Statistic.HasQuantile
            ? tilted
            : tilted.Concat(_repeated.Value.Select(values => values[output]));
    }
}
