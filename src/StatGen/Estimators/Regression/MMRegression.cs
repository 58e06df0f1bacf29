using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Robust;

/// <summary>
/// MM-regression (Yohai, 1987), as R's <c>lmrob</c>. From an <see cref="SRegression"/> it keeps the scale s and the
/// resistance to outliers, and then minimises sum rho(r / s) for a wider bisquare, which makes it nearly as
/// precise as least squares under normal errors.
/// </summary>
public sealed class MMRegression : RobustRegression
{
    private readonly Lazy<SRegression> _initialFit;

    private MMRegression(RegressionProblem problem, RegressionSolution solution, RegressionSolution initial, Bisquare loss)
        : base(problem, solution, initial, loss) => _initialFit = new(() => new SRegression(problem, initial));

    /// <summary>The S fit that gave the scale and the starting point.</summary>
    public SRegression InitialFit => _initialFit.Value;

    private protected override string Method => Invariant.Text($"MM-regression at {100 * Problem.Options.Efficiency:G4}% efficiency");

    /// <summary>Fits y on the columns of x.</summary>
    /// <param name="x">The regressors, a row for each observation. Leave out the column of ones: the intercept is added.</param>
    /// <param name="y">The response.</param>
    /// <param name="options">The choices, or null for the defaults.</param>
    /// <exception cref="ArgumentException">
    /// The lengths differ, a value is not finite, there are no more rows than coefficients, or a column is a linear combination of others.
    /// </exception>
    /// <exception cref="OperationCanceledException">The token of the options was cancelled.</exception>
    public static MMRegression Fit(Matrix<double> x, Vector<double> y, RobustRegressionOptions? options = null) =>
        Fit(RegressionData.From(x, y), options);

    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, RobustRegressionOptions)"/>
    public static MMRegression Fit(double[,] x, ReadOnlySpan<double> y, RobustRegressionOptions? options = null) =>
        Fit(RegressionData.From(x, y), options);

    /// <summary>Fits y on regressors given as one array for each row.</summary>
    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, RobustRegressionOptions)"/>
    public static MMRegression Fit(double[][] x, ReadOnlySpan<double> y, RobustRegressionOptions? options = null) =>
        Fit(RegressionData.From(x, y), options);

    /// <summary>Fits y on a single regressor.</summary>
    /// <inheritdoc cref="Fit(Matrix{double}, Vector{double}, RobustRegressionOptions)"/>
    public static MMRegression Fit(ReadOnlySpan<double> x, ReadOnlySpan<double> y, RobustRegressionOptions? options = null) =>
        Fit(RegressionData.From(x, y), options);

    /// <summary>Fits the kept rows, given in ascending order. The others get a residual but no weight.</summary>
    internal static MMRegression Fit(RegressionData data, RobustRegressionOptions? options, int[]? keptRows = null)
    {
        var problem = new RegressionProblem(data, options ?? new(), keptRows);
        Bisquare loss = Bisquare.WithEfficiency(problem.Options.Efficiency);
        RegressionSolution initial = FastS.Fit(problem.Design(), problem.Options);
        var reweighting = new Reweighting(initial.Design, loss, problem.Options.CancellationToken);
        RegressionSolution solution =
            initial.Scale == 0 ? initial : reweighting.Descend(initial, fixedScale: true, problem.Options.MaxIterations);
        return new MMRegression(problem, solution, initial, loss);
    }
}
