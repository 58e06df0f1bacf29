using MathNet.Numerics.LinearAlgebra;
using StatGen.Models;

namespace StatGen.Tests;

/// <summary>The data of a regression, one array for each row, and its fits by the library and by Math.NET's QR.</summary>
internal sealed record RegressionCase(
    double[][] X,
    double[] Y,
    double[][]? Instruments = null,
    double[]? Weights = null,
    bool Intercept = true
)
{
    public static RegressionCase Investment => Of("investment.csv", 0, 1, 2);

    public static RegressionCase Longley => Of("longley.csv", 0, 1, 2, 3, 4, 5, 6);

    public static RegressionCase Lake => Of("lake-huron.csv", 1, 0);

    public static int[] Firms => [.. TestData.Column("petersen.csv", 0).Select(firm => (int)firm)];

    /// <summary>The case that regression.json files under this name.</summary>
    public static RegressionCase Named(string name) =>
        name switch
        {
            "investment" => Investment,
            "weighted" => Investment with { Weights = [.. Enumerable.Range(1, 19)] },
            "throughOrigin" => Investment with { Intercept = false },
            "petersen" => Of("petersen.csv", 3, 2),
            "lake" => Lake,
            "mean" => Of("lake-huron.csv", 1),
            "twoStage" => Investment with { Instruments = Of("investment.csv", 0, 2, 3, 4).X },
            "weightedTwoStage" => Named("twoStage") with { Weights = [.. Enumerable.Range(1, 19)] },
            "longley" => Longley,
            _ => throw new ArgumentException($"No case is called {name}.", nameof(name)),
        };

    public static RegressionCase FromColumns(double[] y, params double[][] x) =>
        new([.. y.Select((_, row) => Array.ConvertAll(x, column => column[row]))], y);

    /// <summary>Two regressors and errors, all AR(1), with the coefficients 1, 2 and 0.</summary>
    public static RegressionCase Simulated(int rows, double phi = 0.5)
    {
        double[] first = TestData.Ar1(rows, phi, 1);
        return FromColumns(
            [.. TestData.Ar1(rows, phi, 3).Zip(first, (error, x) => 1 + (2 * x) + error)],
            first,
            TestData.Ar1(rows, phi, 2)
        );
    }

    public LeastSquaresRegression Fit()
    {
        var options = new LeastSquaresOptions { Weights = Weights, Intercept = Intercept };
        return Instruments is null ? OlsRegression.Fit(X, Y, options) : TwoStageRegression.Fit(X, Y, Instruments, options);
    }

    public RegressionCase Take(int[] rows)
    {
        return new(Pick(X)!, Pick(Y)!, Pick(Instruments), Pick(Weights), Intercept);

        T[]? Pick<T>(T[]? values) => values is null ? null : Array.ConvertAll(rows, row => values[row]);
    }

    public Matrix<double> Design() => DesignOf(X);

    public double[] RefitByQr()
    {
        Matrix<double> x = DesignOf(X);
        Matrix<double> explained = Instruments is null ? x : DesignOf(Instruments) * DesignOf(Instruments).QR().Solve(x);
        return explained.QR().Solve(CreateVector.Dense(Y.Length, row => Root(row) * Y[row])).ToArray();
    }

    private static RegressionCase Of(string file, int y, params int[] x) =>
        FromColumns(TestData.Column(file, y), Array.ConvertAll(x, column => TestData.Column(file, column)));

    private double Root(int row) => Math.Sqrt(Weights?[row] ?? 1);

    private Matrix<double> DesignOf(double[][] rows) =>
        CreateMatrix.DenseOfRows(rows.Select((values, row) => (Intercept ? values.Prepend(1) : values).Select(value => value * Root(row))));
}
