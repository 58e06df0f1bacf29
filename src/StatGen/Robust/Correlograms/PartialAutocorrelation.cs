namespace StatGen.Robust;

/// <summary>Partial autocorrelations at lags 0 to maxLag; the index is the lag, and lag 0 has 1.</summary>
public static class PartialAutocorrelation
{
    /// <summary>
    /// The Durbin-Levinson recursion on any estimator's autocorrelations; on the sample ones, R's <c>pacf</c>. Robust
    /// autocorrelations need not be those of any stationary process. From the first lag at which they are not, the result is NaN.
    /// </summary>
    /// <inheritdoc cref="Autocorrelation.Of"/>
    public static double[] Of(ReadOnlySpan<double> x, int maxLag, AutocorrelationEstimator? estimator = null)
    {
        double[] correlations = Autocorrelation.Of(x, maxLag, estimator),
            partials = new double[correlations.Length];
        DurbinLevinson.Solve(correlations, new double[maxLag], partials);
        partials[0] = correlations[0];
        return partials;
    }
}
