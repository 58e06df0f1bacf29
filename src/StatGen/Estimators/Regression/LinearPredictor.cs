using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>The coefficients of a fitted regression, and their value at new points.</summary>
internal readonly struct LinearPredictor(double[] coefficients, bool intercept)
{
    private int FirstSlope => intercept ? 1 : 0;

    /// <summary><c>Intercept</c>, and then the columns' names, or else <c>x[0]</c>, <c>x[1]</c> and so on.</summary>
    public static string[] Names(bool intercept, int columns, IEnumerable<string>? given = null)
    {
        IEnumerable<string> slopes = given ?? Enumerable.Range(0, columns).Select(column => Invariant.Text($"x[{column}]"));
        return intercept ? ["Intercept", .. slopes] : [.. slopes];
    }

    public double At(ReadOnlySpan<double> x)
    {
        CheckColumns(x.Length, nameof(x));
        foreach (double value in x)
        {
            Guard.Finite(value, nameof(x));
        }

        return (intercept ? coefficients[0] : 0) + Reductions.Dot(x, coefficients.AsSpan(FirstSlope));
    }

    public Vector<double> At(Matrix<double> x)
    {
        ArgumentNullException.ThrowIfNull(x);
        CheckColumns(x.ColumnCount, nameof(x));
        for (int column = 0; column < x.ColumnCount; column++)
        {
            Guard.AllFinite(x.Column(column).ToArray(), nameof(x), column);
        }

        LinearPredictor predictor = this;
        return CreateVector.Dense(x.RowCount, row => predictor.At(x.Row(row).ToArray()));
    }

    private void CheckColumns(int columns, string name)
    {
        int fitted = coefficients.Length - FirstSlope;
        if (columns != fitted)
        {
            throw Guard.Error(name, $"{name} must have a value for each of the fit's {fitted} columns, but has {columns}.");
        }
    }
}
