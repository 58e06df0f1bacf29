namespace StatGen;

/// <summary>
/// How far blocks misjudge the variance of a series' mean. A block of l windows keeps only 1 - k / l of the
/// autocovariance at lag k, which understates positive dependence and negative dependence alike. An autoregression
/// fitted to the series says by how much, as in the recolouring of Andrews and Monahan (1992).
/// </summary>
internal sealed class BlockBias
{
    private const double NegligibleCorrelation = 1e-6;

    /// <summary>
    /// The model's autocorrelations, from lag 0 until they have died out. None is left but lag 0 where the data shows no dependence.
    /// </summary>
    private readonly List<double> _correlations = [1];
    private readonly int _n;

    public BlockBias(double[] series)
    {
        _n = series.Length;
        double[] sample = new double[Math.Min(_n / 4, Math.Min(30, (int)(2 * Math.Cbrt(_n)) + 3)) + 1];
        SampleAutocovariance.FillCorrelations(series, sample);
        int order = Order(sample);
        if (order > 0)
        {
            Fit(sample, order);

            // Autocovariances about the sample's mean fall short by the variance of that mean. This matters where
            // dependence lasts, so put it back and fit again.
            double meanVariance = Math.Min(0.5, LongRun(lag => 1 - ((double)lag / _n)) / _n);
            if (meanVariance > 1.0 / _n)
            {
                Fit([.. sample.Select((r, lag) => (r * (1 - meanVariance)) + meanVariance)], order);
            }
        }
    }

    /// <summary>The standard error of a centred series' mean, from the plan's block sums and less their bias.</summary>
    public static double CorrectedError(BootstrapPlan plan, double[] centred) =>
        Math.Sqrt(plan.VarianceOfMean(centred) * Ratio(plan, centred));

    /// <summary>The variance of a series' mean over what a plan makes of it; 1 where it draws no blocks.</summary>
    public static double Ratio(BootstrapPlan plan, double[] series) =>
        plan switch
        {
            { IgnoresDependence: true } or { Layout: null } or { Repeats: not null } => 1,
            { Strata.Count: > 0 } => RatioOverStrata(plan, series),
            _ => new BlockBias(Seasons.Remove(series, plan.Period, plan.Windows)).Ratio(plan.ShareKept()),
        };

    /// <summary>The variance of the mean over what blocks make of it, given the share of each lag that they keep.</summary>
    public double Ratio(Func<int, double> shareKept)
    {
        double ratio = LongRun(lag => 1 - ((double)lag / _n)) / LongRun(shareKept);
        return double.IsFinite(ratio) && ratio > 0 ? ratio : 1;
    }

    private static double RatioOverStrata(BootstrapPlan plan, double[] series)
    {
        double corrected = plan.Strata.Sum(stratum => Math.Pow(stratum.Share * CorrectedError(stratum.Plan, stratum.Centred(series)), 2));
        double ratio = corrected / plan.VarianceOfMean(series);
        return double.IsFinite(ratio) && ratio > 0 ? ratio : 1;
    }

    /// <summary>AIC's order, but 0 unless the stricter BIC finds dependence too: on white noise a fit would only add error.</summary>
    private int Order(double[] sample)
    {
        double[] variances = new double[sample.Length];
        int reached = DurbinLevinson.Solve(sample, new double[sample.Length - 1], variances: variances);
        return reached == 0 || Best(Math.Log(_n)) == 0 ? 0 : Best(2);

        int Best(double penalty) => Enumerable.Range(0, reached + 1).MinBy(order => (_n * Math.Log(variances[order])) + (penalty * order));
    }

    private void Fit(double[] sample, int order)
    {
        double[] coefficients = new double[order];
        order = DurbinLevinson.Solve(sample, coefficients);
        _correlations.Clear();
        _correlations.AddRange(sample.AsSpan(0, order + 1));
        for (int lag = order + 1, quiet = 0; lag < _n && quiet < order; lag++)
        {
            double next = 0;
            for (int j = 0; j < order; j++)
            {
                next += coefficients[j] * _correlations[lag - 1 - j];
            }

            _correlations.Add(next);
            quiet = Math.Abs(next) < NegligibleCorrelation ? quiet + 1 : 0;
        }
    }

    private double LongRun(Func<int, double> weight) =>
        1 + (2 * Enumerable.Range(1, _correlations.Count - 1).Sum(lag => weight(lag) * _correlations[lag]));
}
