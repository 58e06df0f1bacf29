using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// A regression in coordinates in which normal equations are safe: the variables are standardised, and the columns
/// are then made orthonormal over the bulk of the rows. Coefficients in these coordinates are called theta.
/// </summary>
internal sealed class RegressionDesign
{
    private readonly double[] _columns;

    /// <summary>The triangular factor of each change of basis so far, the latest first.</summary>
    private readonly double[][] _factors;

    private RegressionDesign(double[] columns, double[] response, RegressionUnits units, double[][] factors) =>
        (_columns, Response, Units, _factors) = (columns, response, units, factors);

    public int Rows => Response.Length;

    /// <summary>The number of coefficients, the intercept included.</summary>
    public int Count => Units.Offsets.Length;

    /// <summary>(n - p) / 2, the sum of rho that defines the scale.</summary>
    public double ScaleTarget => (Rows - Count) / 2.0;

    public double[] Response { get; }

    public RegressionUnits Units { get; }

    public double this[int row, int column] => _columns[(column * Rows) + row];

    /// <exception cref="ArgumentException">There are too few rows, or a column depends on those before it.</exception>
    public static RegressionDesign Create(RegressionData x, bool intercept, CancellationToken cancellation)
    {
        int first = intercept ? 1 : 0,
            count = first + x.Columns;
        if (count == 0 || x.Rows <= count)
        {
            throw Guard.Error(
                nameof(x),
                $"A fit needs at least one coefficient and more rows than coefficients, but x gives {x.Rows} rows for {count} coefficients."
            );
        }

        double[] columns = new double[x.Rows * count],
            response = new double[x.Rows];
        var standardized = new RegressionDesign(columns, response, new RegressionUnits(x, intercept, columns, response, cancellation), []);
        double[] damping = standardized.RowSizes();
        TensorPrimitives.Divide(1, damping, damping);
        string others = intercept ? "constant, or a linear combination of the intercept and" : "zero, or a linear combination of";
        return standardized.Orthonormalize(damping, standardized.Units.Offsets, out int dependent, cancellation)
            ?? throw ErrorDetail.Error(
                ErrorKind.DependentColumn,
                nameof(x),
                $"Column {dependent - first} of x (counted from 0) is {others} the columns before it.",
                "Remove that column.",
                number: dependent - first
            );
    }

    public ReadOnlySpan<double> Column(int column) => _columns.AsSpan(column * Rows, Rows);

    /// <summary>The largest magnitude in each row, and at least 1.</summary>
    public double[] RowSizes()
    {
        double[] sizes = new double[Rows];
        Array.Fill(sizes, 1);
        for (int j = 0; j < Count; j++)
        {
            TensorPrimitives.MaxMagnitude(sizes, Column(j), sizes);
        }

        TensorPrimitives.Abs<double>(sizes, sizes);
        return sizes;
    }

    public RegressionDesign Subset(int[] rows)
    {
        double[] columns = new double[rows.Length * Count];
        for (int i = 0; i < columns.Length; i++)
        {
            columns[i] = this[rows[i % rows.Length], i / rows.Length];
        }

        return new RegressionDesign(columns, Array.ConvertAll(rows, row => Response[row]), Units, _factors);
    }

    /// <summary>The same regression, orthonormal under these weights, with theta moved along. Null if they leave it singular.</summary>
    public RegressionDesign? Rebase(double[] weights, Span<double> theta, CancellationToken cancellation)
    {
        RegressionDesign? rebased = Orthonormalize(Array.ConvertAll(weights, Math.Sqrt), new double[Count], out _, cancellation);
        for (int j = 0; rebased is not null && j < Count; j++)
        {
            theta[j] *= rebased._factors[0][(j * Count) + j];
            for (int i = j + 1; i < Count; i++)
            {
                theta[j] += rebased._factors[0][(i * Count) + j] * theta[i];
            }
        }

        return rebased;
    }

    public void Residuals(ReadOnlySpan<double> theta, Span<double> residuals)
    {
        for (int j = 0; j < theta.Length; j++)
        {
            TensorPrimitives.MultiplyAdd(Column(j), -theta[j], j == 0 ? Response : residuals, residuals);
        }
    }

    /// <summary>Writes the sum of weight z z' over the rows z. The scratch is as long as a column.</summary>
    public void Gram(ReadOnlySpan<double> weights, Span<double> gram, Span<double> scratch, CancellationToken cancellation = default)
    {
        for (int i = 0; i < Count; i++)
        {
            cancellation.ThrowIfCancellationRequested();

            TensorPrimitives.Multiply(weights, Column(i), scratch);
            for (int j = 0; j <= i; j++)
            {
                gram[(i * Count) + j] = gram[(j * Count) + i] = Reductions.Dot(scratch, Column(j));
            }
        }
    }

    /// <summary>Writes the sum of weight value z over the rows z. The scratch is as long as a column.</summary>
    public void Score(ReadOnlySpan<double> weights, ReadOnlySpan<double> values, Span<double> score, Span<double> scratch)
    {
        TensorPrimitives.Multiply(weights, values, scratch);
        for (int j = 0; j < Count; j++)
        {
            score[j] = Reductions.Dot(scratch, Column(j));
        }
    }

    /// <summary>The coefficients of the data as given.</summary>
    public double[] Coefficients(ReadOnlySpan<double> theta)
    {
        double[] coefficients = theta.ToArray();
        UndoBases(coefficients);
        Units.ToOriginal(coefficients);
        return coefficients;
    }

    /// <summary>Turns a change in theta into the change in <see cref="Coefficients"/>.</summary>
    public void ChangeToOriginal(Span<double> change)
    {
        UndoBases(change);
        Units.ChangeToOriginal(change);
    }

    /// <summary>The size of residual that rounding alone explains. The scratch is as long as theta.</summary>
    public double Noise(ReadOnlySpan<double> theta, Span<double> scratch)
    {
        theta.CopyTo(scratch);
        UndoBases(scratch);
        return Units.Noise(scratch);
    }

    private void UndoBases(Span<double> theta)
    {
        foreach (double[] factor in _factors)
        {
            Cholesky.SolveTransposed(factor, theta);
        }
    }

    private RegressionDesign? Orthonormalize(double[] rowFactors, double[] offsets, out int dependent, CancellationToken cancellation)
    {
        double[] columns = new double[_columns.Length],
            factor = new double[Count * Count];
        for (int j = 0; j < Count; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            TensorPrimitives.Multiply(Column(j), rowFactors, columns.AsSpan(j * Rows, Rows));
        }

        dependent = GramSchmidt.Factor(columns, offsets, factor, cancellation);
        if (dependent >= 0)
        {
            return null;
        }

        // Columns of length sqrt(n) have entries near 1, whatever the number of rows.
        TensorPrimitives.Divide(factor, Math.Sqrt(Rows), factor);
        _columns.CopyTo(columns, 0);
        for (int j = 0; j < Count; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> column = columns.AsSpan(j * Rows, Rows);
            for (int k = 0; k < j; k++)
            {
                TensorPrimitives.MultiplyAdd(columns.AsSpan(k * Rows, Rows), -factor[(j * Count) + k], column, column);
            }

            TensorPrimitives.Divide(column, factor[(j * Count) + j], column);
        }

        return new RegressionDesign(columns, Response, Units, [factor, .. _factors]);
    }
}
