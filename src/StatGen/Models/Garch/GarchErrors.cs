using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Models;

/// <summary>
/// The sandwich covariance H^-1 S H^-1 of a quasi-likelihood fit (Bollerslev and Wooldridge, 1992). S sums the products of the rows'
/// scores, and H is the curvature of the log likelihood, from differences of the exact scores.
/// </summary>
internal static class GarchErrors
{
    /// <summary>As a share of the coefficient's size.</summary>
    private const double Step = 1e-5;

    /// <summary>
    /// Those of the mean, omega, alpha, gamma and beta, on the scale of the fit. NaN where the peak is flat in some direction.
    /// </summary>
    public static double[] Of(GarchFit fit, bool asymmetric)
    {
        (double mean, double omega, double alpha, double gamma, double beta) = fit.Coefficients;
        double[] peak = [mean, omega, alpha, gamma, beta];
        double[] sizes = [1, omega, 1, 1, 1];
        int[] free = asymmetric ? [0, 1, 2, 3, 4] : [0, 1, 2, 4];

        Matrix<double> slopes = CreateMatrix.DenseOfColumnVectors(
            free.Select(i => (TotalScore(i, -Step) - TotalScore(i, Step)) / (2 * Step))
        );
        Matrix<double> curvature = (slopes + slopes.Transpose()) / 2;
        double[] errors = new double[peak.Length];
        Matrix<double>? pulls =
            curvature.ForAll(double.IsFinite, Zeros.Include) && DenseMatrices.IsDefinite(curvature)
                ? Scores(peak) * DenseMatrices.InvertDefinite(curvature)
                : null;
        foreach ((int place, int i) in free.Index())
        {
            errors[i] = sizes[i] * (pulls?.Column(place).L2Norm() ?? double.NaN);
        }

        return errors;

        Vector<double> TotalScore(int moved, double step) =>
            Scores([.. peak.Select((value, i) => i == moved ? value + (step * sizes[i]) : value)]).ColumnSums();

        Matrix<double> Scores(double[] at)
        {
            double[][] scores = RowScores(fit.Returns, new(at[0], at[1], at[2], at[3], at[4]));
            return CreateMatrix.Dense(fit.Returns.Length, free.Length, (row, place) => scores[free[place]][row] * sizes[free[place]]);
        }
    }

    /// <summary>
    /// For each coefficient, the derivative of each row's -(log h + e^2 / h) / 2. That of h follows the recursion of h itself.
    /// </summary>
    private static double[][] RowScores(double[] x, GarchCoefficients model)
    {
        double meanError = Reductions.Mean(x) - model.Mean;
        double meanSquare = Reductions.CrossProducts(x, model.Mean, x, model.Mean) / x.Length;
        double variance = model.Omega + (model.Persistence * meanSquare);
        double[] slopes = [-2 * model.Persistence * meanError, 1, meanSquare, meanSquare / 2, meanSquare];
        double[][] scores = Array.ConvertAll(slopes, _ => new double[x.Length]);
        for (int t = 0; t < x.Length; t++)
        {
            double error = x[t] - model.Mean;
            double fall = Math.Min(error, 0);
            double perVariance = ((error * error / variance) - 1) / (2 * variance);
            ReadOnlySpan<double> direct = [-2 * ((model.Alpha * error) + (model.Gamma * fall)), 1, error * error, fall * fall, variance];
            for (int i = 0; i < slopes.Length; i++)
            {
                scores[i][t] = perVariance * slopes[i];
                slopes[i] = direct[i] + (model.Beta * slopes[i]);
            }

            scores[0][t] += error / variance;
            variance = model.NextVariance(variance, error);
        }

        return scores;
    }
}
