using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// The clustered t ratios of the wild cluster bootstrap, for every null at once. A fit that must lie d below the estimate has the residuals
/// e + d a, where a holds the contrast's loadings. So a replicate's error and its clusters' scores are linear in d, and need only sums over
/// clusters (Roodman and others, 2019).
/// </summary>
internal sealed class NullImposedPivots
{
    private readonly Part _ofResiduals;
    private readonly Part _ofLoadings;

    /// <param name="rows">The fit, cluster after cluster.</param>
    /// <param name="loadings">Those of the contrast.</param>
    /// <param name="edges">The first row of each cluster, and then the number of rows.</param>
    public NullImposedPivots(FitRows rows, double[] loadings, int[] edges)
    {
        (_ofResiduals, _ofLoadings) = (PartOf(rows.Errors), PartOf(loadings));

        Part PartOf(double[] values) =>
            new(
                Sums(FitRows.Product(values, loadings), edges),
                Array.ConvertAll(rows.Basis, column => Sums(FitRows.Product(values, column), edges))
            );
    }

    public static double[] Sums(double[] values, int[] edges) =>
        [.. edges.Zip(edges.Skip(1), (first, end) => Reductions.Sum(values.AsSpan(first..end)))];

    public PivotWriter CreateWriter()
    {
        double[] scores = new double[_ofResiduals.Scores.Length];
        double[] slopes = new double[scores.Length];
        return weights =>
        {
            double error = Refit(_ofResiduals, weights, scores);
            double tilt = Refit(_ofLoadings, weights, slopes);
            return new(error, Reductions.Dot(scores, scores), tilt, Reductions.Dot(scores, slopes), Reductions.Dot(slopes, slopes));
        };
    }

    /// <summary>Fits one part times the weights. Returns the contrast, and writes each cluster's score of the residuals.</summary>
    private double Refit(Part part, ReadOnlySpan<double> weights, Span<double> scores)
    {
        TensorPrimitives.Multiply(part.Scores, weights, scores);
        for (int k = 0; k < part.Coordinates.Length; k++)
        {
            double step = Reductions.Dot(part.Coordinates[k], weights);
            TensorPrimitives.MultiplyAdd(_ofLoadings.Coordinates[k], -step, scores, scores);
        }

        return Reductions.Dot(part.Scores, weights);
    }

    /// <summary>For each cluster, the sum of e or a times the loadings, and times each column of the basis.</summary>
    private sealed record Part(double[] Scores, double[][] Coordinates);
}
