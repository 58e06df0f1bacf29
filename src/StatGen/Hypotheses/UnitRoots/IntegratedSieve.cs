using System.Runtime.CompilerServices;
using StatGen.Models;

namespace StatGen.Hypotheses;

/// <summary>
/// Makes series with one column's short-run dynamics and a unit root: an autoregression of its changes, summed.
/// Each residual keeps its place and gets a random sign, which keeps a changing variance.
/// </summary>
internal sealed class IntegratedSieve
{
    /// <summary>Where the largest root of the changes is moved to, if it is not below 1.</summary>
    private const double ShrunkRadius = 0.99;

    private const int RowsBetweenChecks = 4096;

    private readonly double _start;

    /// <summary>The coefficients of the earlier changes, from lag 1 on.</summary>
    private readonly double[] _coefficients;

    private readonly double[] _shocks;
    private readonly CancellationToken _cancellation;

    /// <summary>Fits the order, or the highest below it whose regression is not singular.</summary>
    /// <param name="x">The column, less its trend.</param>
    /// <param name="trend">The fixed terms of the fit. They never join the draws.</param>
    /// <param name="order">The number of earlier changes.</param>
    /// <param name="levelShare">The share of the level's free coefficient that the fit keeps.</param>
    /// <param name="cancellation">Stops the fit, and later the draws.</param>
    public IntegratedSieve(ReadOnlySpan<double> x, Trend trend, int order, double levelShare, CancellationToken cancellation)
    {
        (_start, _cancellation) = (x[0], cancellation);

        // The series is taken to have stood still before it began. Then its first rows are fitted like any others,
        // where as raw changes they would bring a spike into the draws twice: going up, and coming down.
        double[] padded = new double[order + x.Length];
        padded.AsSpan(0, order).Fill(x[0]);
        x.CopyTo(padded.AsSpan(order));

        var regression = new DickeyFuller(padded.Length, trend, order, cancellation);
        regression.Load(padded);
        ChangesFit fit = regression.Fit(order, levelShare);
        _coefficients = fit.Lags;
        _shocks = fit.Residuals[^(x.Length - 1)..];

        ChangesWander = LagPolynomial.Radius(regression.Fit(Order, levelShare: 0).Lags) >= 1;

        double radius = LagPolynomial.Radius(_coefficients);
        for (int lag = 1; radius >= 1 && lag <= Order; lag++)
        {
            _coefficients[lag - 1] *= Math.Pow(ShrunkRadius / radius, lag);
        }
    }

    public int Order => _coefficients.Length;

    /// <summary>
    /// Whether the changes themselves seem to have a unit root, or to explode. A fit without the level judges that, since
    /// the lags of one with it can be explosive on a stationary series.
    /// </summary>
    public bool ChangesWander { get; }

    /// <summary>Writes a series that starts where the column does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(ref RandomStream stream, Span<double> series)
    {
        Span<double> changes = series[1..];
        ulong bits = 0;
        for (int t = 0; t < changes.Length; t++)
        {
            if (t % RowsBetweenChecks == 0)
            {
                _cancellation.ThrowIfCancellationRequested();
            }

            bits = t % 64 == 0 ? stream.NextWord() : bits >> 1;
            double sign = (2 * (int)(bits & 1)) - 1;
            double change = sign * _shocks[t];
            for (int lag = Math.Min(t, _coefficients.Length); lag > 0; lag--)
            {
                change += _coefficients[lag - 1] * changes[t - lag];
            }

            changes[t] = change;
        }

        series[0] = _start;
        for (int t = 1; t < series.Length; t++)
        {
            series[t] += series[t - 1];
        }
    }
}
