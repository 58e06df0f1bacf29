using MathNet.Numerics.LinearAlgebra;
using StatGen.Robust;

namespace StatGen.Tests;

/// <summary>Regression data for tests, read or simulated.</summary>
internal sealed record RegressionSample(Matrix<double> X, Vector<double> Y)
{
    /// <summary>The data that values.json files under this name.</summary>
    public static RegressionSample Named(string name)
    {
        var (file, columns) = name switch
        {
            "stackloss" => ("stackloss.csv", 3),
            "stars" => ("stars.csv", 1),
            _ => ("skewed-errors.csv", 1),
        };
        return new(
            CreateMatrix.DenseOfColumnArrays(Enumerable.Range(0, columns).Select(j => TestData.Column(file, j))),
            CreateVector.Dense(TestData.Column(file, columns))
        );
    }

    /// <summary>Standard normal regressors and errors, with every coefficient 1.</summary>
    public static RegressionSample Simulated(int rows, int columns, long seed)
    {
        Matrix<double> x = CreateMatrix.Dense(rows, columns, TestData.Ar1(rows * columns, 0, seed));
        return new(x, x.RowSums() + 1 + CreateVector.Dense(TestData.Ar1(rows, 0, ~seed)));
    }

    public MMRegression Fit(RobustRegressionOptions? options = null) => MMRegression.Fit(X, Y, options);

    public RegressionSample Rows(IEnumerable<int> rows) =>
        new(CreateMatrix.DenseOfRowVectors(rows.Select(X.Row)), CreateVector.DenseOfEnumerable(rows.Select(Y.At)));
}
