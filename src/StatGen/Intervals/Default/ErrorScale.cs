namespace StatGen;

/// <summary>
/// How far the mean of an output's influence may lie from 0: a standard error from its block sums, times Student's t, and times a
/// stretch on the side where the sample may lack its largest values. Apart from its unit it is the same for any monotone change of the output.
/// </summary>
/// <param name="StandardError">In the units of the influence.</param>
/// <param name="Freedom">The degrees of freedom of t.</param>
/// <param name="Below">The stretch of the lower end, at least 1.</param>
/// <param name="Above">That of the upper end.</param>
internal sealed record ErrorScale(double StandardError, double Freedom, double Below, double Above)
{
    /// <summary>Where a fit leaves less of the variance in its residuals, they are too little to scale up.</summary>
    private const double LeastShareKept = 0.01;

    /// <summary>The error of an output that has an influence. Under strata it is the sum of theirs, each judged by itself.</summary>
    public static ErrorScale Of(Diagnosis diagnosis, int output, BootstrapPlan plan)
    {
        if (plan.Strata.Count > 0)
        {
            IEnumerable<ErrorScale> parts =
                from stratum in plan.Strata
                where stratum.Varies
                let scale = Of(diagnosis.Stratum(stratum.Windows), output, stratum.Plan)
                where scale.StandardError != 0
                select scale with
                {
                    StandardError = stratum.Share * scale.StandardError,
                };
            return Sum([.. parts]);
        }

        (SeriesProfile influence, Tuning tuning) = (diagnosis.Output(output, plan.Period)!, diagnosis.Tuning);
        BlockSums sums = plan.SumBlocks(influence.Values);
        (double variance, double freedom) = (sums.VarianceOfMean * sums.Count / (sums.Count - 1), sums.Freedom);
        if (diagnosis.Statistic.LeverageOf(output, plan) is { } leverage)
        {
            variance = Math.Max(variance, plan.VarianceOfMean(influence.Values) / Math.Max(LeastShareKept, 1 - leverage.Lost));
            freedom /= Math.Max(1, leverage.Unevenness);
        }

        bool hasDependence = !plan.IgnoresDependence && !plan.KeepsClusters;
        variance *= hasDependence ? Math.Pow(influence.Autoregression.Ratio(plan.ShareKept()), tuning.Recolouring) : 1;
        double skewness = SeriesProfile.Shape(sums.Values).Skewness / Math.Sqrt(sums.Count);
        double[] pulls = hasDependence
            ? [.. diagnosis.Columns(plan.Period).Select(column => PullOfEpisodes(column, diagnosis, influence))]
            : [0];
        return new(influence.Deviation * Math.Sqrt(variance), Math.Max(freedom, Math.Clamp(sums.Freedom, 1, 2)), Stretch(-1), Stretch(1));

        double Stretch(int side)
        {
            double lopsidedness = Math.Clamp(
                ((side * influence.Skewness) - tuning.LopsidedFrom) / (tuning.LopsidedAt - tuning.LopsidedFrom),
                0,
                1
            );
            double ofSkewness = tuning.SkewStretch * Math.Max(0, (side * skewness) - (tuning.SkewNoise / sums.Count));
            double ofHiddenTail = tuning.HiddenTail * lopsidedness / (sums.Count * sums.Count);
            double ofEpisodes = tuning.EpisodeStretch * pulls.Max(pull => side * pull);
            return 1 + Math.Min(ofSkewness + ofHiddenTail, tuning.MostStretch) + Math.Clamp(ofEpisodes, 0, tuning.MostStretch);
        }
    }

    /// <summary>
    /// A calm stretch of a skewed and dependent series shows nothing in the influence, but the column's own skewness gives it away. This is
    /// the skewness that dependence adds to the column's mean, times the influence's correlation with the column's square past a line.
    /// </summary>
    private static double PullOfEpisodes(SeriesProfile column, Diagnosis diagnosis, SeriesProfile influence)
    {
        double skewness = Math.Abs(column.Skewness) * Math.Sqrt((1 / column.IndependentValues) - (1.0 / column.Count));

        // Where the farthest value counts for no more than others do, as in a quantile, a larger one would change nothing.
        return skewness == 0 || influence.IsSharedByOver(column.Farthest, diagnosis.Statistic.GroupSize)
            ? 0
            : skewness * Reductions.Dot(column.Curve, influence.Values) / column.Count;
    }

    /// <summary>Of independent errors. Their degrees of freedom combine by Satterthwaite's (1946) rule, and their stretches as skewness does.</summary>
    private static ErrorScale Sum(ErrorScale[] parts)
    {
        double error = parts.Aggregate(0.0, (sum, part) => double.Hypot(sum, part.StandardError));
        return new(
            error,
            1 / Weighed(4, part => 1 / part.Freedom),
            1 + Weighed(3, part => part.Below - 1),
            1 + Weighed(3, part => part.Above - 1)
        );

        double Weighed(int power, Func<ErrorScale, double> term) =>
            parts.Sum(part => Math.Pow(part.StandardError / error, power) * term(part));
    }
}
