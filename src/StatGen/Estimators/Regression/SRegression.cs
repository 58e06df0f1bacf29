using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Robust;

/// <summary>
/// S-regression (Rousseeuw and Yohai, 1984), as R's <c>lmrob.S</c>: the plane whose residuals have the least
/// <see cref="RobustRegression.Scale"/>. Outliers bias it less than an <see cref="MMRegression"/>, but under normal
/// errors its efficiency is only 28.7%.
/// </summary>
public sealed class SRegression : RobustRegression
{
    internal SRegression(RegressionProblem problem, RegressionSolution solution)
        : base(problem, solution, solution, Bisquare.HalfBreakdown) { }

    private protected override string Method => "S-regression";

    /// <inheritdoc cref="MMRegression.Fit(Matrix{double}, Vector{double}, RobustRegressionOptions)"/>
    public static SRegression Fit(Matrix<double> x, Vector<double> y, RobustRegressionOptions? options = null) =>
        Fit(RegressionData.From(x, y), options);

    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, RobustRegressionOptions)"/>
    public static SRegression Fit(double[,] x, ReadOnlySpan<double> y, RobustRegressionOptions? options = null) =>
        Fit(RegressionData.From(x, y), options);

    /// <summary>Fits y on regressors given as one array for each row.</summary>
    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, RobustRegressionOptions)"/>
    public static SRegression Fit(double[][] x, ReadOnlySpan<double> y, RobustRegressionOptions? options = null) =>
        Fit(RegressionData.From(x, y), options);

    /// <summary>Fits y on a single regressor.</summary>
    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, RobustRegressionOptions)"/>
    public static SRegression Fit(ReadOnlySpan<double> x, ReadOnlySpan<double> y, RobustRegressionOptions? options = null) =>
        Fit(RegressionData.From(x, y), options);

    private static SRegression Fit(RegressionData data, RobustRegressionOptions? options)
    {
        var problem = new RegressionProblem(data, options ?? new());
        return new SRegression(problem, FastS.Fit(problem.Design(), problem.Options));
    }
}
