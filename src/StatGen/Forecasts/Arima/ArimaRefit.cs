namespace StatGen.Models;

/// <summary>
/// Simulates a series as long as the data and with its gaps, and estimates the AR and MA coefficients on it. The regression is left
/// out of the series, since their estimates do not depend on it. Nothing is allocated after construction.
/// </summary>
internal sealed class ArimaRefit
{
    private readonly double[] _pool;
    private readonly int _lostRows;
    private readonly double[] _series;
    private readonly double[] _start;
    private readonly double[] _point;
    private readonly CompleteContinuation _generator;
    private readonly QuasiNewton _optimiser;

    /// <param name="fit">The model.</param>
    /// <param name="partials">Those of the coefficients to simulate from.</param>
    /// <param name="pool">The shocks to draw from.</param>
    /// <param name="cancellation">Is checked within a refit.</param>
    public ArimaRefit(ArimaFit fit, double[] partials, double[] pool, CancellationToken cancellation)
    {
        (_pool, _lostRows, _series) = (pool, fit.Orders.LostRows, new double[fit.Data.Rows]);
        (_start, _point) = (ArimaCoefficients.PointOf(fit.Orders, partials, mostAr: 0.999, mostMa: 0.95), new double[partials.Length]);
        Likelihood = new ArimaLikelihood(fit.Data, fit.Orders, cancellation);
        _optimiser = new QuasiNewton(partials.Length, Likelihood.Evaluate);
        _optimiser.LearnCurvature(_start, least: 4.0 / fit.Data.UsedRows);

        _generator = new CompleteContinuation(fit.Orders);
        Likelihood.Coefficients.SetPartials(partials);
        if (!_generator.TryCondition(Likelihood.Coefficients, _series.AsSpan(0, _lostRows)))
        {
            _generator.TryCondition(fit.Coefficients, _series.AsSpan(0, _lostRows));
        }
    }

    /// <summary>A refit leaves its series and its coefficients here.</summary>
    public ArimaLikelihood Likelihood { get; }

    public bool TryRun(ref RandomStream stream)
    {
        if (_point.Length == 0)
        {
            return true;
        }

        Span<double> simulated = _series.AsSpan(_lostRows);
        ResidualPool.Draw(_pool, ref stream, simulated);
        _generator.Continue(simulated);
        Likelihood.Filter.Load(_series);
        _start.CopyTo(_point, 0);
        double value = _optimiser.Minimize(_point, PathRunner.RefitTolerance / Likelihood.Residuals.Length);
        Likelihood.Coefficients.SetPoint(_point);
        return double.IsFinite(value);
    }
}
