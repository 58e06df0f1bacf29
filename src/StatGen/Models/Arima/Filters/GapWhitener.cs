using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// Whitens a series with gaps by the Kalman filter of its levels, which predicts across a gap and learns nothing from it
/// (Jones, 1980). No observation is lost, as those beside a gap would be by differencing first.
/// </summary>
internal sealed class GapWhitener : IWhitener
{
    private readonly ArimaData _data;
    private readonly StateCovariance _covariance;
    private readonly double[][] _columns;
    private readonly double[][] _states;
    private readonly int[] _rows;
    private readonly CancellationToken _cancellation;

    public GapWhitener(ArimaData data, ArimaOrders orders, CancellationToken cancellation)
    {
        (_data, _covariance, _rows, _cancellation) = (data, new StateCovariance(orders), new int[data.UsedRows], cancellation);
        _columns =
        [
            [.. data.Columns[0]],
            .. data.Columns[1..],
        ];
        _states = [.. _columns.Select(_ => new double[_covariance.Size])];
        Whitened = [.. _columns.Select(_ => new double[data.UsedRows])];
    }

    public double[][] Whitened { get; }

    public int RowOf(int error) => _rows[error];

    public void Load(ReadOnlySpan<double> series) => series.CopyTo(_columns[0]);

    /// <summary>Also NaN where the gaps leave a level unknown to the end.</summary>
    public double Whiten(ArimaCoefficients coefficients)
    {
        if (!_covariance.TryStart(coefficients))
        {
            return double.NaN;
        }

        Array.ForEach(_states, Array.Clear);
        var determinant = new LogProduct();
        int count = 0;
        for (int t = Array.FindIndex(_data.Values, double.IsFinite); t < _data.Rows; t++)
        {
            _cancellation.ThrowIfCancellationRequested();
            double variance = double.IsNaN(_data.Values[t]) ? double.NaN : Observe(t, count);
            if (double.IsFinite(variance))
            {
                if (count == _rows.Length || variance < 0.999)
                {
                    return double.NaN;
                }

                determinant.Multiply(variance);
                _rows[count++] = t;
            }

            _covariance.Advance();
            foreach (double[] state in _states)
            {
                _covariance.Shift(state);
            }
        }

        return count == _rows.Length ? determinant.Value : double.NaN;
    }

    /// <summary>The error of a row that only fixes an unknown level is written over by the next.</summary>
    private double Observe(int row, int place)
    {
        double variance = _covariance.Observe();
        double scale = 1 / Math.Sqrt(variance);
        for (int column = 0; column < _columns.Length; column++)
        {
            double error = _columns[column][row] - _states[column][0];
            TensorPrimitives.MultiplyAdd(_covariance.Gain, error, _states[column], _states[column]);
            if (place < _rows.Length)
            {
                Whitened[column][place] = error * scale;
            }
        }

        return variance;
    }
}
