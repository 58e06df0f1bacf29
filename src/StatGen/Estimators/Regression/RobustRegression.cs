using System.Globalization;
using System.Text;
using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Robust;

/// <summary>
/// A linear fit that survives up to half of the rows being outliers: an <see cref="MMRegression"/> or an <see cref="SRegression"/>.
/// </summary>
public abstract class RobustRegression
{
    private static readonly Warning NotConverged = new(
        WarningKind.NotConverged,
        $"The fit did not converge.",
        Remedy.InCode("Raise MaxIterations, or look for columns that only outliers tell apart.")
    );

    private readonly double[] _coefficients;
    private readonly Lazy<RegressionLinearization?> _linearization;
    private readonly Lazy<SandwichCovariance> _sandwich;
    private readonly Lazy<Warning[]> _residualWarnings;

    private protected RobustRegression(RegressionProblem problem, RegressionSolution solution, RegressionSolution initial, Bisquare loss)
    {
        Problem = problem;
        _coefficients = solution.Design.Coefficients(solution.Theta);
        _linearization = new(() => RegressionLinearization.Of(solution, initial, loss));
        _sandwich = new(Sandwich);
        _residualWarnings = new(CheckResiduals);
        Coefficients = CreateVector.DenseOfArray(_coefficients);
        Scale = solution.Scale * solution.Design.Units.ResponseUnit;
        Weights = CreateVector.Dense(problem.OnAllRows(solution.Weights(loss)));
        Residuals = CreateVector.Dense(problem.Residuals(solution));
        Converged = solution.Converged && initial.Converged;
    }

    /// <summary>The intercept, unless it was switched off, and then one for each column of x.</summary>
    public Vector<double> Coefficients { get; }

    /// <summary>
    /// The s with sum rho(r / s) = (n - p) / 2 over the S fit's residuals r, for the bisquare rho with constant 1.54764
    /// and maximum 1. Under normal errors it estimates their standard deviation.
    /// </summary>
    public double Scale { get; }

    /// <summary>Each row's weight, from 1 for a residual of 0 down to 0 for an outlier. R calls them <c>rweights</c>.</summary>
    public Vector<double> Weights { get; }

    /// <summary>y minus the fitted value, for each row.</summary>
    public Vector<double> Residuals { get; }

    /// <summary>
    /// The sandwich covariance of the coefficients, as R's <c>vcov</c> of an <c>lmrob</c> fit. It allows for skewed
    /// errors and unequal variances, but takes the rows to be independent. For an exact fit it is 0.
    /// </summary>
    public Matrix<double> Covariance => _sandwich.Value.Covariance;

    /// <summary>The roots of the diagonal of <see cref="Covariance"/>.</summary>
    public Vector<double> StandardErrors => _sandwich.Value.StandardErrors;

    /// <summary>Whether the iterations settled. If not, the results are those of the last step.</summary>
    public bool Converged { get; }

    /// <summary>Whether at least (n + p) / 2 rows lie on the plane. The scale is then 0, and each weight is 1 or 0.</summary>
    public bool IsExactFit => Scale == 0;

    /// <summary>Reasons to doubt the fit or its standard errors. Usually there are none.</summary>
    public IReadOnlyList<Warning> Cautions => [.. ConvergenceWarnings, .. _sandwich.Value.Warnings, .. _residualWarnings.Value];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    /// <summary>The warnings that hold for a bootstrap too.</summary>
    internal IEnumerable<Warning> FitWarnings =>
        [.. ConvergenceWarnings, .. _sandwich.Value.Warnings.Where(warning => warning != SandwichCovariance.NegativeVariance)];

    internal RegressionProblem Problem { get; }

    /// <summary>As fitted, whatever the caller does to <see cref="Coefficients"/>.</summary>
    internal ReadOnlySpan<double> FittedCoefficients => _coefficients;

    internal string[] CoefficientNames => LinearPredictor.Names(Problem.Options.Intercept, Problem.Data.Columns);

    /// <summary>Null for an exact fit, and for one that is no strict minimum.</summary>
    internal RegressionLinearization? Linearization => _linearization.Value;

    /// <summary>Each row's residual in scales, times its weight. Regressors may trend or be sorted, but this must be stationary.</summary>
    internal double[] WeightedResiduals =>
        Linearization is { } pieces ? Problem.OnAllRows([.. pieces.W.Zip(pieces.U, (w, u) => w * u)]) : new double[Problem.Data.Rows];

    private protected abstract string Method { get; }

    private Warning[] ConvergenceWarnings => Converged ? [] : [NotConverged];

    private LinearPredictor Predictor => new(_coefficients, Problem.Options.Intercept);

    /// <summary>The fitted value at one point.</summary>
    /// <param name="x">A value for each column of the fitted x, with no 1 for the intercept.</param>
    /// <exception cref="ArgumentException">There are too few or too many values, or one is not finite.</exception>
    public double Predict(params ReadOnlySpan<double> x) => Predictor.At(x);

    /// <summary>The fitted value at each row of a matrix that has the columns of the fitted x.</summary>
    /// <exception cref="ArgumentException">There are too few or too many columns, or a value is not finite.</exception>
    public Vector<double> Predict(Matrix<double> x) => Predictor.At(x);

    /// <summary>A table of the coefficients and their standard errors, with the scale and any warnings.</summary>
    public override string ToString()
    {
        CultureInfo invariant = CultureInfo.InvariantCulture;
        var text = new StringBuilder();
        text.Append(
            invariant,
            $"{Method}: {Weights.Count} rows, {Weights.Count(weight => weight == 0)} with no weight, scale {Scale:G6}\n"
        );
        text.Append(invariant, $"{"", -10}{"Estimate", 14}{"Std. error", 14}");
        foreach ((int j, string name) in CoefficientNames.Index())
        {
            text.Append(invariant, $"\n{name, -10}{_coefficients[j], 14:G6}{StandardErrors[j], 14:G6}");
        }

        return text.AppendJoin("", Warnings.Select(warning => "\nWarning: " + warning)).ToString();
    }

    private Warning[] CheckResiduals()
    {
        const string Harm = "The standard errors take the rows to be independent, so they may be far too small.";
        return SeriesWarnings.Of(WeightedResiduals, $"The series of residuals", Harm) is { } warning ? [warning] : [];
    }

    private SandwichCovariance Sandwich()
    {
        if (IsExactFit)
        {
            return SandwichCovariance.Constant(
                _coefficients.Length,
                0,
                $"The fit is exact: most rows lie on it, so the scale and the standard errors are 0."
            );
        }

        return Linearization is { } linearization
            ? SandwichCovariance.Of(linearization)
            : SandwichCovariance.Constant(
                _coefficients.Length,
                double.NaN,
                $"The rows with weight do not determine the coefficients, so the standard errors are NaN."
            );
    }
}
