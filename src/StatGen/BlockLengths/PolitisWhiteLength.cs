namespace StatGen;

/// <summary>
/// The block lengths that minimise the mean squared error of a mean's bootstrap variance (Politis and White, 2004, as
/// corrected by Patton, Politis and White, 2009), with the quantities behind them.
/// </summary>
/// <remarks>
/// With autocovariances R and a flat-top window w, G = sum of w(k / M) |k| R(k) and g = sum of w(k / M) R(k), over lags of
/// both signs. The length is (2 G^2 n / D)^(1/3), where D is 2 g^2 for stationary blocks and 4 g^2 / 3 for circular ones. Both
/// are capped at min(3 sqrt(n), n / 3) and are not rounded; on a cyclic series they may be below 1.
/// </remarks>
public sealed class PolitisWhiteLength
{
    internal PolitisWhiteLength(ReadOnlySpan<double> x, CancellationToken cancellation = default)
    {
        int n = x.Length,
            quietRun = Math.Max(5, (int)Math.Log10(n)),
            mostLags = Math.Min(n - 1, (int)Math.Ceiling(Math.Sqrt(n)) + quietRun);
        var correlations = new LazyCorrelogram(x, cancellation);

        // The first lag from which a whole run of autocorrelations is insignificant.
        double bound = 2 * Math.Sqrt(Math.Log10(n) / n);
        int quietFrom = 1;
        for (int lag = 1; lag < quietFrom + quietRun && lag <= mostLags; lag++)
        {
            quietFrom = Math.Abs(correlations[lag]) >= bound ? lag + 1 : quietFrom;
        }

        Bandwidth = quietFrom + quietRun > mostLags ? mostLags : Math.Min(2 * quietFrom, mostLags);
        SignificantLags = quietFrom - 1;
        double weighted = 0,
            longRun = 1;
        for (int lag = 1; lag <= Bandwidth; lag++)
        {
            double term = 2 * Math.Min(1, 2 * (1 - ((double)lag / Bandwidth))) * correlations[lag];
            weighted += lag * term;
            longRun += term;
        }

        (LongRunVariance, WeightedAutocovariance) = (longRun * correlations.Variance, weighted * correlations.Variance);
        double cubed = weighted == 0 ? 0 : n * Math.Pow(weighted / longRun, 2),
            most = Math.Ceiling(Math.Min(3 * Math.Sqrt(n), n / 3.0));
        (Stationary, Circular) = (Math.Min(Math.Cbrt(cubed), most), Math.Min(Math.Cbrt(1.5 * cubed), most));
    }

    /// <summary>The mean length for <see cref="Scheme.Stationary"/>.</summary>
    public double Stationary { get; }

    /// <summary>The length for circular or moving blocks.</summary>
    public double Circular { get; }

    /// <summary>The last lag whose autocorrelation passes 2 sqrt(log10(n) / n) before five in a row stay below it.</summary>
    public int SignificantLags { get; }

    /// <summary>M, the number of lags that the sums take in.</summary>
    public int Bandwidth { get; }

    /// <summary>g, the estimate of n times the variance of the mean.</summary>
    public double LongRunVariance { get; }

    /// <summary>G. Blocks of length l underestimate the long-run variance by about G / l.</summary>
    public double WeightedAutocovariance { get; }

    /// <summary>The lengths and the working.</summary>
    public override string ToString() =>
        Invariant.Text(
            $"Politis-White: stationary {Stationary:0.00}, circular {Circular:0.00} (significant lags {SignificantLags}, "
                + $"M = {Bandwidth}, G = {WeightedAutocovariance:G4}, g = {LongRunVariance:G4})"
        );

    /// <summary>Autocorrelations on demand. The rule mostly stops after a few lags, long before an FFT would pay.</summary>
    private readonly ref struct LazyCorrelogram(ReadOnlySpan<double> x, CancellationToken cancellation)
    {
        private readonly ReadOnlySpan<double> _x = x;
        private readonly double _mean = Reductions.Mean(x);
        private readonly List<double> _products = [];

        public double Variance => Product(0) / _x.Length;

        public double this[int lag] => double.IsNormal(Product(0)) ? Product(lag) / Product(0) : 0;

        private double Product(int lag)
        {
            while (_products.Count <= lag)
            {
                cancellation.ThrowIfCancellationRequested();
                _products.Add(Reductions.CrossProducts(_x[_products.Count..], _mean, _x, _mean));
            }

            return _products[lag];
        }
    }
}
