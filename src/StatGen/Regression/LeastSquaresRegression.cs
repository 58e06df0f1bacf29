using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace StatGen.Models;

/// <summary>What <see cref="OlsRegression"/> and <see cref="TwoStageRegression"/> share. The intercept, if any, comes first.</summary>
public abstract class LeastSquaresRegression
{
    private readonly LinearPredictor _predictor;
    private readonly Lazy<Warning[]> _cautions;

    private protected LeastSquaresRegression(RegressionData data, RegressionData? instruments, LeastSquaresOptions? options)
    {
        using var watch = Cancellation.Watch(options?.CancellationToken ?? default);
        LinearSolution fit = Solution = new(new(data, options), instruments);
        double[] coefficients = [.. fit.Coefficients.Select(coefficient => coefficient.Estimate)];
        double[] residuals = fit.Residuals();
        double sigma = fit.Sigma;
        _predictor = new(coefficients, fit.Problem.HasIntercept);
        _cautions = new(() =>
            [
                .. FitWarnings.OfDesign(fit),
                .. FitWarnings.OfInstruments(fit.FirstStage?.F),
                .. FitWarnings.OfRandomWalks(fit),
                .. FitWarnings.OfDependence(fit),
            ]
        );
        Names = [.. fit.Problem.Names];
        Coefficients = CreateVector.DenseOfArray(coefficients);
        StandardErrors = CreateVector.Dense(coefficients.Length, j => sigma * fit.Coefficients[j].Size);
        Residuals = CreateVector.Dense(residuals);
        FittedValues = CreateVector.Dense(data.Rows, row => data.Y[row] - residuals[row]);
    }

    /// <summary>The intercept, if any, and then a coefficient for each column of x.</summary>
    public Vector<double> Coefficients { get; }

    /// <summary>The name of each coefficient.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The textbook standard errors, as R's <c>lm</c>. They hold only for independent errors of one variance.</summary>
    public Vector<double> StandardErrors { get; }

    /// <summary>The covariance matrix behind <see cref="StandardErrors"/>.</summary>
    public Matrix<double> Covariance => ErrorTerms.Textbook(Solution).Covariance();

    /// <summary>Each row's y less its fitted value, whatever its weight.</summary>
    public Vector<double> Residuals { get; }

    /// <summary>The fitted value of each row.</summary>
    public Vector<double> FittedValues { get; }

    /// <summary>The rows less the coefficients.</summary>
    public int DegreesOfFreedom => Solution.Freedom;

    /// <summary>The root of the weighted sum of squared residuals over <see cref="DegreesOfFreedom"/>.</summary>
    public double ResidualStandardError => Solution.Sigma * Solution.ErrorUnit * Solution.Problem.WeightUnit;

    /// <summary>
    /// The share of the variation of y that the fit explains: about its mean, or with no intercept about 0, as in R. It is NaN for a
    /// constant y, and in two stages it may be negative.
    /// </summary>
    public double RSquared => Solution.RSquared;

    /// <summary><see cref="RSquared"/>, less what so many coefficients explain by chance.</summary>
    public double AdjustedRSquared => 1 - ((1 - RSquared) * (DegreesOfFreedom + Solution.Problem.Data.Columns) / DegreesOfFreedom);

    /// <summary>Reasons to doubt the fit or its textbook errors, each with its kind.</summary>
    public IReadOnlyList<Warning> Cautions => [.. _cautions.Value];

    /// <summary>The text of each of the <see cref="Cautions"/>.</summary>
    public IReadOnlyList<string> Warnings => Warning.Texts(Cautions);

    internal LinearSolution Solution { get; }

    /// <summary>The fitted value at one point.</summary>
    /// <param name="x">A value for each column of the fitted x, with no 1 for the intercept.</param>
    /// <exception cref="ArgumentException">There are too few or too many values, or one is not finite.</exception>
    public double Predict(params ReadOnlySpan<double> x) => _predictor.At(x);

    /// <summary>The fitted value at each row of a matrix that has the columns of the fitted x.</summary>
    /// <exception cref="ArgumentException">There are too few or too many columns, or a value is not finite.</exception>
    public Vector<double> Predict(Matrix<double> x) => _predictor.At(x);

    /// <summary>
    /// Standard errors for rows in time order, whose errors may be dependent and differ in variance (Newey and West, 1987). They are
    /// those of <c>NeweyWest(fit, lag, prewhite)</c> in R's sandwich, and too small on a short or persistent series.
    /// </summary>
    /// <param name="lags">The last lag that counts; 0 gives White's errors. Left out, it is <see cref="NeweyWestLags"/>.</param>
    /// <param name="prewhiten">Whether a VAR(1) first takes out most of the dependence (Andrews and Monahan, 1992). R's default
    /// does.</param>
    /// <exception cref="ArgumentException">The lags are negative or reach past the rows, or the VAR cannot be fitted.</exception>
    public Vector<double> NeweyWestErrors(int? lags = null, bool prewhiten = false) =>
        new NeweyWest(Solution, prewhiten).Terms(lags).Errors();

    /// <summary>The covariance matrix behind <see cref="NeweyWestErrors"/>.</summary>
    /// <inheritdoc cref="NeweyWestErrors"/>
    public Matrix<double> NeweyWestCovariance(int? lags = null, bool prewhiten = false) =>
        new NeweyWest(Solution, prewhiten).Terms(lags).Covariance();

    /// <summary>
    /// The lags that Newey and West's (1994) rule chooses, as R's <c>bwNeweyWest</c> rounded down, but fewer than the rows.
    /// </summary>
    /// <param name="prewhiten">Whether they are for the prewhitened errors.</param>
    public int NeweyWestLags(bool prewhiten = false) => new NeweyWest(Solution, prewhiten).AutomaticLags();

    /// <summary>
    /// Standard errors for rows that are dependent within a group and independent between groups. They are those of
    /// <c>vcovCL(fit, ids, type = "HC1")</c> in R's sandwich, and too small where the groups are few or uneven. An error is NaN where
    /// the fit leaves the groups nothing to differ in, as for the dummies of groups with no other regressor.
    /// </summary>
    /// <typeparam name="T">The type of a label, such as <see cref="int"/> or <see cref="string"/>.</typeparam>
    /// <param name="ids">The group of each row. The rows of a group need not be next to each other.</param>
    /// <exception cref="ArgumentException">There is not one label for each row, or there is only one group.</exception>
    public Vector<double> ClusteredErrors<T>(IEnumerable<T> ids)
        where T : notnull => ErrorTerms.Clustered(Solution, RowGroups.Of(ids)).Errors();

    /// <summary>The covariance matrix behind <see cref="ClusteredErrors"/>.</summary>
    /// <inheritdoc cref="ClusteredErrors"/>
    public Matrix<double> ClusteredCovariance<T>(IEnumerable<T> ids)
        where T : notnull => ErrorTerms.Clustered(Solution, RowGroups.Of(ids)).Covariance();

    /// <summary>
    /// Bootstraps the coefficients, for intervals and p-values that allow for dependence and for a variance that changes.
    /// </summary>
    /// <param name="scheme">
    /// Blocks, clusters and strata draw whole rows, and each replicate is the fit to those. A model, such as <see cref="Scheme.Sieve"/>,
    /// and
    /// the wild schemes keep the regressors fixed and draw new errors. Left out, it is circular blocks of a length chosen for this fit.
    /// </param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <returns>A result for each coefficient, by position or by name.</returns>
    /// <exception cref="ArgumentException">The scheme does not suit the fit, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public RegressionBootstrapResult Bootstrap(Scheme? scheme = null, ResamplingOptions? options = null) =>
        RegressionRun.Of(Solution, scheme, options);

    /// <inheritdoc cref="Bootstrap(Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public RegressionBootstrapResult Bootstrap(ResamplingOptions? options) => Bootstrap(null, options);

    /// <summary>
    /// A report like R's <c>summary</c>: each coefficient with its textbook test, the quality of the fit, and any warnings.
    /// </summary>
    public override string ToString() => RegressionReport.Of(this);
}
