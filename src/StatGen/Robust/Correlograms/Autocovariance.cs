using System.Runtime.InteropServices;

namespace StatGen.Robust;

/// <summary>Autocovariances at lags 0 to maxLag; the index is the lag.</summary>
public static class Autocovariance
{
    /// <summary>The autocovariances by any estimator. Only the sample ones are sure to be positive semidefinite.</summary>
    /// <inheritdoc cref="Autocorrelation.Of(ReadOnlySpan{double}, int, AutocorrelationEstimator)"/>
    public static double[] Of(ReadOnlySpan<double> x, int maxLag, AutocorrelationEstimator? estimator = null) =>
        Of(x, maxLag, estimator, CancellationToken.None);

    /// <summary>The same, which a token can stop: <c>Of(x, 20, estimator, token)</c>.</summary>
    /// <inheritdoc cref="Autocorrelation.Of(ReadOnlySpan{double}, int, AutocorrelationEstimator)"/>
    /// <exception cref="OperationCanceledException">The token was cancelled.</exception>
    public static double[] Of(
        ReadOnlySpan<double> x,
        int maxLag,
        [Optional] AutocorrelationEstimator? estimator,
        CancellationToken cancellationToken
    )
    {
        estimator ??= AutocorrelationEstimator.Sample;
        double[] covariances = estimator.NewCorrelogram(x, maxLag);
        estimator.FillCovariances(Rounding.Settle(x), covariances, cancellationToken);
        return covariances;
    }
}
