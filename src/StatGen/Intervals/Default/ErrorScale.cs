namespace StatGen;

/// <summary>
/// How far the truth may lie from an estimate, to first order: a standard error from the block sums of the influence, and Student's t,
/// bent towards the side on which those sums are skewed. No replicate's own standard error enters, so none can collapse.
/// </summary>
/// <remarks>
/// At a quantile t the distance is se t (1 + a t / 2), up to a limit, on the long side and se (1 - exp(-b t)) / b on the short one. The
/// constants come from the simulations of docs/evidence/coverage.md.
/// </remarks>
internal sealed class ErrorScale
{
    /// <summary>a and b for each unit of skewness in the estimate. Theory gives a about 2 / 3, for a skewness that is known.</summary>
    private const double LongBend = 0.8;
    private const double ShortBend = 0.4;

    /// <summary>The long side grows by at most this share. A sample that calls for more has had its large episode.</summary>
    private const double MostLengthening = 0.75;

    /// <summary>The skewness that a hidden tail adds on the long side, times the number of blocks.</summary>
    private const double HiddenSkewness = 5;

    /// <summary>The share by which the standard error grows for each unit of <see cref="SkewedColumn.Fragility"/>.</summary>
    private const double CurvedAllowance = 2.5;
    private const double LinearAllowance = 0.6;

    /// <summary>The fit behind a persistence is rough, so it may raise the variance by no more than this factor.</summary>
    private const double MostPersistenceRatio = 2;

    /// <summary>
    /// A correction r for the bias of blocks is uncertain too, so se gains this power of r, and the freedom is divided by r.
    /// </summary>
    private const double ErrorPower = 0.1;

    /// <summary>A fit of low order finds only part of what blocks overstate, so an r below 1 is raised to this power.</summary>
    private const double ExcessPower = 1.15;

    /// <summary>The share of its nominal degrees of freedom that a variance from blocks is granted.</summary>
    private const double FreedomShare = 0.93;

    /// <summary>The share of the freedom that is lost for each unit of excess kurtosis in the block sums.</summary>
    private const double KurtosisCost = 0.25;

    private const double LeastFreedom = 2;

    /// <summary>
    /// One large value makes a sample skewed and moves the estimate the same way, so it must not shorten the other side. That takes
    /// skewness in the body of the influence too.
    /// </summary>
    private static readonly Ramp SkewedBody = new(0.5, 1);

    /// <summary>Where a fit leaves less of the variance in its residuals, they are too little to scale up.</summary>
    private const double LeastShareKept = 0.01;

    private static readonly Ramp Curved = new(0, 0.25);

    private readonly double _skewness;
    private readonly double _hiddenSkewness;
    private readonly double _shortBend;

    /// <param name="profile">The output.</param>
    /// <param name="plan">The blocks.</param>
    /// <param name="isShare">Whether the influence only says which windows lie below a quantile, whose own values then bend the
    /// interval.</param>
    /// <param name="leverage">For a coefficient of least squares, what its design does to the blocks.</param>
    public ErrorScale(OutputProfile profile, BootstrapPlan plan, bool isShare, BlockLeverage? leverage = null)
    {
        SeriesProfile influence = profile.Influence;
        BlockSums sums = plan.SumBlocks(influence.Values);
        (double blockSkewness, double blockKurtosis) = SeriesProfile.Shape(sums.Values);
        double ratio = plan.IgnoresDependence ? 1 : Understatement(profile, plan);

        // Woodruff's interval runs into the tails of the data, which widens it enough.
        double doubt = isShare ? 1 : Math.Max(1, ratio);

        // Sums round the sample's own mean lack the variance of that mean.
        double variance = sums.VarianceOfMean * sums.Count / (sums.Count - 1);
        if (leverage is not null)
        {
            variance = Math.Max(variance, plan.VarianceOfMean(influence.Values) / Math.Max(LeastShareKept, 1 - leverage.Lost));
        }

        variance *= ratio < 1 ? Math.Pow(ratio, ExcessPower) : ratio;
        double allowance = plan.IgnoresDependence ? 0 : Allowance(profile.Skewed);
        StandardError = influence.Deviation * Math.Sqrt(variance) * Math.Pow(doubt, ErrorPower) * (1 + allowance);

        double nominal = FreedomShare * sums.Freedom;
        double unevenness = Math.Max(1 + (KurtosisCost * Math.Max(0, blockKurtosis - 3)), leverage?.Unevenness ?? 1);
        Freedom = Math.Max(Math.Clamp(sums.Freedom, 1, LeastFreedom), nominal / unevenness / doubt);

        // A few blocks show their skewness poorly, so it is averaged with that of single windows, raised for their dependence.
        double ofWindows = influence.Skewness * Math.Sqrt(Math.Max(1.0 / influence.Count, sums.VarianceOfMean));
        _skewness = isShare ? 0 : ((blockSkewness / Math.Sqrt(sums.Count)) + ofWindows) / 2;
        double plainness = SkewedBody.At(Math.Sign(_skewness) * influence.SkewnessOfBody);
        _shortBend = ShortBend * plainness;

        // A side is known to hide a tail only if the body of the influence, or the data itself, leans that way.
        double hiddenTail = profile.HiddenTail * Math.Max(plainness, profile.Skewed?.Weight ?? 0);
        _hiddenSkewness = isShare ? 0 : HiddenSkewness * hiddenTail / sums.Count;
    }

    /// <summary>The sum of independent errors. Their degrees of freedom combine by Satterthwaite's (1946) rule.</summary>
    private ErrorScale((double Error, ErrorScale Scale)[] parts)
    {
        StandardError = parts.Aggregate(0.0, (sum, part) => double.Hypot(sum, part.Error));
        Freedom = 1 / Sum(4, scale => 1 / scale.Freedom);
        _skewness = Sum(3, scale => scale._skewness);
        _hiddenSkewness = Sum(3, scale => scale._hiddenSkewness);

        double Sum(int power, Func<ErrorScale, double> term) =>
            parts.Sum(part => Math.Pow(part.Error / StandardError, power) * term(part.Scale));
    }

    public double StandardError { get; }

    public double Freedom { get; }

    /// <summary>
    /// The error of an output that has an influence. Under strata it is the sum of theirs, each judged as a series by itself.
    /// </summary>
    public static ErrorScale Of(Diagnosis diagnosis, int output, BootstrapPlan plan, bool isShare)
    {
        if (plan.Strata.Count == 0)
        {
            return new(diagnosis.Output(output, plan.Period)!, plan, isShare, diagnosis.Statistic.LeverageOf(output, plan));
        }

        IEnumerable<(double, ErrorScale)> parts =
            from stratum in plan.Strata
            where stratum.Varies
            let scale = Of(diagnosis.Stratum(stratum.Windows), output, stratum.Plan, isShare)
            where scale.StandardError != 0
            select (stratum.Share * scale.StandardError, scale);
        return new([.. parts]);
    }

    /// <summary>The distance from the estimate, in standard errors and with its sign, that a quantile of Student's t stands for.</summary>
    public double Bend(double t)
    {
        double size = Math.Abs(t);
        double skewness = Math.Sign(t) * _skewness;
        double shortening = -_shortBend * skewness;
        double distance = shortening > 1e-9 ? (1 - Math.Exp(-shortening * size)) / shortening : size;
        double lengthening = skewness > 0 ? size * Math.Min(MostLengthening, LongBend * (skewness + _hiddenSkewness) * size / 2) : 0;
        return Math.CopySign(distance + lengthening, t);
    }

    /// <summary>r: the variance of the influence's mean over what the blocks make of it.</summary>
    private static double Understatement(OutputProfile profile, BootstrapPlan plan)
    {
        SeriesProfile influence = profile.Influence;
        Func<int, double> shareKept = plan.ShareKept();
        double ratio = influence.Autoregression.Ratio(shareKept);

        if (profile.Persistence is not { } persistence || DefaultBlockLength.IsOverstated(influence))
        {
            return ratio;
        }

        return Math.Max(ratio, Math.Min(MostPersistenceRatio, persistence.Ratio(influence.Count, shareKept)));
    }

    /// <summary>For the large episodes that a skewed and dependent series has not had yet.</summary>
    private static double Allowance(SkewedColumn? skewed)
    {
        if (skewed is null)
        {
            return 0;
        }

        SeriesProfile column = skewed.Column.Profile;
        double dependence = 1 - (column.IndependentValues / column.Count);
        return double.Lerp(LinearAllowance, CurvedAllowance, Curved.At(skewed.Curvature)) * dependence * skewed.Fragility;
    }
}
