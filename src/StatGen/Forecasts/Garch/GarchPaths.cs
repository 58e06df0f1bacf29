namespace StatGen.Models;

/// <summary>
/// Simulated futures of a GARCH model (Pascual, Romo and Ruiz, 2006). A refit estimates the coefficients on a series simulated from the
/// model, and runs them through the real returns to find tomorrow's variance. Paths go on from there with drawn residuals,
/// and are scaled as a whole by the <see cref="RecentShocks"/>. Larger shocks within the recursion could make it explode.
/// </summary>
internal sealed class GarchPaths : IPathSimulator
{
    private readonly GarchFit _fit;
    private readonly RecentShocks _shocks;
    private readonly ForecastQuantity _quantity;
    private readonly double[] _simulated;
    private readonly double[] _start;
    private readonly double[] _point;
    private readonly GarchLikelihood _ofData;
    private readonly QuasiNewton _optimiser;
    private GarchCoefficients _coefficients;

    public GarchPaths(GarchFit fit, ForecastQuantity quantity, CancellationToken cancellation)
    {
        (_fit, _shocks, _quantity, _simulated) = (fit, fit.Recent, quantity, [.. fit.Returns]);
        (_start, _point) = (GarchCoefficients.OffTheEdges(fit.Point), new double[fit.Point.Length]);
        _ofData = new GarchLikelihood(fit.Returns, cancellation);
        _optimiser = new QuasiNewton(_point.Length, new GarchLikelihood(_simulated, cancellation).Evaluate);
        _optimiser.LearnCurvature(_start, least: 4.0 / _simulated.Length);
    }

    public bool TryRefit(ref RandomStream stream)
    {
        ResidualPool.Draw(_shocks.Pool, ref stream, _simulated);
        _fit.Coefficients.Run(_fit.Variances[0], _simulated);
        _start.CopyTo(_point, 0);
        double value = _optimiser.Minimize(_point, PathRunner.RefitTolerance / _simulated.Length);
        _coefficients = GarchCoefficients.At(_point);
        return double.IsFinite(value) && double.IsFinite(_ofData.Evaluate(_point));
    }

    public void Simulate(ref RandomStream stream, Span<double> path)
    {
        double variance = _ofData.NextVariance;
        ResidualPool.Draw(_shocks.Pool, ref stream, path);
        bool isVolatility = _quantity == ForecastQuantity.Volatility;
        foreach (ref double value in path)
        {
            double deviation = Math.Sqrt(variance);
            double error = deviation * value;
            value = isVolatility ? _fit.Unit * _shocks.Scale * deviation : _coefficients.Mean + (_shocks.Scale * error);
            variance = _coefficients.NextVariance(variance, error);
        }

        if (!isVolatility)
        {
            _fit.ToOriginalUnits(path);
        }
    }
}
