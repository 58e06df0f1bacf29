using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Models;

/// <summary>Ordinary or weighted least squares, as R's <c>lm</c>, with errors that hold for dependent rows.</summary>
public sealed class OlsRegression : LeastSquaresRegression
{
    private readonly Lazy<Vector<double>> _leverages;

    private OlsRegression(RegressionData data, LeastSquaresOptions? options)
        : base(data, instruments: null, options) => _leverages = new(() => CreateVector.Dense(Solution.Rows.Leverages()));

    /// <summary>How far each row's fitted value follows its own y, from 0 to 1: R's <c>hatvalues</c>.</summary>
    public Vector<double> Leverages => _leverages.Value;

    /// <summary>Fits y on the columns of x.</summary>
    /// <param name="x">The regressors, a row for each observation. Leave out the column of ones: the intercept is added.</param>
    /// <param name="y">The response.</param>
    /// <param name="options">The intercept, names and weights, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, there are no more rows than coefficients, or a column is a linear combination of others.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token of the options was cancelled.</exception>
    public static OlsRegression Fit(Matrix<double> x, Vector<double> y, LeastSquaresOptions? options = null) =>
        new(RegressionData.From(x, y), options);

    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, LeastSquaresOptions)"/>
    public static OlsRegression Fit(double[,] x, ReadOnlySpan<double> y, LeastSquaresOptions? options = null) =>
        new(RegressionData.From(x, y), options);

    /// <summary>Fits y on regressors given as one array for each row.</summary>
    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, LeastSquaresOptions)"/>
    public static OlsRegression Fit(double[][] x, ReadOnlySpan<double> y, LeastSquaresOptions? options = null) =>
        new(RegressionData.From(x, y), options);

    /// <summary>Fits y on a single regressor.</summary>
    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, LeastSquaresOptions)"/>
    public static OlsRegression Fit(ReadOnlySpan<double> x, ReadOnlySpan<double> y, LeastSquaresOptions? options = null) =>
        new(RegressionData.From(x, y), options);
}
