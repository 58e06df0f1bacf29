namespace StatGen;

/// <summary>
/// The estimator of Chan and Wei (1992). With g = floor(share n), values up to the g-th smallest and from the g-th
/// largest are left out, ties included. The autocovariance is the mean product, about the kept values' mean, of the
/// pairs that are kept whole; it is NaN where there are none. The share is from 0 to below 1/2, and lags are below n.
/// </summary>
internal static class TrimmedAutocovariance
{
    public static double CheckShare(double share) =>
        share is >= 0 and < 0.5
            ? share
            : throw Guard.Error(nameof(share), $"share must be from 0 to below 0.5, such as 0.05 for 5% at each end, but is {share}.");

    public static double At(ReadOnlySpan<double> x, int lag, double share)
    {
        using var series = new Trimmed(x, share);
        return series.MeanProduct(lag) * series.Unit * series.Unit;
    }

    /// <summary>The ratio to lag 0. The two rest on different pairs, so it can lie beyond 1.</summary>
    public static double CorrelationAt(ReadOnlySpan<double> x, int lag, double share)
    {
        using var series = new Trimmed(x, share);
        return series.MeanProduct(lag) / series.MeanProduct(0);
    }

    /// <summary>
    /// Of pairs given apart, as when they are the ends of resampled windows. The bounds, the mean and the variance are those of u.
    /// </summary>
    public static double Correlation(ReadOnlySpan<double> u, ReadOnlySpan<double> v, double share)
    {
        using var series = new Trimmed(u, share);
        return series.MeanProductWith(v) / series.MeanProduct(0);
    }

    /// <summary>Fills in the autocovariances; the index is the lag.</summary>
    public static void Fill(ReadOnlySpan<double> x, double share, Span<double> autocovariances, CancellationToken cancellation = default)
    {
        using var series = new Trimmed(x, share);
        for (int lag = 0; lag < autocovariances.Length; lag++)
        {
            cancellation.ThrowIfCancellationRequested();
            autocovariances[lag] = series.MeanProduct(lag) * series.Unit * series.Unit;
        }
    }

    /// <summary>Fills in the autocorrelations; the index is the lag.</summary>
    public static void FillCorrelations(
        ReadOnlySpan<double> x,
        double share,
        Span<double> autocorrelations,
        CancellationToken cancellation = default
    )
    {
        using var series = new Trimmed(x, share);
        double variance = series.MeanProduct(0);
        for (int lag = 0; lag < autocorrelations.Length; lag++)
        {
            cancellation.ThrowIfCancellationRequested();
            autocorrelations[lag] = series.MeanProduct(lag) / variance;
        }
    }

    private readonly ref struct Trimmed
    {
        private readonly Scratch<double> _scratch;

        /// <summary>The centred values in <see cref="Unit"/>s, and a 1 for each that is kept. Both are 0 for the others.</summary>
        private readonly Span<double> _centred,
            _kept;

        private readonly double _low,
            _high,
            _mean;

        public Trimmed(ReadOnlySpan<double> x, double share)
        {
            _scratch = new Scratch<double>(2 * x.Length);
            _centred = _scratch.Span[..x.Length];
            _kept = _scratch.Span[x.Length..];
            (_low, _high) = Bounds(x, share, _centred);
            int count = 0;
            for (int t = 0; t < x.Length; t++)
            {
                int keep = Keeps(x[t]);
                (_kept[t], _centred[count]) = (keep, x[t]);
                count += keep;
            }

            _mean = count > 0 ? Reductions.Mean(_centred[..count]) : 0;
            for (int t = 0; t < x.Length; t++)
            {
                _centred[t] = _kept[t] > 0 ? x[t] - _mean : 0;
            }

            Unit = Magnitude.Standardize(_centred, 0, _centred);
        }

        public double Unit { get; }

        public double MeanProduct(int lag) => Reductions.Dot(_centred[lag..], _centred) / Reductions.Dot(_kept[lag..], _kept);

        public double MeanProductWith(ReadOnlySpan<double> other)
        {
            double sum = 0,
                pairs = 0,
                factor = 1 / Unit;
            for (int t = 0; t < other.Length; t++)
            {
                if (Keeps(other[t]) == 1)
                {
                    sum += _centred[t] * ((other[t] - _mean) * factor);
                    pairs += _kept[t];
                }
            }

            return sum / pairs;
        }

        public void Dispose() => _scratch.Dispose();

        private int Keeps(double value) => (value > _low ? 1 : 0) & (value < _high ? 1 : 0);

        private static (double Low, double High) Bounds(ReadOnlySpan<double> x, double share, Span<double> scratch)
        {
            // 0.29 * 100 is just under 29.
            int cut = Math.Min((int)(share * x.Length * (1 + 1e-15)), x.Length / 2);
            x.CopyTo(scratch);
            return cut == 0
                ? (double.NegativeInfinity, double.PositiveInfinity)
                : (Selection.Smallest(scratch, cut - 1), Selection.Smallest(scratch, x.Length - cut));
        }
    }
}
