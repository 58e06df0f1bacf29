using System.Runtime.CompilerServices;

namespace StatGen.Models;

/// <summary>Continues a series with no gaps: its differences by <see cref="ArmaGains"/>, and those summed back to levels.</summary>
internal sealed class CompleteContinuation : IContinuation
{
    private readonly double[] _summation;
    private readonly double[] _lastLevels;
    private readonly ArmaGains _gains;
    private readonly ArmaGains _gainsAtEnd;
    private readonly double[] _state;
    private readonly double[] _stateAtEnd;

    public CompleteContinuation(ArimaOrders orders)
    {
        (_summation, _lastLevels) = (orders.Summation(), new double[orders.LostRows]);
        (_gains, _gainsAtEnd) = (new ArmaGains(orders), new ArmaGains(orders));
        (_state, _stateAtEnd) = (_gains.NewState(), _gains.NewState());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryCondition(ArimaCoefficients coefficients, ReadOnlySpan<double> series)
    {
        if (!_gainsAtEnd.TryStart(coefficients))
        {
            return false;
        }

        Array.Clear(_stateAtEnd);
        for (int t = _summation.Length; t < series.Length; t++)
        {
            double difference = series[t] - LagPolynomial.Predict(_summation, series[..t]);
            _gainsAtEnd.Update(_stateAtEnd, (difference - _stateAtEnd[0]) / _gainsAtEnd.Variance);
            _gainsAtEnd.Advance();
        }

        series[^_summation.Length..].CopyTo(_lastLevels);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Continue(Span<double> path)
    {
        _gainsAtEnd.CopyTo(_gains);
        _stateAtEnd.CopyTo(_state, 0);
        for (int t = 0; t < path.Length; t++)
        {
            double deviation = Math.Sqrt(_gains.Variance);
            double shock = path[t];
            double difference = _state[0] + (deviation * shock);
            _gains.Update(_state, shock / deviation);
            _gains.Advance();

            int lagsInPath = Math.Min(t, _summation.Length);
            double fromPath = LagPolynomial.Predict(_summation.AsSpan(0, lagsInPath), path[..t]);
            path[t] = difference + fromPath + LagPolynomial.Predict(_summation.AsSpan(lagsInPath), _lastLevels);
        }
    }
}
