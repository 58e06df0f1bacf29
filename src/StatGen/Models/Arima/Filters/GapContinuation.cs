using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>Continues a series with gaps. Those near its end widen the first steps.</summary>
internal sealed class GapContinuation : IContinuation
{
    private readonly StateCovariance _covariance;
    private readonly StateCovariance _covarianceAtEnd;
    private readonly double[] _state;
    private readonly double[] _stateAtEnd;
    private readonly CancellationToken _cancellation;

    public GapContinuation(ArimaOrders orders, CancellationToken cancellation)
    {
        (_covariance, _covarianceAtEnd, _cancellation) = (new StateCovariance(orders), new StateCovariance(orders), cancellation);
        (_state, _stateAtEnd) = (new double[_covariance.Size], new double[_covariance.Size]);
    }

    public bool TryCondition(ArimaCoefficients coefficients, ReadOnlySpan<double> series)
    {
        if (!_covariance.TryStart(coefficients))
        {
            return false;
        }

        Array.Clear(_state);
        foreach (double value in series[series.IndexOfAnyExcept(double.NaN)..])
        {
            if (!double.IsNaN(value))
            {
                _covariance.Observe();
                TensorPrimitives.MultiplyAdd(_covariance.Gain, value - _state[0], _state, _state);
            }

            Advance();
        }

        _covariance.CopyTo(_covarianceAtEnd);
        _state.CopyTo(_stateAtEnd, 0);
        return true;
    }

    public void Continue(Span<double> path)
    {
        _covarianceAtEnd.CopyTo(_covariance);
        _stateAtEnd.CopyTo(_state, 0);
        foreach (ref double value in path)
        {
            double error = value * Math.Sqrt(_covariance.Observe());
            value = _state[0] + error;
            TensorPrimitives.MultiplyAdd(_covariance.Gain, error, _state, _state);
            Advance();
        }
    }

    private void Advance()
    {
        _cancellation.ThrowIfCancellationRequested();
        _covariance.Advance();
        _covariance.Shift(_state);
    }
}
