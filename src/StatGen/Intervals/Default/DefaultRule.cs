namespace StatGen;

/// <summary>Which interval one output gets when none is named. Its bounds and its p-values all follow from this.</summary>
/// <param name="Method">The method.</param>
/// <param name="Ends">Its ends, where they are not those of a named method.</param>
/// <param name="Refusal">Why it is not calibrated, in words that can follow "because".</param>
internal sealed record DefaultRule(IntervalMethod Method, IDefaultEnds? Ends, Phrase? Refusal = null)
{
    /// <summary>Blocks with fewer of a jackknife's groups are finer than its influence, and so many that no tilt is needed.</summary>
    private const int LeastGroupsInABlock = 4;

    /// <summary>A fault of the influence on this data, which the user should hear of, in words that can follow "because".</summary>
    public string? Doubt { get; private init; }

    public static DefaultRule Choose(ResamplingDistribution distribution, Calibration calibration, int output)
    {
        DefaultRule rule = OfSampling(distribution, calibration, output);
        return calibration.Diagnosis.Statistic.WithinBatches?[output].Rounding is > 0 and var rounding && rule.Ends is { } ends
            ? rule with
            {
                Ends = new RoundedEnds(ends, distribution.Estimate, rounding),
            }
            : rule;
    }

    private static DefaultRule OfSampling(ResamplingDistribution distribution, Calibration calibration, int output)
    {
        if ((calibration.Diagnosis.Statistic as IHasOwnDefault)?.DefaultOf(distribution, calibration, output) is { } own)
        {
            return own;
        }

        var eventless = EventlessEnds.Of(distribution, calibration, output);
        if (eventless is not null && distribution.Set.AreAllEqual)
        {
            return new(IntervalMethod.Calibrated, eventless);
        }

        DefaultRule rule = OfWhatVaries(distribution, calibration, output);
        return eventless is not null && rule.Ends is { } drawn
            ? rule with
            {
                Ends = new PartlyEventlessEnds(drawn, eventless, distribution.Estimate),
            }
            : rule;
    }

    private static DefaultRule OfWhatVaries(ResamplingDistribution distribution, Calibration calibration, int output)
    {
        (Diagnosis diagnosis, BootstrapPlan plan) = (calibration.Diagnosis, calibration.Plan);
        BoundStatistic statistic = diagnosis.Statistic;
        if (plan.Layout is null)
        {
            IntervalMethod method = double.IsNaN(plan.BlockLength) ? IntervalMethod.BoundedBasic : IntervalMethod.BoundedPercentile;
            return new(method, null, $"{plan.Resolved} writes a new series, which has no blocks to take a standard error from");
        }

        BootstrapPlan blocks = calibration.OwnPlans[output];
        bool vary = distribution.Set is { AreAllEqual: false, Count: > 0 };
        if (!vary || diagnosis.Output(output, plan.Period) is null)
        {
            return FromReplicates(statistic.DoubtOfInfluence(output));
        }

        // The replicates alone cannot show what is slower than a block.
        var scale = ErrorScale.Of(diagnosis, output, blocks);
        bool isTooCoarse = statistic.GroupSize > 1 && blocks.BlockLength < LeastGroupsInABlock * statistic.GroupSize;
        if (isTooCoarse && plan.Repeats is null && !scale.Slow.IsPlain)
        {
            return FromReplicates(doubt: null);
        }

        return scale.StandardError > 0 && double.IsFinite(scale.StandardError)
            ? new(IntervalMethod.Calibrated, new CalibratedEnds(distribution, diagnosis, scale, output, plan))
            : FromReplicates("its slope on the data is 0, or the data holds only one block");

        DefaultRule FromReplicates(string? doubt)
        {
            var widening = new Widening(plan.BlockCount, calibration.UnderstatementOf(output) * plan.CentringLoss);
            var ends = new CalibratedEnds(distribution, diagnosis, new(new SlowError(new(widening.Stretch, widening.Freedom))));
            return new(IntervalMethod.Calibrated, ends) { Doubt = doubt };
        }
    }
}
