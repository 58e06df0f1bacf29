using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// Simulated futures of an autoregression (Pascual, Romo and Ruiz, 2004). Each simulates a series from the model,
/// estimates the coefficients on it, and runs those forward from the last observed values with drawn residuals.
/// Estimates are shrunk towards zero, and would be so twice over, so both are corrected for bias (Kilian, 1998).
/// Nothing is allocated after construction. One instance serves one thread.
/// </summary>
internal sealed class ForecastPaths : IPathSimulator
{
    /// <summary>A pilot simulates about this many rows, in 200 to 2,000 series. The bias matters most where the series is short.</summary>
    private const int PilotRows = 1_000_000;

    private const int CorrectionSteps = 20;

    private readonly ArModel _model;
    private readonly bool _isBackward;
    private readonly double _unit;
    private readonly double[] _deviations,
        _shocks,
        _shocksWithDrift,
        _lastLevels;
    private readonly double[] _history,
        _future,
        _phi,
        _bias,
        _scratch;
    private readonly ArRecursion _recursion;
    private readonly ArRefit _refit;

    /// <param name="model">A stationary model.</param>
    /// <param name="horizon">The steps in a path.</param>
    /// <param name="bias">That of each coefficient, from <see cref="EstimateBias"/>; null for no correction.</param>
    /// <param name="isBackward">Whether the series run back in time from the last observed values (Thombs and Schucany, 1990).</param>
    /// <param name="cancellation">Is checked within a path.</param>
    public ForecastPaths(
        ArModel model,
        int horizon,
        double[]? bias = null,
        bool isBackward = false,
        CancellationToken cancellation = default
    )
    {
        int rows = model.Modelled.Rows;
        (_model, _deviations, _shocksWithDrift) = (model, new double[rows], new double[model.Shocks.Length]);
        _unit = Magnitude.Standardize(model.Modelled.Column(0), model.Centre, _deviations);

        (_isBackward, _shocks) = (isBackward, Pool(model.Shocks));
        TensorPrimitives.Add(isBackward ? Pool(BackwardResiduals(model, cancellation)) : _shocks, model.Drift / _unit, _shocksWithDrift);
        _lastLevels = LastLevels(model.Observed.Column(0), model.Differences);
        (_history, _future, _phi) = (new double[rows], new double[model.Order + horizon], new double[model.Order]);
        (_bias, _scratch) = (bias ?? new double[model.Order], new double[model.Order]);
        model.Phi.CopyTo(_phi, 0);
        Correct(_phi);
        (_recursion, _refit) = (new ArRecursion(_phi), new ArRefit(model, _unit, cancellation));
    }

    /// <summary>How far, on average, the coefficients of series simulated from the model lie from the model's.</summary>
    public static double[] EstimateBias(ArModel model, long seed, CancellationToken cancellation)
    {
        var pilot = new ForecastPaths(model, horizon: 0, bias: null, isBackward: false, cancellation);
        double[] bias = new double[model.Order];
        int count = model.Order == 0 ? 0 : Math.Clamp(PilotRows / model.Modelled.Rows, 200, 2000);
        for (int series = 0, fitted = 0; series < count; series++)
        {
            cancellation.ThrowIfCancellationRequested();
            var stream = new RandomStream(seed, series);
            if (double.IsFinite(pilot.Refit(ref stream)))
            {
                fitted++;
                for (int j = 0; j < bias.Length; j++)
                {
                    bias[j] += (pilot._phi[j] - model.Phi[j] - bias[j]) / fitted;
                }
            }
        }

        return bias;
    }

    /// <summary>The point forecasts: the fitted recursion with no shocks.</summary>
    public void Predict(Span<double> path)
    {
        _future.AsSpan(_phi.Length).Fill(_model.Drift / _unit);
        Continue(_model.Phi, path);
    }

    /// <summary>A refit is cheap here, so each path makes its own.</summary>
    public bool TryRefit(ref RandomStream stream) => true;

    public void Simulate(ref RandomStream stream, Span<double> path)
    {
        double drift = Refit(ref stream);
        Correct(_phi);
        foreach (ref double shock in _future.AsSpan(_phi.Length))
        {
            shock = drift + _shocks[stream.NextInt(_shocks.Length)];
        }

        Continue(_phi, path);
    }

    /// <summary>The last value of the series, of its differences and so on, the most differenced first.</summary>
    private static double[] LastLevels(ReadOnlySpan<double> observed, int differences)
    {
        // Each pass leaves one value behind at the end of the stretch that it shortens.
        double[] tail = observed[^differences..].ToArray();
        for (int length = differences - 1; length > 0; length--)
        {
            for (int t = 0; t < length; t++)
            {
                tail[t] = tail[t + 1] - tail[t];
            }
        }

        return tail;
    }

    /// <summary>A stationary series has the same autocovariances in reverse, so the same coefficients foretell its past.</summary>
    private static double[] BackwardResiduals(ArModel model, CancellationToken cancellation)
    {
        double[] reversed = model.Modelled.Column(0).ToArray(),
            residuals = new double[model.Shocks.Length];
        Array.Reverse(reversed);
        TensorPrimitives.Subtract(reversed, model.Centre, reversed);
        LagPolynomial.Residuals(model.Phi, reversed, residuals, cancellation);
        TensorPrimitives.Subtract(residuals, model.Drift, residuals);
        return residuals;
    }

    private double[] Pool(double[] residuals)
    {
        // Outliers would pull a robust fit's residuals off zero if those were centred on their mean.
        double[] pool = ResidualPool.Of(residuals, _model.Order, centred: !LagRegression.IsRobust(_model.Method));
        TensorPrimitives.Divide(pool, _unit, pool);
        return pool;
    }

    /// <summary>Simulates a series, leaves its coefficients in place, and returns its intercept.</summary>
    private double Refit(ref RandomStream stream)
    {
        if (_isBackward)
        {
            _deviations.AsSpan(_deviations.Length - _phi.Length).CopyTo(_history);
            _history.AsSpan(0, _phi.Length).Reverse();
            _recursion.Run(_shocksWithDrift, ref stream, _history);
            _history.AsSpan().Reverse();
        }
        else
        {
            _deviations.AsSpan(stream.NextInt(_deviations.Length - _phi.Length + 1), _phi.Length).CopyTo(_history);
            _recursion.Run(_shocksWithDrift, ref stream, _history);
        }

        return _refit.Fit(_history, _phi);
    }

    /// <summary>Takes off as much of the bias as leaves the coefficients stationary.</summary>
    private void Correct(Span<double> phi)
    {
        for (int steps = CorrectionSteps; steps > 0; steps--)
        {
            double share = -(double)steps / CorrectionSteps;
            TensorPrimitives.MultiplyAdd(_bias, share, phi, _scratch);
            if (LagPolynomial.TryToPartials(_scratch))
            {
                TensorPrimitives.MultiplyAdd(_bias, share, phi, phi);
                return;
            }
        }
    }

    private void Continue(ReadOnlySpan<double> phi, Span<double> path)
    {
        _deviations.AsSpan(_deviations.Length - phi.Length).CopyTo(_future);
        LagPolynomial.Recurse(phi, _future, phi.Length);
        for (int step = 0; step < path.Length; step++)
        {
            path[step] = _model.Centre + (_unit * _future[phi.Length + step]);
        }

        foreach (double last in _lastLevels)
        {
            double level = last;
            foreach (ref double value in path)
            {
                value = level += value;
            }
        }
    }
}
