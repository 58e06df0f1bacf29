namespace StatGen;

/// <summary>
/// What a finished bootstrap knows beside its replicates, and from which the intervals of its outputs are made. What only some intervals
/// need is worked out when first read.
/// </summary>
internal sealed class Calibration
{
    private readonly BoundStatistic _statistic;
    private readonly Lazy<double[][]> _errors;
    private readonly Lazy<double[]> _accelerations;
    private readonly Lazy<double> _understatement;

    /// <param name="statistic">The statistic, with its influence.</param>
    /// <param name="plan">How the replicates were drawn.</param>
    /// <param name="errors">For each output, the standard error that each replicate gives itself.</param>
    /// <param name="accelerations">BCa's acceleration for each output.</param>
    public Calibration(BoundStatistic statistic, BootstrapPlan plan, Lazy<double[][]> errors, Lazy<double[]> accelerations)
    {
        (_statistic, Plan, _errors, _accelerations) = (statistic, plan, errors, accelerations);
        _understatement = new(() => statistic.DependenceSeries().Select(series => BlockBias.Ratio(plan, series)).Append(1).Max());
    }

    public BootstrapPlan Plan { get; }

    /// <summary>
    /// Whether one window outweighs the others. The pivots then differ wildly between replicates that draw it and those that do not.
    /// </summary>
    public bool RestsOnOneWindow => DominantWindow.Of(_statistic) is not null;

    /// <summary>
    /// The factor, at least 1, by which the blocks are thought to understate the variance of a statistic with no gradient. It is the
    /// largest over the series that govern the variance. They only stand in for the influence, so they may widen but never narrow.
    /// </summary>
    public double Understatement => _understatement.Value;

    public string? WhyNoGradient => WhyNoPivots(_statistic, Plan);

    /// <summary>Why there are no studentized intervals; null where there are.</summary>
    public static string? WhyNoPivots(BoundStatistic statistic, BootstrapPlan plan)
    {
        if (plan.Layout is null)
        {
            return $"{plan.Resolved} writes a new series, which has no blocks to take a replicate's standard error from";
        }

        return statistic.Smoothness == Smoothness.Differentiable
            ? null
            : "it has no gradient: that takes an estimating equation, or a method that calls only moment verbs (Mean, Variance, "
                + "Covariance, Correlation)";
    }

    /// <summary>An output's standard error from the sample's block sums, less their bias, and from those of each replicate.</summary>
    public (double Sample, double[] Replicates) StandardErrors(int output) =>
        (BlockBias.CorrectedError(Plan, _statistic.Influence[output]), _errors.Value[output]);

    public double Acceleration(int output) => _accelerations.Value[output];
}
