using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// Simulated futures of an ARIMA model (Pascual, Romo and Ruiz, 2004). The AR and MA coefficients come from a refit. The regression
/// is that of the data under those coefficients, plus the error that drawn residuals give it, so that the two suit each other:
/// where a refit is near a unit root, its mean is as uncertain as that implies.
/// </summary>
internal sealed class ArimaPaths : IPathSimulator
{
    private readonly ArimaFit _fit;
    private readonly double[] _pool;
    private readonly double[] _slopes;
    private readonly FutureShocks _shocks;
    private readonly ArimaBias _bias;
    private readonly ArimaRefit _refit;
    private readonly ArimaFuture _future;

    public ArimaPaths(ArimaFit fit, double[] pool, ArimaBias bias, ArimaFuture future, CancellationToken cancellation)
    {
        (_fit, _pool, _bias, _future, _slopes) = (fit, pool, bias, future, new double[fit.Slopes.Length]);
        _shocks = new FutureShocks(pool, Reductions.Mean(fit.Shocks));
        double[] corrected = [.. fit.Coefficients.Partials];
        bias.Correct(corrected);
        _refit = new ArimaRefit(fit, corrected, pool, cancellation);
    }

    /// <summary>Beside a unit root the filter may have no digits left for a refit. Its paths then run on the fit itself.</summary>
    public bool TryRefit(ref RandomStream stream) => TryStartFromRefit(ref stream) || _future.TryStart(_fit.Coefficients, _fit.Slopes);

    public void Simulate(ref RandomStream stream, Span<double> path)
    {
        _shocks.Draw(ref stream, path);
        _future.Continue(path);
    }

    private bool TryStartFromRefit(ref RandomStream stream)
    {
        if (!_refit.TryRun(ref stream))
        {
            return false;
        }

        ArimaCoefficients coefficients = _refit.Likelihood.Coefficients;
        _bias.Correct(coefficients.Partials);
        coefficients.SetPartials(coefficients.Partials);
        return (_slopes.Length == 0 || TryDrawSlopes(ref stream)) && _future.TryStart(coefficients, _slopes);
    }

    private bool TryDrawSlopes(ref RandomStream stream)
    {
        ArimaLikelihood likelihood = _refit.Likelihood;
        likelihood.Filter.Load(_fit.Data.Columns[0]);
        likelihood.Evaluate();
        Span<double> shocks = likelihood.Residuals;
        ResidualPool.Draw(_pool, ref stream, shocks);
        likelihood.Regress(shocks, _slopes);
        TensorPrimitives.Subtract(likelihood.Slopes, _slopes, _slopes);
        return !double.IsNaN(likelihood.Variance);
    }
}
