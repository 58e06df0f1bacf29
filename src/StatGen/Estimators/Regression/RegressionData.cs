using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>A checked copy of a regression's data. The regressors lie column after column, without the intercept.</summary>
internal sealed class RegressionData
{
    /// <summary>A step of a fit, and a table of its sums, costs the square of this for each row.</summary>
    public const int MostColumns = 500;

    /// <summary>Takes over both arrays. Messages call the first by its name.</summary>
    public RegressionData(double[] x, int rows, int columns, double[] y, string name = "x")
    {
        if (rows != y.Length)
        {
            throw Guard.Error(nameof(y), $"{name} has {rows} rows, but y has {y.Length}.");
        }

        (X, Columns, Y) = (x, columns, y);
        Guard.AllFinite(y);
        for (int column = 0; column < columns; column++)
        {
            Guard.AllFinite(Column(column), name, column);
        }
    }

    public int Rows => Y.Length;

    public int Columns { get; }

    public double[] Y { get; }

    public double[] X { get; }

    public static RegressionData From(ReadOnlySpan<double> x, ReadOnlySpan<double> y, string name = "x") =>
        new(x.ToArray(), Guard.InRange(x.Length, 0, Limits.MaxRows, name + ".Length"), 1, y.ToArray(), name);

    public static RegressionData From(Matrix<double> x, Vector<double> y, string name = "x")
    {
        ArgumentNullException.ThrowIfNull(x, name);
        ArgumentNullException.ThrowIfNull(y);
        return From(x.RowCount, x.ColumnCount, x.At, y.ToArray(), name);
    }

    public static RegressionData From(double[,] x, ReadOnlySpan<double> y, string name = "x")
    {
        ArgumentNullException.ThrowIfNull(x, name);
        return From(x.GetLength(0), x.GetLength(1), (row, column) => x[row, column], y.ToArray(), name);
    }

    public static RegressionData From(double[][] x, ReadOnlySpan<double> y, string name = "x")
    {
        int columns = Guard.RowLength(x, name);
        return From(x.Length, columns, (row, column) => x[row][column], y.ToArray(), name);
    }

    public ReadOnlySpan<double> Column(int column) => X.AsSpan(column * Rows, Rows);

    public RegressionData Subset(int[] rows) =>
        From(rows.Length, Columns, (row, column) => X[(column * Rows) + rows[row]], Array.ConvertAll(rows, row => Y[row]));

    private static RegressionData From(int rows, int columns, Func<int, int, double> x, double[] y, string name = "x")
    {
        if (columns > MostColumns)
        {
            throw Guard.Error(name, $"{name} has {columns} columns, and the limit of a regression is {MostColumns}.");
        }

        if ((long)rows * columns > Limits.MaxRows)
        {
            throw Guard.Error(name, $"{name} holds {(long)rows * columns} values, and the limit is {Limits.MaxRows}.");
        }

        double[] values = new double[rows * columns];
        for (int column = 0; column < columns; column++)
        {
            for (int row = 0; row < rows; row++)
            {
                values[(column * rows) + row] = x(row, column);
            }
        }

        return new RegressionData(values, rows, columns, y, name);
    }
}
