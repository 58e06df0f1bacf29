namespace StatGen.Models;

/// <summary>
/// How far estimates lie from the coefficients that made their series, on average, in partial autocorrelations. A refit of a fit
/// would have that bias twice over, and its forecasts would return to the mean too fast (Kilian, 1998).
/// </summary>
internal sealed class ArimaBias
{
    private const int PilotSeries = 200;

    /// <summary>A correction takes no AR partial autocorrelation further out than this.</summary>
    private const double MostAr = 0.995;

    private readonly ArimaOrders _orders;
    private readonly double[] _bias;

    public ArimaBias(ArimaFit fit, double[] pool, ResamplingOptions options)
    {
        _orders = fit.Orders;
        double[] origin = [.. fit.Coefficients.Partials.Select((partial, i) => OffTheEdge(partial, i, fit.Data.UsedRows))];
        _bias = PathRunner.Bias(origin, PilotSeries, options, stop => new Pilot(new ArimaRefit(fit, origin, pool, stop)));
    }

    /// <summary>Takes off as much of the bias as leaves the model stationary and invertible.</summary>
    public void Correct(Span<double> partials)
    {
        for (int i = 0; i < partials.Length; i++)
        {
            double most = _orders.IsMa(i) ? 1 : Math.Max(MostAr, Math.Abs(partials[i]));
            partials[i] = Math.Clamp(partials[i] - _bias[i], -most, most);
        }
    }

    /// <summary>
    /// MA estimates pile up on the edge of invertibility, also from coefficients well inside it. A pilot on the edge would see none of that
    /// bias, and the paths would treat a level that wanders as fixed. So it stands as far inside as the series cannot tell from the edge.
    /// </summary>
    private double OffTheEdge(double partial, int coefficient, int rows)
    {
        bool isSeasonal = coefficient >= _orders.P + _orders.Q;
        double repeats = isSeasonal ? (double)rows / _orders.Period : rows;
        double most = _orders.IsMa(coefficient) ? Math.Max(0.8, 1 - (10 / repeats)) : 1;
        return Math.Clamp(partial, -most, most);
    }

    private sealed class Pilot(ArimaRefit refit) : IPathSimulator
    {
        public bool TryRefit(ref RandomStream stream) => refit.TryRun(ref stream);

        public void Simulate(ref RandomStream stream, Span<double> path) => refit.Likelihood.Coefficients.Partials.CopyTo(path);
    }
}
