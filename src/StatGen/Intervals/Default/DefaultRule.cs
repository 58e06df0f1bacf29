namespace StatGen;

/// <summary>Which interval one output gets when none is named. Its bounds and its p-values all follow from this.</summary>
/// <param name="Method">The method.</param>
/// <param name="Ends">Its ends, where they are not quantiles of the replicates.</param>
/// <param name="Refusal">Why it is another method, in words that can follow "because".</param>
/// <param name="IsDoubtful">Whether that reason is a fault found in this data, which the user should hear of.</param>
internal sealed record DefaultRule(IntervalMethod Method, IDefaultEnds? Ends, Phrase? Refusal = null, bool IsDoubtful = false)
{
    /// <summary>The replicates may spread this many times as far as the influence says, before it is taken to miss too much.</summary>
    private const double MostExcess = 1.5;

    /// <summary>The same allowance for Monte Carlo error, times the root of the number of replicates.</summary>
    private const double ExcessNoise = 3;

    /// <summary>The distance between the 10% and the 90% point of a standard normal distribution.</summary>
    private const double InnerWidth = 2.5631;

    /// <summary>
    /// The outer hundredth of the replicates may lie this many of the influence's standard errors from their median. A mean reaches
    /// about 4 where one value holds all its variance, and a ratio passes 5 where its denominator is within about 4 of its own of 0.
    /// </summary>
    private const double MostReach = 5;

    public static DefaultRule Choose(ResamplingDistribution distribution, Calibration calibration, int output)
    {
        (BoundStatistic statistic, BootstrapPlan plan) = (calibration.Diagnosis.Statistic, calibration.Plan);
        if ((statistic as IHasOwnDefault)?.DefaultOf(distribution, calibration, output) is { } own)
        {
            return own;
        }

        if (plan.Layout is null)
        {
            IntervalMethod method = double.IsNaN(plan.BlockLength) ? IntervalMethod.BoundedBasic : IntervalMethod.BoundedPercentile;
            return new(method, null, $"{plan.Resolved} writes a new series, which has no blocks to take a standard error from");
        }

        if (calibration.Diagnosis.Output(output, plan.Period) is not { } profile)
        {
            string? doubt = statistic.DoubtOfInfluence(output);
            return Percentiles(
                doubt ?? "it reads the values one by one or calls too many verbs, so that their influence is unknown",
                doubt is not null
            );
        }

        if (distribution.Set.AreAllEqual || distribution.Set.Count == 0)
        {
            return Percentiles("its replicates do not vary", isDoubtful: false);
        }

        QuantilePath? path = statistic.PathOf(output);
        var scale = ErrorScale.Of(calibration.Diagnosis, output, calibration.OwnPlans[output], isShare: path is not null);
        if (!(scale.StandardError > 0 && double.IsFinite(scale.StandardError)))
        {
            return Percentiles("its slope on the data is 0, or the data holds only one block", isDoubtful: true);
        }

        if (path is null && OutrunsItsInfluence(distribution, profile.Influence, plan))
        {
            return Percentiles(
                "its replicates spread much further than its slope on the data explains, as when it divides by a number that may be near 0 "
                    + "or a few rows decide it",
                isDoubtful: true
            );
        }

        QuantileCurve? curve = path is null ? null : new(path.At, distribution.Estimate, scale.StandardError);
        return new(IntervalMethod.Calibrated, new CalibratedEnds(distribution, scale, curve));
    }

    private static DefaultRule Percentiles(string refusal, bool isDoubtful) =>
        new(IntervalMethod.BoundedPercentile, null, $"{refusal}", isDoubtful);

    private static bool OutrunsItsInfluence(ResamplingDistribution distribution, SeriesProfile influence, BootstrapPlan plan)
    {
        ReplicateSet set = distribution.Set;
        double explained = influence.Deviation * Math.Sqrt(plan.VarianceOfMean(influence.Values));
        double noise = ExcessNoise / Math.Sqrt(set.Count);
        double most = (MostExcess + noise) * explained;

        // A few wild replicates raise their standard deviation, so their quantiles decide.
        double inner = distribution.SpreadFactor * (set.Quantile(0.9) - set.Quantile(0.1)) / InnerWidth;
        double median = set.Quantile(0.5);
        double reach = distribution.SpreadFactor * Math.Max(set.Quantile(0.99) - median, median - set.Quantile(0.01));
        return (distribution.StandardError > most && inner > most) || reach > MostReach * (1 + noise) * explained;
    }
}
