using System.Numerics.Tensors;

namespace StatGen.Models;

/// <summary>
/// The normal equations of x[t] on an intercept and p lags, reused without allocating. One Cholesky factor of the
/// products of (1, lags, x[t]) holds the fits of every order up to p. The series should be centred.
/// </summary>
internal sealed class LagEquations(int rows, int order, CancellationToken cancellation = default)
{
    private readonly int _size = order + 2;
    private readonly double[] _factor = new double[(order + 2) * (order + 2)];
    private readonly double[] _solution = new double[order + 2];
    private readonly double[] _weighted = new double[rows - order];

    private Span<double> LastRow => _factor.AsSpan((_size - 1) * _size);

    /// <summary>Returns null, or the order of a recurrence that the series obeys to within rounding.</summary>
    /// <param name="x">The series.</param>
    /// <param name="weights">Empty, or one for each row from p on.</param>
    public int? Factor(ReadOnlySpan<double> x, ReadOnlySpan<double> weights = default)
    {
        _factor[0] = weights.IsEmpty ? _weighted.Length : Reductions.Sum(weights);
        for (int i = 1; i < _size; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            ReadOnlySpan<double> column = Column(x, i);
            if (!weights.IsEmpty)
            {
                TensorPrimitives.Multiply(column, weights, _weighted);
                column = _weighted;
            }

            _factor[i * _size] = Reductions.Sum(column);
            for (int j = 1; j <= i; j++)
            {
                _factor[(i * _size) + j] = Reductions.Dot(column, Column(x, j));
            }
        }

        int dependent = Cholesky.Factor(_factor, _size, cancellation);
        return dependent < 0 ? null : Math.Max(dependent - 1, 0);
    }

    /// <summary>The residual sum of squares with only the first so many lags.</summary>
    public double ResidualSquares(int lags) => Reductions.Dot(LastRow[(lags + 1)..], LastRow[(lags + 1)..]);

    /// <summary>Writes the lags' coefficients and returns the intercept, which is NaN if the lags are collinear.</summary>
    public double Solve(ReadOnlySpan<double> x, Span<double> coefficients, ReadOnlySpan<double> weights = default)
    {
        if (Factor(x, weights) < order)
        {
            return double.NaN;
        }

        // The last pivot is the residuals' norm. It takes no part in the solution, and an exact fit has none.
        LastRow[^1] = 1;
        LastRow.CopyTo(_solution);
        _solution[^1] = 0;
        Cholesky.SolveTransposed(_factor, _solution);
        _solution.AsSpan(1, order).CopyTo(coefficients);
        return _solution[0];
    }

    private ReadOnlySpan<double> Column(ReadOnlySpan<double> x, int index) =>
        x.Slice(index > order ? order : order - index, _weighted.Length);
}
