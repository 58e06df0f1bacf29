namespace StatGen;

/// <summary>
/// The estimator of Chan and Wei (1992). With g = floor(share n), values up to the g-th smallest and from the g-th
/// largest are left out, ties included. The autocovariance is the mean product, about the kept values' mean, of the
/// pairs that are kept whole; it is NaN where there are none. The share is from 0 to below 1/2, and lags are below n.
/// </summary>
internal static class TrimmedAutocovariance
{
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

    /// <summary>Fills in the autocovariances; the index is the lag.</summary>
    public static void Fill(ReadOnlySpan<double> x, double share, Span<double> autocovariances)
    {
        using var series = new Trimmed(x, share);
        for (int lag = 0; lag < autocovariances.Length; lag++)
        {
            autocovariances[lag] = series.MeanProduct(lag) * series.Unit * series.Unit;
        }
    }

    /// <summary>Fills in the autocorrelations; the index is the lag.</summary>
    public static void FillCorrelations(ReadOnlySpan<double> x, double share, Span<double> autocorrelations)
    {
        using var series = new Trimmed(x, share);
        double variance = series.MeanProduct(0);
        for (int lag = 0; lag < autocorrelations.Length; lag++)
        {
            autocorrelations[lag] = series.MeanProduct(lag) / variance;
        }
    }

    private readonly ref struct Trimmed
    {
        private readonly Scratch<double> _scratch;

        /// <summary>The centred values in <see cref="Unit"/>s, and a 1 for each that is kept. Both are 0 for the others.</summary>
        private readonly Span<double> _centred, _kept;

        public Trimmed(ReadOnlySpan<double> x, double share)
        {
            _scratch = new Scratch<double>(2 * x.Length);
            _centred = _scratch.Span[..x.Length];
            _kept = _scratch.Span[x.Length..];
            var (low, high) = Bounds(x, share, _centred);
            int count = 0;
            for (int t = 0; t < x.Length; t++)
            {
                int keep = (x[t] > low ? 1 : 0) & (x[t] < high ? 1 : 0);
                (_kept[t], _centred[count]) = (keep, x[t]);
                count += keep;
            }

            double mean = count > 0 ? Reductions.Mean(_centred[..count]) : 0;
            for (int t = 0; t < x.Length; t++)
            {
                _centred[t] = _kept[t] > 0 ? x[t] - mean : 0;
            }

            Unit = Magnitude.Standardize(_centred, 0, _centred);
        }

        public double Unit { get; }

        public double MeanProduct(int lag) => Reductions.Dot(_centred[lag..], _centred) / Reductions.Dot(_kept[lag..], _kept);

        public void Dispose() => _scratch.Dispose();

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
