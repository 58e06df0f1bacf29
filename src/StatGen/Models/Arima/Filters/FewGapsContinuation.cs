using System.Runtime.CompilerServices;

namespace StatGen.Models;

/// <summary>Gives the paths of a <see cref="GapContinuation"/>, by the <see cref="FewGapsFilter"/>.</summary>
internal sealed class FewGapsContinuation(ArimaData data, ArimaOrders orders) : IContinuation
{
    private readonly double[] _summation = orders.Summation();
    private readonly double[] _filled = new double[data.Rows];
    private readonly FewGapsFilter _filter = new(orders, data.Gaps, columns: 1);
    private readonly FewGapsFilter _filterAtEnd = new(orders, data.Gaps, columns: 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryCondition(ArimaCoefficients coefficients, ReadOnlySpan<double> series)
    {
        if (!_filterAtEnd.TryStart(coefficients))
        {
            return false;
        }

        series.CopyTo(_filled);
        foreach (int gap in data.Gaps)
        {
            _filled[gap] = 0;
        }

        for (int t = _summation.Length; t < _filled.Length; t++)
        {
            _filterAtEnd.Observe([_filled[t] - LagPolynomial.Predict(_summation, _filled.AsSpan(0, t))]);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Continue(Span<double> path)
    {
        _filterAtEnd.CopyTo(_filter);
        for (int t = 0; t < path.Length; t++)
        {
            int lagsInPath = Math.Min(t, _summation.Length);
            double fromPath = LagPolynomial.Predict(_summation.AsSpan(0, lagsInPath), path[..t]);
            path[t] = _filter.Generate(path[t]) + fromPath + LagPolynomial.Predict(_summation.AsSpan(lagsInPath), _filled);
        }
    }
}
