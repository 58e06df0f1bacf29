using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>
/// Newey and West's covariance, in which the scores' autocovariance at lag j has the weight 1 - j / (L + 1). That is the sum of squares of
/// their sums over every stretch of L + 1 rows, those that overhang the ends included, over L + 1.
/// </summary>
internal sealed class NeweyWest
{
    private readonly LinearSolution _fit;
    private readonly bool _isPrewhitened;

    /// <summary>For each coordinate of the fit, the rows' scores, or what the VAR leaves of them.</summary>
    private readonly double[][] _scores;

    /// <summary>I - A', where A holds the VAR's coefficients; null where there is none.</summary>
    private readonly Matrix<double>? _whitening;

    public NeweyWest(LinearSolution fit, bool prewhiten)
    {
        (_fit, _isPrewhitened) = (fit, prewhiten && !fit.IsExact);
        _scores = Array.ConvertAll(fit.Rows.Basis, column => FitRows.Product(column, fit.Rows.Errors));
        _whitening = _isPrewhitened ? Whiten(_scores) : null;
    }

    public ErrorTerms Terms(int? lags)
    {
        int length = 1 + (lags is { } given ? Guard.InRange(given, 0, _fit.Rows.Count - 1, nameof(lags)) : AutomaticLags());
        return new(_fit, coefficient => StretchSums(Recoloured(coefficient), length), 1.0 / length);
    }

    /// <summary>
    /// Newey and West (1994): 1.1447 (n (s1 / s0)^2)^(1/3), where s0 and s1 sum the first autocovariances of the slopes' total score,
    /// s1 with each times its lag.
    /// </summary>
    public int AutomaticLags()
    {
        int n = _fit.Rows.Count;
        double[] total = FitRows.Combine(_scores, SumOfRegressors());
        int pilot = (int)((_isPrewhitened ? 3 : 4) * Math.Pow(n / 100.0, 2.0 / 9));
        (double plain, double byLag) = (Reductions.Dot(total, total), 0);
        for (int lag = 1; lag <= pilot && lag < total.Length; lag++)
        {
            double bothSides = 2 * Reductions.Dot(total.AsSpan(lag), total);
            plain += bothSides;
            byLag += lag * bothSides;
        }

        double bandwidth = 1.1447 * Math.Cbrt(n * Math.Pow(byLag / plain, 2));
        return double.IsNaN(bandwidth) ? 0 : (int)Math.Min(bandwidth, n - 1);
    }

    private static double[] StretchSums(double[] scores, int length)
    {
        double[] padded = [.. scores, .. new double[length - 1]];
        double[] sums = new double[padded.Length];
        SlidingSums.Add(padded, Taper.Flat(length), sums);
        return sums;
    }

    /// <summary>Replaces each score by the residuals of its regression on the row before.</summary>
    private static Matrix<double> Whiten(double[][] scores)
    {
        int rows = scores[0].Length - 1;
        var earlier = new ColumnBasis([.. scores.SelectMany(score => score[..rows])], rows, intercept: false, rowScales: [], default);
        if (rows <= scores.Length || earlier.CollinearColumn is not null)
        {
            throw Guard.Error(
                "prewhiten",
                $"The scores cannot be prewhitened, because too few rows have a residual to fit a VAR(1) to them. "
                    + $"Leave prewhiten out, or remove a dummy that marks one row."
            );
        }

        Matrix<double> whitening = CreateMatrix.DenseIdentity<double>(scores.Length);
        for (int k = 0; k < scores.Length; k++)
        {
            double[] slopes = new double[scores.Length];
            scores[k] = scores[k][1..];
            GramSchmidt.Project(earlier.Q, scores[k], slopes);
            earlier.ToOriginalUnits(slopes);
            whitening.SetColumn(k, whitening.Column(k) - CreateVector.Dense(slopes));
        }

        return whitening;
    }

    private double[] Recoloured(Contrast coefficient) =>
        FitRows.Combine(_scores, _whitening?.Solve(CreateVector.DenseOfArray(coefficient.Direction)).ToArray() ?? coefficient.Direction);

    /// <summary>The coordinates of the sum of the columns of x, or of the intercept where there are none, in any unit.</summary>
    private double[] SumOfRegressors()
    {
        RegressionData data = _fit.Problem.Data;
        double[] sum = new double[data.Rows];
        Array.Fill(sum, data.Columns == 0 ? 1 : 0);
        for (int column = 0; column < data.Columns; column++)
        {
            TensorPrimitives.Add(sum, data.Column(column), sum);
        }

        Magnitude.Standardize(sum, 0, sum);
        return FitRows.Coordinates(_fit.Rows.Basis, _fit.Problem.Weigh(sum));
    }
}
