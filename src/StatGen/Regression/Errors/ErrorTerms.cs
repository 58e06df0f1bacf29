using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>
/// A covariance of the coefficients, as terms that are taken to be uncorrelated: it is the sum of their products, times a factor. So no
/// variance can come out negative.
/// </summary>
/// <param name="fit">The fit.</param>
/// <param name="termsOf">The terms of a coefficient, up to its size.</param>
/// <param name="factor">The factor.</param>
internal sealed class ErrorTerms(LinearSolution fit, Func<Contrast, double[]> termsOf, double factor)
{
    public static ErrorTerms Textbook(LinearSolution fit) => new(fit, coefficient => coefficient.Direction, fit.Sigma * fit.Sigma);

    /// <summary>The sum of the scores in each of G clusters, with the factor G / (G - 1) times (n - 1) / (n - p).</summary>
    public static ErrorTerms Clustered(LinearSolution fit, RowGroups clusters)
    {
        clusters.RequireRows(fit.Rows.Count);
        if (clusters.Count < 2)
        {
            throw Guard.Error("ids", $"All the rows lie in one cluster, which cannot show how clusters vary. It takes at least two.");
        }

        double factor = clusters.Count / (clusters.Count - 1.0) * (fit.Rows.Count - 1.0) / fit.Freedom;
        return new(fit, SumsOf, factor);

        double[] SumsOf(Contrast coefficient)
        {
            double[] sums = new double[clusters.Count];
            double[] scores = fit.Rows.Scores(coefficient);
            foreach ((int row, double score) in scores.Index())
            {
                sums[clusters.Numbers[row]] += score;
            }

            return fit.Rows.IsRounding(Math.Sqrt(Reductions.Dot(sums, sums))) ? [double.NaN, .. sums[1..]] : sums;
        }
    }

    public Vector<double> Errors() =>
        CreateVector.DenseOfEnumerable(
            from coefficient in fit.Coefficients
            let terms = termsOf(coefficient)
            select coefficient.Size * Math.Sqrt(factor * Reductions.Dot(terms, terms))
        );

    public Matrix<double> Covariance()
    {
        double[][] terms = [.. fit.Coefficients.Select(termsOf)];
        return CreateMatrix.Dense(terms.Length, terms.Length, (i, j) =>
            fit.Coefficients[i].Size * fit.Coefficients[j].Size * (factor * Reductions.Dot(terms[i], terms[j]))
        );
    }
}
