using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Models;

/// <summary>
/// Two-stage least squares, for regressors that move with the errors, as a price does with demand. It uses only the part of them that
/// the instruments explain. Its residuals are those of x itself.
/// </summary>
public sealed class TwoStageRegression : LeastSquaresRegression
{
    private TwoStageRegression(RegressionData data, RegressionData instruments, LeastSquaresOptions? options)
        : base(data, instruments, options) { }

    /// <summary>
    /// How well the instruments explain x. For one instrumented column it is the textbook F statistic of the instruments that are not in x,
    /// and for several Cragg and Donald's (1993). Below 10 there is a warning. It takes the rows to be independent, so a
    /// bootstrap also judges the instruments by its own blocks or clusters.
    /// </summary>
    public double FirstStageF => Solution.FirstStage!.F;

    /// <summary>Fits y on the columns of x, through the instruments.</summary>
    /// <param name="x">The regressors, a row for each observation. Leave out the column of ones: the intercept is added.</param>
    /// <param name="y">The response.</param>
    /// <param name="instruments">
    /// Variables that move with x but not with the errors, at least as many as x has columns. A column of x that does not move with the
    /// errors is its own instrument, and must be here too. The intercept is added.
    /// </param>
    /// <param name="options">The intercept, names and weights, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, there are too few rows, a column is a linear combination of others, or the instruments
    /// do not identify the coefficients.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token of the options was cancelled.</exception>
    public static TwoStageRegression Fit(
        Matrix<double> x,
        Vector<double> y,
        Matrix<double> instruments,
        LeastSquaresOptions? options = null
    ) => new(RegressionData.From(x, y), RegressionData.From(instruments, y, nameof(instruments)), options);

    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, Matrix{double}, LeastSquaresOptions)"/>
    public static TwoStageRegression Fit(double[,] x, ReadOnlySpan<double> y, double[,] instruments, LeastSquaresOptions? options = null) =>
        new(RegressionData.From(x, y), RegressionData.From(instruments, y, nameof(instruments)), options);

    /// <summary>Fits y on regressors and instruments that are given as one array for each row.</summary>
    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, Matrix{double}, LeastSquaresOptions)"/>
    public static TwoStageRegression Fit(
        double[][] x,
        ReadOnlySpan<double> y,
        double[][] instruments,
        LeastSquaresOptions? options = null
    ) => new(RegressionData.From(x, y), RegressionData.From(instruments, y, nameof(instruments)), options);

    /// <summary>Fits y on a single regressor, through a single instrument.</summary>
    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, Matrix{double}, LeastSquaresOptions)"/>
    public static TwoStageRegression Fit(
        ReadOnlySpan<double> x,
        ReadOnlySpan<double> y,
        ReadOnlySpan<double> instruments,
        LeastSquaresOptions? options = null
    ) => new(RegressionData.From(x, y), RegressionData.From(instruments, y, nameof(instruments)), options);
}
