using MathNet.Numerics.LinearAlgebra;

namespace StatGen;

/// <summary>
/// How an S or MM fit answers to a small change in its rows' weights (Salibian-Barrera and Zamar, 2002), in the
/// coordinates of its design, whose rows are z. For an S fit psi is that of rho0, and u = u0.
/// </summary>
internal sealed class RegressionLinearization
{
    private RegressionLinearization(RegressionSolution fit, RegressionSolution initial, Bisquare loss)
    {
        (Design, Scale) = (fit.Design, fit.Scale);
        U = Array.ConvertAll(fit.Residuals(), residual => residual / Scale);
        U0 = Array.ConvertAll(initial.Residuals(), residual => residual / Scale);
        Rho0 = Array.ConvertAll(U0, Bisquare.HalfBreakdown.Rho);
        W = new double[U.Length];
        double[] slopes = new double[U.Length];
        loss.Weigh(U, 1, W, slopes);
        A = DenseMatrices.InvertDefinite(Gram(slopes));
        M = A * Gram(W);
        D = A * Score(slopes, U) / -Bisquare.HalfBreakdown.Sums(U0, 1).Moment * Design.ScaleTarget;
    }

    /// <summary>The kept rows. Its <see cref="RegressionDesign.ChangeToOriginal"/> leads back to the caller's units.</summary>
    public RegressionDesign Design { get; }

    /// <summary>s, in the design's units.</summary>
    public double Scale { get; }

    /// <summary>The fit's residuals over s.</summary>
    public double[] U { get; }

    /// <summary>The S fit's residuals over s.</summary>
    public double[] U0 { get; }

    /// <summary>rho0(u0), whose sum is nb = (n - p) / 2.</summary>
    public double[] Rho0 { get; }

    /// <summary>psi(u) / u.</summary>
    public double[] W { get; }

    /// <summary>(sum psi'(u) z z')^-1.</summary>
    public Matrix<double> A { get; }

    /// <summary>A sum w z z', the correction of a weighted least squares step.</summary>
    public Matrix<double> M { get; }

    /// <summary>-A (sum psi'(u) u z) nb / sum rho0'(u0) u0, the correction for a change in the scale.</summary>
    public Vector<double> D { get; }

    /// <summary>Null for an exact fit, and for one that is no strict minimum.</summary>
    public static RegressionLinearization? Of(RegressionSolution fit, RegressionSolution initial, Bisquare loss) =>
        fit.Scale > 0 && new RegressionLinearization(fit, initial, loss) is var result && double.IsFinite(result.D.Sum()) ? result : null;

    /// <summary>The sum of weight z z'.</summary>
    public Matrix<double> Gram(double[] weights)
    {
        double[] gram = new double[Design.Count * Design.Count];
        using var scratch = new Scratch<double>(Design.Rows);
        Design.Gram(weights, gram, scratch.Span);
        return CreateMatrix.Dense(Design.Count, Design.Count, gram);
    }

    /// <summary>The sum of weight value z.</summary>
    public Vector<double> Score(double[] weights, double[] values)
    {
        double[] score = new double[Design.Count];
        using var scratch = new Scratch<double>(Design.Rows);
        Design.Score(weights, values, score, scratch.Span);
        return CreateVector.Dense(score);
    }
}
