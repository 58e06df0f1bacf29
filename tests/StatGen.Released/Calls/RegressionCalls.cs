using MathNet.Numerics.LinearAlgebra;
using StatGen;
using StatGen.Models;

namespace Released;

internal static class RegressionCalls
{
    private static readonly double[] X = Data.Dax[..60];
    private static readonly double[] Y = Data.Ftse[..60];
    private static readonly int[] Weeks = [.. X.Select((_, day) => day / 5)];

    public static void Run()
    {
        Fits();

        var options = new LeastSquaresOptions
        {
            Intercept = true,
            Names = ["DAX"],
            Weights = null,
            CancellationToken = default,
        };
        Expect.That(options is { Intercept: true, Names: ["DAX"], Weights: null, CancellationToken.CanBeCanceled: false });
        Expect.Alike(options, options with { }, new(), (a, b) => [a == b, !(a != b), a.Equals(b), a.Equals((object)b)]);
        Expect.Same(options.GetHashCode(), (options with { }).GetHashCode());
        Expect.Texts(options.ToString());

        OlsRegression fit = OlsRegression.Fit(x: X, y: Y, options: options);
        Expect.Same(2, fit.Leverages.Sum());
        Errors(fit);
        Bootstraps(fit);
    }

    /// <summary>A regressor that is its own instrument gives the slope of least squares.</summary>
    private static void Fits()
    {
        double[][] rows = [.. X.Select(value => new[] { value })];
        Matrix<double> matrix = CreateMatrix.DenseOfRowArrays(rows);
        Vector<double> vector = CreateVector.Dense(Y);
        double[,] table = matrix.ToArray();
        LeastSquaresRegression[] fits =
        [
            OlsRegression.Fit(X, Y),
            OlsRegression.Fit([.. X], [.. Y], null),
            OlsRegression.Fit(X, Y, new() { Weights = [.. X.Select(_ => 2.0)] }),
            OlsRegression.Fit(rows, Y),
            OlsRegression.Fit([.. rows], [.. Y], new()),
            OlsRegression.Fit(table, Y, null),
            OlsRegression.Fit(table, [.. Y], new()),
            OlsRegression.Fit(matrix, vector, null),
            OlsRegression.Fit(matrix, vector, new()),
            TwoStageRegression.Fit(X, Y, X),
            TwoStageRegression.Fit([.. X], [.. Y], [.. X], new()),
            TwoStageRegression.Fit(rows, Y, instruments: rows, options: null),
            TwoStageRegression.Fit([.. rows], [.. Y], [.. rows], new()),
            TwoStageRegression.Fit(table, [.. Y], table, new()),
            TwoStageRegression.Fit(matrix, vector, matrix, null),
        ];
        Expect.Same([.. fits.Select(fit => fit.Coefficients[1])]);
        Expect.That(TwoStageRegression.Fit(X, Y, Y).FirstStageF > 10);
    }

    private static void Errors(LeastSquaresRegression fit)
    {
        Expect.That(fit is { Names: [_, "DAX"], DegreesOfFreedom: 58 } && fit.AdjustedRSquared < fit.RSquared);
        Expect.Same(fit.ResidualStandardError, fit.Residuals.L2Norm() / Math.Sqrt(58));
        Expect.Same(fit.FittedValues[0], fit.Predict(X[0]), fit.Predict([X[0]]), fit.Predict(CreateMatrix.DenseOfColumnArrays(X))[0]);
        Expect.Same(fit.StandardErrors[1], Math.Sqrt(fit.Covariance[1, 1]));
        Expect.Same(
            fit.ClusteredErrors(Weeks)[1],
            fit.ClusteredErrors([.. Weeks])[1],
            Math.Sqrt(fit.ClusteredCovariance(ids: Weeks)[1, 1])
        );
        Expect.Same(fit.NeweyWestErrors()[1], fit.NeweyWestErrors(null)[1], fit.NeweyWestErrors(fit.NeweyWestLags())[1]);
        Expect.Same(fit.NeweyWestErrors(lags: 2, prewhiten: true)[1], Math.Sqrt(fit.NeweyWestCovariance(lags: 2, prewhiten: true)[1, 1]));
        Expect.Finite(fit.NeweyWestCovariance()[1, 1], fit.NeweyWestCovariance(null)[1, 1], fit.NeweyWestLags(prewhiten: true));
        Expect.Agree(fit.Cautions, fit.Warnings);
        Expect.Texts(fit.ToString());
    }

    private static void Bootstraps(LeastSquaresRegression fit)
    {
        Expect.Are<RegressionBootstrapResult>(
            fit.Bootstrap(),
            fit.Bootstrap(new() { Replicates = 99 }),
            fit.Bootstrap(options: null),
            fit.Bootstrap(null, new()),
            fit.Bootstrap(Scheme.DependentWild(), null),
            fit.Bootstrap(Scheme.DependentWild(null), Expect.Few),
            fit.Bootstrap(Scheme.DependentWild(length: 3), Expect.Few),
            fit.Bootstrap(Scheme.WildClusters([.. Weeks]), Expect.Few)
        );
        RegressionBootstrapResult wild = fit.Bootstrap(Scheme.WildClusters(ids: Weeks, weights: WildWeights.Webb), Expect.Few);
        Expect.That(wild["DAX"].Interval(0.9, IntervalMethod.TestInversion).Contains(fit.Coefficients[1]));

        RegressionBootstrapResult result = fit.Bootstrap(scheme: Scheme.CircularBlock(3), options: Expect.Few);
        Expect.That(result is { BlockLength: 3, Seed: 1 } && result.Scheme.Equals(Scheme.CircularBlock(3)));
        Expect.Same(result[1].StandardError, result.Combination(0, 1).StandardError, result.Combination(weights: [0, 1]).StandardError);
        Expect.Same(
            result.WaldPValue("DAX"),
            result.WaldPValue(["DAX"]),
            result.WaldPValue(
                restrictions:
                [
                    [0, 1],
                ],
                values: [0]
            )
        );
    }
}
