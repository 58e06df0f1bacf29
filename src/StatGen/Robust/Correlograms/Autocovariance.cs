namespace StatGen.Robust;

/// <summary>Autocovariances at lags 0 to maxLag; the index is the lag.</summary>
public static class Autocovariance
{
    /// <summary>The autocovariances by any estimator. Only the sample ones are sure to be positive semidefinite.</summary>
    /// <inheritdoc cref="Autocorrelation.Of"/>
    public static double[] Of(ReadOnlySpan<double> x, int maxLag, AutocorrelationEstimator? estimator = null)
    {
        estimator ??= AutocorrelationEstimator.Sample;
        double[] covariances = estimator.NewCorrelogram(x, maxLag);
        estimator.FillCovariances(x, covariances);
        return covariances;
    }
}
