using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace StatGen.Models;

/// <summary>Whitens data with no gaps: it is differenced once, and each pass runs <see cref="ArmaGains"/> until that is steady.</summary>
internal sealed class CompleteWhitener : IWhitener
{
    /// <summary>The plain recursion must have this many rows for each lag before it repays setting up.</summary>
    private const int LeastRowsALag = 16;

    private const int RowsBetweenChecks = 1 << 12;

    private readonly ArimaOrders _orders;
    private readonly bool _hasMean;
    private readonly int _rows;
    private readonly ArmaGains _gains;
    private readonly ArRecursion _maInverse;
    private readonly double[] _negatedTheta;
    private readonly double[][] _differenced;
    private readonly double[][] _states;
    private readonly CancellationToken _cancellation;

    public CompleteWhitener(ArimaData data, ArimaOrders orders, CancellationToken cancellation)
    {
        (_orders, _hasMean, _rows, _cancellation) = (orders, data.HasMean, data.UsedRows, cancellation);
        (_gains, _negatedTheta) = (new ArmaGains(orders), new double[orders.MaSpan]);
        _maInverse = new ArRecursion(_negatedTheta);
        _states = [.. data.Columns.Select(_ => _gains.NewState())];
        Whitened = [.. data.Columns.Select(_ => new double[_rows])];
        _differenced = [.. data.Columns.Select(column => column.ToArray())];
        Array.ForEach(_differenced, column => orders.Difference(column));
    }

    public double[][] Whitened { get; }

    public int RowOf(int error) => error + _orders.LostRows;

    public void Load(ReadOnlySpan<double> series)
    {
        series.CopyTo(_differenced[0]);
        _orders.Difference(_differenced[0]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Whiten(ArimaCoefficients coefficients)
    {
        ArmaGains gains = _gains;
        if (!gains.TryStart(coefficients))
        {
            return double.NaN;
        }

        Array.ForEach(_states, Array.Clear);
        var determinant = new LogProduct();
        int filtered = _rows;
        for (int t = 0; t < filtered; t++)
        {
            double precision = 1 / gains.Variance;
            double scale = Math.Sqrt(precision);
            for (int column = 0; column < _states.Length; column++)
            {
                double error = _differenced[column][t] - _states[column][0];
                Whitened[column][t] = error * scale;
                gains.Update(_states[column], error * precision);
            }

            determinant.Multiply(gains.Variance);
            gains.Advance();
            if (gains.IsSteady && filtered == _rows && _rows - t > LeastRowsALag * (gains.Size + 1))
            {
                // The recursion reads earlier errors, which must all come from the steady filter.
                filtered = t + 1 + gains.Size;
            }

            if (t % RowsBetweenChecks == 0)
            {
                _cancellation.ThrowIfCancellationRequested();
            }
        }

        if (filtered < _rows)
        {
            Recurse(coefficients, filtered);
        }

        // No prediction can beat the shocks, so a variance below theirs is all rounding.
        return gains.Variance > 0.999 ? determinant.Value : double.NaN;
    }

    /// <summary>From this row on, the errors are the shocks of the model's equation.</summary>
    private void Recurse(ArimaCoefficients coefficients, int first)
    {
        TensorPrimitives.Negate(coefficients.Theta, _negatedTheta);
        _maInverse.Set(_negatedTheta);
        for (int column = 0; column < _states.Length; column++)
        {
            Span<double> errors = Whitened[column];
            if (_hasMean && column == 1)
            {
                // The errors of a constant settle as the gain does.
                errors[first..].Fill((1 - Reductions.Sum(coefficients.Phi)) / (1 + Reductions.Sum(coefficients.Theta)));
                continue;
            }

            ReadOnlySpan<double> withLags = _differenced[column].AsSpan((first - _orders.ArSpan).._rows);
            LagPolynomial.Residuals(coefficients.Phi, withLags, errors[first..], _cancellation);
            if (_orders.MaSpan > 0)
            {
                _maInverse.Run(errors[(first - _orders.MaSpan)..]);
            }
        }
    }
}
