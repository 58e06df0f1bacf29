namespace StatGen;

/// <summary>
/// How far the mean of an output's influence may lie from 0: a standard error from its block sums, times Student's t, and times a
/// stretch on the side where the sample may lack its largest values. A monotone change of the output changes only its unit.
/// </summary>
/// <param name="StandardError">In the units of the influence.</param>
/// <param name="Freedom">The degrees of freedom of t.</param>
/// <param name="Below">The stretch of the lower end, at least 1.</param>
/// <param name="Above">That of the upper end.</param>
internal sealed record ErrorScale(double StandardError, double Freedom, double Below, double Above)
{
    /// <summary>Where a fit leaves less of the variance in its residuals, they are too little to scale up.</summary>
    private const double LeastShareKept = 0.01;

    /// <summary>The error of an output that has an influence.</summary>
    public static ErrorScale Of(Diagnosis diagnosis, int output, BootstrapPlan plan)
    {
        (SeriesProfile influence, Tuning tuning) = (diagnosis.Output(output, plan.Period)!, diagnosis.Tuning);
        BlockSums sums = plan.SumBlocks(influence.Values);
        (double error, double freedom) =
            plan.Strata.Count > 0 ? SumOverStrata(diagnosis, output, plan) : ErrorOf(diagnosis, output, plan, sums);
        double ofWindows = SeriesProfile.Shape(Stratum.CentredIn(plan.Strata, influence.Values)).Skewness;
        double skewness = SeriesProfile.Shape(sums.Values).Skewness / Math.Sqrt(sums.Count);
        double[] pulls = [0, .. PullsOfEpisodes(diagnosis, output, plan)];
        return new(error, freedom, Stretch(-1), Stretch(1));

        double Stretch(int side)
        {
            double lopsidedness = Math.Clamp(((side * ofWindows) - tuning.LopsidedFrom) / (tuning.LopsidedAt - tuning.LopsidedFrom), 0, 1);
            double ofSkewness = tuning.SkewStretch * Math.Max(0, (side * skewness) - (tuning.SkewNoise / sums.Count));
            double ofHiddenTail = tuning.HiddenTail * lopsidedness / (sums.Count * sums.Count);
            double ofEpisodes = tuning.EpisodeStretch * pulls.Max(pull => side * pull);
            return 1 + Math.Min(ofSkewness + ofHiddenTail, tuning.MostStretch) + Math.Min(ofEpisodes, tuning.MostStretch);
        }
    }

    private static (double Error, double Freedom) ErrorOf(Diagnosis diagnosis, int output, BootstrapPlan plan, BlockSums sums)
    {
        // Sums round the sample's own mean lack the variance of that mean.
        SeriesProfile influence = diagnosis.Output(output, plan.Period)!;
        (double variance, double freedom) = (sums.VarianceOfMean * sums.Count / (sums.Count - 1), sums.Freedom);
        if (diagnosis.Statistic.LeverageOf(output, plan) is { } leverage)
        {
            variance = Math.Max(variance, plan.VarianceOfMean(influence.Values) / Math.Max(LeastShareKept, 1 - leverage.Lost));
            freedom /= Math.Max(1, leverage.Unevenness);
        }

        bool cutsDependence = !plan.IgnoresDependence && !plan.KeepsClusters;
        variance *= cutsDependence ? Math.Pow(influence.Autoregression.Ratio(plan.ShareKept()), diagnosis.Tuning.Recolouring) : 1;
        return (influence.Deviation * Math.Sqrt(variance), Math.Max(freedom, Math.Clamp(sums.Freedom, 1, 2)));
    }

    /// <summary>One for each column, in each stratum. Among k like strata each has 1 / sqrt(k) of its own, as skewness has.</summary>
    private static IEnumerable<double> PullsOfEpisodes(Diagnosis diagnosis, int output, BootstrapPlan plan) =>
        plan is { IsInTimeOrder: true, IgnoresDependence: false }
            ? diagnosis.Columns(plan.Period).Select(column => PullOfEpisodes(column, diagnosis, diagnosis.Output(output, plan.Period)!))
            : from stratum in plan.Strata
            from pull in PullsOfEpisodes(diagnosis.Stratum(stratum.Windows), output, stratum.Plan)
            select Math.Sqrt(stratum.Share) * pull;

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

    /// <summary>Each stratum is judged by itself. Their degrees of freedom combine by Satterthwaite's (1946) rule.</summary>
    private static (double Error, double Freedom) SumOverStrata(Diagnosis diagnosis, int output, BootstrapPlan plan)
    {
        (double Error, double Freedom)[] parts =
        [
            .. from stratum in plan.Strata
            where stratum.Varies
            let own = diagnosis.Stratum(stratum.Windows)
            let part = ErrorOf(own, output, stratum.Plan, stratum.Plan.SumBlocks(own.Output(output, stratum.Plan.Period)!.Values))
            where part.Error != 0
            select (stratum.Share * part.Error, part.Freedom),
        ];
        double error = parts.Aggregate(0.0, (sum, part) => double.Hypot(sum, part.Error));
        return (error, 1 / parts.Sum(part => Math.Pow(part.Error / error, 4) / part.Freedom));
    }
}
