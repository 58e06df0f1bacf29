using System.Runtime.InteropServices;

namespace StatGen.Robust;

/// <summary>Partial autocorrelations at lags 0 to maxLag; the index is the lag, and lag 0 has 1.</summary>
public static class PartialAutocorrelation
{
    /// <summary>
    /// The Durbin-Levinson recursion on any estimator's autocorrelations; on the sample ones, R's <c>pacf</c>. Robust
    /// autocorrelations need not be those of any stationary process. From the first lag at which they are not, the result is NaN.
    /// </summary>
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
        double[] correlations = Autocorrelation.Of(x, maxLag, estimator, cancellationToken),
            partials = new double[correlations.Length];
        DurbinLevinson.Solve(correlations, new double[maxLag], partials, cancellation: cancellationToken);
        partials[0] = correlations[0];
        return partials;
    }
}
