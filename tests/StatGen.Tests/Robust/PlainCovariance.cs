using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.RootFinding;
using StatGen.Robust;

namespace StatGen.Tests;

/// <summary>The S- and MM-estimates of rows that have weights, by their definitions. They start from a given fit.</summary>
internal static class PlainCovariance
{
    /// <summary>The locations and the correlations, and then the variances, the shares and the loadings.</summary>
    public static double[] Outputs(Matrix<double> table, double[] masses, RobustCovariance start)
    {
        int p = table.ColumnCount;
        (Vector<double> centre, Matrix<double> scatter) = (start.Location, start.Covariance);
        for (int step = 0; step < 300; step++)
        {
            double[] distances = Distances();
            double scale = Brent.FindRoot(
                s => distances.Zip(masses, (d, m) => m * (start.Solution.InitialLoss.Rho(d / s) - 0.5)).Sum(),
                0.1,
                10,
                1e-14
            );
            scatter *= scale * scale;
            Reweight(start.Solution.InitialLoss);
        }

        for (int step = 0; step < 100; step++)
        {
            Reweight(start.Solution.Loss);
        }

        Svd<double> parts = scatter.Svd();
        return
        [
            .. centre,
            .. start.Pairs.Select(pair =>
                scatter[pair.First, pair.Second] / Math.Sqrt(scatter[pair.First, pair.First] * scatter[pair.Second, pair.Second])
            ),
            .. parts.S,
            .. parts.S / parts.S.Sum(),
            .. parts.U.EnumerateColumns().SelectMany(vector => vector * Math.Sign(vector[vector.AbsoluteMaximumIndex()])),
        ];

        double[] Distances()
        {
            Matrix<double> inverse = scatter.Inverse();
            return [.. table.EnumerateRows().Select(row => Math.Sqrt((row - centre) * inverse * (row - centre)))];
        }

        void Reweight(Bisquare loss)
        {
            Vector<double> weights = CreateVector.DenseOfEnumerable(Distances().Zip(masses, (d, mass) => mass * loss.Weight(d)));
            centre = weights * table / weights.Sum();
            Matrix<double> shape = table
                .EnumerateRows()
                .Select((row, i) => weights[i] * (row - centre).OuterProduct(row - centre))
                .Aggregate((a, b) => a + b);
            scatter = shape * Math.Pow(scatter.Determinant() / shape.Determinant(), 1.0 / p);
        }
    }
}
