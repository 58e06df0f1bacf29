using MathNet.Numerics.LinearAlgebra;
using StatGen.Robust;

namespace StatGen.Tests;

/// <summary>Tables of rows to fit a robust covariance on.</summary>
internal static class CovarianceSample
{
    public static Matrix<double> Named(string name) =>
        name switch
        {
            "bushfire" => Read("bushfire.csv", 5),
            "stars" => Read("stars.csv", 2),
            _ => Changes(Read("four-indices.csv", 4).PointwiseLog()),
        };

    /// <summary>Column j is the sum of j + 1 independent AR(1) series, so the first two have the correlation sqrt(1/2).</summary>
    public static Matrix<double> Simulated(int rows, int columns, long seed, double phi = 0) =>
        CreateMatrix.DenseOfColumnArrays(Enumerable.Range(0, columns).Select(j => TestData.Ar1(rows, phi, (100 * seed) + j)))
        * CreateMatrix.Dense(columns, columns, 1.0).UpperTriangle();

    public static Series AsSeries(this Matrix<double> table) => Series.FromColumns(table.ToColumnArrays());

    public static RobustCovariance Fit(this Matrix<double> table, CovarianceEstimator estimator = CovarianceEstimator.MM) =>
        RobustCovariance.Fit(table.AsSeries(), new() { Estimator = estimator });

    private static Matrix<double> Read(string file, int columns) =>
        CreateMatrix.DenseOfColumnArrays(Enumerable.Range(0, columns).Select(column => TestData.Column(file, column)));

    private static Matrix<double> Changes(Matrix<double> levels) => levels.RemoveRow(0) - levels.RemoveRow(levels.RowCount - 1);
}
