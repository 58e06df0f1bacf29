using StatGen.Models;

namespace StatGen.Robust;

/// <summary>A way to estimate autocorrelations, and with them autocovariances and partial autocorrelations.</summary>
public abstract class AutocorrelationEstimator
{
    private readonly string _name;

    private protected AutocorrelationEstimator(FormattableString name, int leastPairs) =>
        (_name, LeastPairs) = (FormattableString.Invariant(name), leastPairs);

    /// <summary>The sum of (x[t] - mean)(x[t + lag] - mean) over n, as R's <c>acf</c>. One outlier can pull it to 0.</summary>
    public static AutocorrelationEstimator Sample { get; } = new SampleEstimator();

    /// <summary>
    /// Ma and Genton (2000). With u the series without its last lag values and v without its first, the autocovariance is
    /// (Qn(u + v)^2 - Qn(u - v)^2) / 4, and the autocorrelation is that difference over the sum of the two squares.
    /// </summary>
    public static AutocorrelationEstimator MaGenton { get; } = new MaGentonEstimator();

    /// <summary>The fewest pairs (x[t], x[t + lag]) that give an estimate.</summary>
    internal int LeastPairs { get; }

    /// <summary>
    /// Chan and Wei (1992). With g = floor(share n), values up to the g-th smallest and from the g-th largest are left out.
    /// The autocovariance is the mean product, about the kept values' mean, of the pairs that are kept whole.
    /// Lags rest on different pairs, so an autocorrelation can lie beyond 1.
    /// </summary>
    /// <param name="share">The share to leave out at each end, from 0 to below 0.5.</param>
    public static AutocorrelationEstimator Trimmed(double share = 0.05) => new TrimmedEstimator(TrimmedAutocovariance.CheckShare(share));

    /// <summary>
    /// The mean, over replicates of the fast and robust bootstrap, of the MM slope of x[t] on x[t - lag] (Bussi, Marí and
    /// Méndez). As a slope it can lie beyond 1. The autocovariance is this times Qn(x)^2.
    /// </summary>
    /// <param name="guard">
    /// Whether a pair gets no weight where x[t - lag] lies over 3 MADs from the median, and beyond the peaks that the series climbs to
    /// step by step. False gives plain MM, as in the paper.
    /// </param>
    /// <param name="replicates">The number of replicates, each of independently drawn pairs.</param>
    /// <param name="seed">The seed of the draws. It is fixed by default, so the same data give the same estimate.</param>
    public static AutocorrelationEstimator FastRobust(bool guard = true, int replicates = 1000, long seed = 0) =>
        new FastRobustEstimator(guard, Guard.InRange(replicates, 1, Limits.MaxReplicates), seed);

    /// <summary>The estimator's name and settings.</summary>
    public override string ToString() => _name;

    /// <summary>Checks the arguments that every correlogram has, and makes room for its values.</summary>
    internal double[] NewCorrelogram(ReadOnlySpan<double> x, int maxLag)
    {
        Guard.AllFinite(x);
        if (x.Length < LeastPairs || x.Length > Limits.MaxRows)
        {
            throw Guard.Error(nameof(x), $"x must hold from {LeastPairs} to {Limits.MaxRows} values for {this}, but holds {x.Length}.");
        }

        return new double[Guard.InRange(maxLag, 0, x.Length - LeastPairs) + 1];
    }

    /// <summary>The index is the lag.</summary>
    internal abstract void FillCorrelations(ReadOnlySpan<double> x, Span<double> correlations, CancellationToken cancellation);

    /// <summary>The index is the lag.</summary>
    internal abstract void FillCovariances(ReadOnlySpan<double> x, Span<double> covariances, CancellationToken cancellation);

    private sealed class SampleEstimator() : AutocorrelationEstimator($"Sample", leastPairs: 1)
    {
        internal override void FillCorrelations(ReadOnlySpan<double> x, Span<double> correlations, CancellationToken cancellation) =>
            SampleAutocovariance.FillCorrelations(x, correlations, cancellation);

        internal override void FillCovariances(ReadOnlySpan<double> x, Span<double> covariances, CancellationToken cancellation) =>
            SampleAutocovariance.Fill(x, covariances, cancellation);
    }

    private sealed class TrimmedEstimator(double share) : AutocorrelationEstimator($"Trimmed({share})", leastPairs: 1)
    {
        internal override void FillCorrelations(ReadOnlySpan<double> x, Span<double> correlations, CancellationToken cancellation) =>
            TrimmedAutocovariance.FillCorrelations(x, Share, correlations, cancellation);

        internal override void FillCovariances(ReadOnlySpan<double> x, Span<double> covariances, CancellationToken cancellation) =>
            TrimmedAutocovariance.Fill(x, Share, covariances, cancellation);

        private double Share { get; } = share;
    }

    private sealed class MaGentonEstimator() : AutocorrelationEstimator($"MaGenton", leastPairs: 2)
    {
        internal override void FillCorrelations(ReadOnlySpan<double> x, Span<double> correlations, CancellationToken cancellation)
        {
            correlations[0] = ModelChecks.IsConstant(x) ? double.NaN : 1;
            for (int lag = 1; lag < correlations.Length; lag++)
            {
                cancellation.ThrowIfCancellationRequested();
                correlations[lag] = MaGentonAutocovariance.CorrelationAt(x, lag);
            }
        }

        internal override void FillCovariances(ReadOnlySpan<double> x, Span<double> covariances, CancellationToken cancellation)
        {
            for (int lag = 0; lag < covariances.Length; lag++)
            {
                cancellation.ThrowIfCancellationRequested();
                covariances[lag] = MaGentonAutocovariance.At(x, lag);
            }
        }
    }
}
