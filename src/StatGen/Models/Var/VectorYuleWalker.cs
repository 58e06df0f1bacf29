namespace StatGen.Models;

/// <summary>
/// The Yule-Walker equations of several columns, for every order up to a highest. The covariance matrix of p + 1
/// successive rows, oldest first, has one Cholesky factor, whose block row m holds the regression on m lags.
/// </summary>
/// <remarks>
/// The factor is the library's own, since the orders below a singular one must still be solved, and Math.NET gives all or none.
/// </remarks>
internal sealed class VectorYuleWalker
{
    private readonly int _rows;
    private readonly int _columns;
    private readonly int _size;
    private readonly double[] _factor;
    private readonly double[] _units;

    public VectorYuleWalker(Series series, int highest, CancellationToken cancellation)
    {
        (_rows, _columns, _size) = (series.Rows, series.Columns, series.Columns * (highest + 1));

        (_factor, _units) = (new double[_size * _size], new double[_columns]);
        FillCovariances(series, cancellation);
        int dependent = Cholesky.Factor(_factor, _size, cancellation);
        if (dependent >= 0 && dependent < _columns)
        {
            throw Guard.Error(
                nameof(series),
                $"Column {dependent} of series is constant, or a combination of the columns before it. Leave it out of the model."
            );
        }

        Highest = dependent < 0 ? highest : (dependent / _columns) - 1;
    }

    /// <summary>The highest order whose equations have a solution.</summary>
    public int Highest { get; }

    /// <summary>By n log det of each order's innovation covariance, as R's <c>ar.yw</c>.</summary>
    public int ChooseOrder(OrderCriterion criterion)
    {
        double[] deviances = new double[Highest + 1];
        for (int i = 0; i < deviances.Length * _columns; i++)
        {
            deviances[i / _columns] += 2 * _rows * Math.Log(_factor[(i * _size) + i]);
        }

        return OrderSearch.Best(deviances, criterion, _rows, _columns);
    }

    /// <summary>One column's coefficients: those of every column at lag 1, then at lag 2, and so on.</summary>
    public double[] Slopes(int column, int order)
    {
        if (order > Highest)
        {
            throw LagRegression.Collinear(order);
        }

        int count = order * _columns;
        double[] leading = new double[count * count],
            slopes = new double[count];
        double[] solution = _factor.AsSpan((count + column) * _size, count).ToArray();
        for (int i = 0; i < count; i++)
        {
            _factor.AsSpan(i * _size, count).CopyTo(leading.AsSpan(i * count));
        }

        Cholesky.SolveTransposed(leading, solution);
        for (int i = 0; i < count; i++)
        {
            (int age, int source) = Math.DivRem(i, _columns);
            slopes[((order - 1 - age) * _columns) + source] = solution[i] * _units[column] / _units[source];
        }

        return slopes;
    }

    private void FillCovariances(Series series, CancellationToken cancellation)
    {
        double[][] standard = new double[_columns][];
        for (int column = 0; column < _columns; column++)
        {
            standard[column] = new double[_rows];
            _units[column] = Magnitude.Standardize(series.Column(column), Reductions.Mean(series.Column(column)), standard[column]);
        }

        for (int i = 0; i < _size; i++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int j = 0; j <= i; j++)
            {
                // Past the first block column, each block repeats the one above and to its left.
                _factor[(i * _size) + j] =
                    j < _columns
                        ? Reductions.Dot(standard[i % _columns].AsSpan(i / _columns), standard[j])
                        : _factor[((i - _columns) * _size) + j - _columns];
            }
        }
    }
}
