using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// Simulated futures of an autoregression (Pascual, Romo and Ruiz, 2004). Each simulates a series from the model,
/// estimates the coefficients on it, and runs those forward from the last observed values with drawn residuals.
/// Nothing is allocated after construction. One instance serves one thread.
/// </summary>
internal sealed class ForecastPaths
{
    private readonly ArModel _model;
    private readonly double _unit;
    private readonly double[] _deviations, _shocks, _shocksWithDrift, _lastLevels;
    private readonly double[] _history, _future, _phi;
    private readonly int[] _draws;
    private readonly ArRecursion _recursion;
    private readonly ArRefit _refit;

    public ForecastPaths(ArModel model, int horizon)
    {
        int rows = model.Modelled.Rows;
        (_model, _deviations, _shocksWithDrift) = (model, new double[rows], new double[model.Shocks.Length]);
        _unit = Magnitude.Standardize(model.Modelled.Column(0), model.Centre, _deviations);

        // Outliers would pull a robust fit's residuals off zero if those were centred on their mean.
        _shocks = ResidualPool.Of(model.Shocks, model.Order, centred: model.Method != ArMethod.Robust);
        TensorPrimitives.Divide(_shocks, _unit, _shocks);
        TensorPrimitives.Add(_shocks, model.Drift / _unit, _shocksWithDrift);
        _lastLevels = LastLevels(model.Observed.Column(0), model.Differences);
        (_history, _future, _phi, _draws) = (new double[rows], new double[model.Order + horizon], new double[model.Order], new int[_shocks.Length]);
        (_recursion, _refit) = (new ArRecursion(model.Phi), new ArRefit(model, _unit));
    }

    /// <summary>The point forecasts: the fitted recursion with no shocks.</summary>
    public void Predict(Span<double> path)
    {
        _future.AsSpan(_phi.Length).Fill(_model.Drift / _unit);
        Continue(_model.Phi, path);
    }

    public void Simulate(ref RandomStream stream, Span<double> path)
    {
        int order = _phi.Length;
        _deviations.AsSpan(stream.NextInt(_deviations.Length - order + 1), order).CopyTo(_history);
        new UniformIndices(_shocks.Length).Fill(ref stream, _draws);
        _recursion.Run(_shocksWithDrift, _draws, _history);
        double drift = _refit.Fit(_history, _phi);
        foreach (ref double shock in _future.AsSpan(order))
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
