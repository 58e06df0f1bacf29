using System.Runtime.CompilerServices;

namespace StatGen.Models;

/// <summary>Gives the errors of a <see cref="GapWhitener"/>, by the <see cref="FewGapsFilter"/>.</summary>
internal sealed class FewGapsWhitener : IWhitener
{
    private const int RowsBetweenChecks = 1 << 8;

    private readonly ArimaOrders _orders;
    private readonly int[] _gaps;
    private readonly FewGapsFilter _filter;
    private readonly double[][] _differenced;
    private readonly double[] _differences;
    private readonly int[] _rows;
    private readonly CancellationToken _cancellation;

    public FewGapsWhitener(ArimaData data, ArimaOrders orders, CancellationToken cancellation)
    {
        (_orders, _gaps, _rows, _cancellation) = (orders, data.Gaps, new int[data.UsedRows], cancellation);
        (_filter, _differences) = (new FewGapsFilter(orders, _gaps, data.Columns.Length), new double[data.Columns.Length]);
        Whitened = [.. data.Columns.Select(_ => new double[data.UsedRows])];
        _differenced = [.. data.Columns.Select(_ => new double[data.Rows])];
        for (int column = 0; column < _differenced.Length; column++)
        {
            Load(data.Columns[column], _differenced[column]);
        }
    }

    public double[][] Whitened { get; }

    public int RowOf(int error) => _rows[error];

    public void Load(ReadOnlySpan<double> series) => Load(series, _differenced[0]);

    /// <summary>Also NaN where the gaps leave a level unknown to the end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Whiten(ArimaCoefficients coefficients)
    {
        if (!_filter.TryStart(coefficients))
        {
            return double.NaN;
        }

        var determinant = new LogProduct();
        int count = 0;
        for (int t = 0, lost = _orders.LostRows; lost + t < _differenced[0].Length; t++)
        {
            for (int column = 0; column < _differences.Length; column++)
            {
                _differences[column] = _differenced[column][t];
            }

            double variance = _filter.Observe(_differences);
            if (double.IsPositiveInfinity(variance))
            {
                continue;
            }

            if (count == _rows.Length || !(variance > 0.999))
            {
                return double.NaN;
            }

            for (int column = 0; column < _differences.Length; column++)
            {
                Whitened[column][count] = _filter.Errors[column];
            }

            determinant.Multiply(variance);
            _rows[count++] = lost + t;
            if (count % RowsBetweenChecks == 1)
            {
                _cancellation.ThrowIfCancellationRequested();
            }
        }

        return count == _rows.Length ? determinant.Value : double.NaN;
    }

    private void Load(ReadOnlySpan<double> series, double[] differenced)
    {
        series.CopyTo(differenced);
        foreach (int gap in _gaps)
        {
            differenced[gap] = 0;
        }

        _orders.Difference(differenced);
    }
}
