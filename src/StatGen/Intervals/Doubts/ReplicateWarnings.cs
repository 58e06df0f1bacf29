namespace StatGen;

/// <summary>What the replicates show that the default interval cannot fully allow for.</summary>
internal static class ReplicateWarnings
{
    /// <summary>In standard errors. An end moves out by the bias, but one this large is only roughly known.</summary>
    private const double MostBias = 0.5;

    /// <summary>
    /// The outer hundredth of the replicates may lie this many of the influence's standard errors from their median. A mean reaches
    /// about 4 where one value holds all its variance, and a ratio passes 5 where its denominator is within about 4 of its own of 0.
    /// </summary>
    private const double MostReach = 5;

    /// <summary>The allowance for Monte Carlo error, times the root of the number of replicates.</summary>
    private const double ReachNoise = 3;

    public static IEnumerable<Warning> For(ResamplingDistribution distribution, Calibration calibration, int output, DefaultRule rule)
    {
        if (rule.Method != IntervalMethod.Calibrated || !double.IsFinite(distribution.Estimate))
        {
            yield break;
        }

        string? doubt = rule.Doubt ?? DoubtOfReach(distribution, calibration, output);
        if (doubt is not null)
        {
            yield return new(
                WarningKind.UnreliableGradient,
                $"The default interval of {distribution.Mention} is made from percentiles and may cover less than it claims, "
                    + $"because {doubt}."
            );
        }

        if (calibration.Diagnosis.Statistic.WithinBatches?[output].Rounding is { } rounding && rounding > rule.Ends!.StandardError / 2)
        {
            yield return new Warning(
                WarningKind.RoundedValues,
                $"The stream has rounded its values, which may move {distribution.Mention} by {rounding:G2}. "
                    + $"Each end of the interval lies that much further out.",
                Remedy.InCode("If the values vary little for their size, subtract a typical one in the kernel.")
            ).AsNote();
        }

        // The replicates of a count or of tied values may be lopsided although most of them equal the estimate.
        if (Math.Abs(rule.Ends!.Bias) > MostBias && distribution.Set.Quantile(0.5) != distribution.Centre)
        {
            yield return OfBias(distribution, rule.Ends.Bias, calibration.Diagnosis.Statistic.DependsOnOrder(output));
        }
    }

    private static Warning OfBias(ResamplingDistribution distribution, double bias, bool dependsOnOrder)
    {
        string side = bias > 0 ? "above" : "below";
        Phrase found = $"The replicates of {distribution.Mention} lie {side} its estimate, by {Math.Abs(bias):0.#} standard errors";
        return dependsOnOrder
            ? new(
                WarningKind.LargeBias,
                $"{found}. It depends on the order of the rows, which resampling destroys beyond a block, so the interval may miss.",
                Remedy.InCode(
                    "For a trend, bootstrap an OlsRegression on time. For lags, use verbs and a Dimension. Else use a model's scheme."
                )
            )
            : new(
                WarningKind.LargeBias,
                $"{found}, as when a statistic is optimised or is the best of several. The estimate is then biased the same way. "
                    + $"The interval has moved for that, but may still miss.",
                Remedy.InCode("To judge the best of many, use ModelComparison.Spa or StepM. For fitted weights, judge them on later rows.")
            );
    }

    private static string? DoubtOfReach(ResamplingDistribution distribution, Calibration calibration, int output)
    {
        (BoundStatistic statistic, BootstrapPlan plan, ReplicateSet set) = (
            calibration.Diagnosis.Statistic,
            calibration.Plan,
            distribution.Set
        );
        if (
            plan is { Layout: null } or { Repeats: not null }
            || statistic.HasQuantile
            || !statistic.HasInfluence(output)
            || set.AreAllEqual
        )
        {
            return null;
        }

        SeriesProfile influence = calibration.Diagnosis.Output(output, plan.Period)!;
        double explained = influence.Deviation * Math.Sqrt(plan.VarianceOfMean(influence.Values));
        double median = set.Quantile(0.5);
        double reach = distribution.SpreadFactor * Math.Max(set.Quantile(0.99) - median, median - set.Quantile(0.01));
        return reach > MostReach * (1 + (ReachNoise / Math.Sqrt(set.Count))) * explained
            ? "its replicates spread much further than its slope on the data explains, as when it divides by a number that may be near 0 "
                + "or a few rows decide it"
            : null;
    }
}
