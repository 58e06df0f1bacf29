using MathNet.Numerics.LinearAlgebra;
using StatGen;
using StatGen.Robust;

namespace Released;

internal static class RobustCalls
{
    public static void Run()
    {
        Regressions(Data.Temperature, Data.Light);
        Correlations(Data.Sunspots);
        Expect.Same(
            RobustScale.Qn([1, 2, 4, 8]),
            RobustScale.Qn(new[] { 1.0, 2, 4, 8 }, true),
            RobustScale.Qn([1, 2, 4, 8], consistent: true)
        );
        Expect.Finite(
            RobustScale.Sn([1, 2, 4]),
            RobustScale.Sn(Data.Light, false),
            RobustScale.Mad([1, 2, 4]),
            RobustScale.MScale([1, 2, 4])
        );
        Expect.Are<Statistic>(Statistic.FromSeries(RobustScale.Qn), Statistic.FromSeries(RobustScale.Sn));
        Expect.Are<Statistic>(Statistic.FromSeries(RobustScale.Mad), Statistic.FromSeries(RobustScale.MScale));
    }

    private static void Regressions(double[] x, double[] y)
    {
        double[][] rows = [.. x.Select(value => new[] { value })];
        Matrix<double> matrix = CreateMatrix.DenseOfRowArrays(rows);
        Expect.Same(
            MMRegression.Fit(x, y).Scale,
            MMRegression.Fit(x, [.. y], null).Scale,
            MMRegression.Fit([.. x], [.. y], new()).Scale,
            MMRegression.Fit(rows, y).Scale,
            MMRegression.Fit([.. rows], [.. y], new() { Intercept = true }).Scale,
            MMRegression.Fit(matrix.ToArray(), y, null).Scale,
            MMRegression.Fit(matrix, CreateVector.Dense(y), options: new()).Scale
        );
        Expect.Same(
            SRegression.Fit(x, y).Scale,
            SRegression.Fit(x, [.. y], null).Scale,
            SRegression.Fit([.. x], [.. y], new()).Scale,
            SRegression.Fit(rows, y).Scale,
            SRegression.Fit([.. rows], [.. y], new() { Intercept = true }).Scale,
            SRegression.Fit(matrix.ToArray(), y, null).Scale,
            SRegression.Fit(matrix, CreateVector.Dense(y), options: new()).Scale
        );

        RobustRegression fit = MMRegression.Fit(
            x,
            y,
            new()
            {
                Efficiency = 0.9,
                MaxIterations = 500,
                Seed = 1,
                Subsets = null,
            }
        );
        Expect.Same(fit.Predict(x[0]), fit.Predict([x[0]]), fit.Predict(rows[0]), fit.Predict(matrix)[0], y[0] - fit.Residuals[0]);
        Expect.Finite(fit.Coefficients[1], fit.StandardErrors[1], fit.Covariance[0, 1], fit.Weights[0]);
        Expect.Are<VectorBootstrapResult>(
            fit.FastRobustBootstrap(),
            fit.FastRobustBootstrap(null),
            fit.FastRobustBootstrap(new() { Replicates = 99 }),
            fit.FastRobustBootstrap(null, new()),
            fit.FastRobustBootstrap(Scheme.Iid(), null)
        );
    }

    private static void Correlations(double[] x)
    {
        Expect.Same(Autocorrelation.Sample([.. x], 2)[1], Autocorrelation.Of(x, 2, AutocorrelationEstimator.Sample)[1]);
        Expect.Same(Autocorrelation.MaGenton([.. x], 2)[1], Autocorrelation.Of(x, 2, AutocorrelationEstimator.MaGenton)[1]);
        Expect.Same(Autocorrelation.Trimmed([.. x], 2)[1], Autocorrelation.Of(x, 2, AutocorrelationEstimator.Trimmed())[1]);
        Expect.Same(Autocorrelation.FastRobust([.. x], 1)[1], Autocorrelation.Of(x, 1, AutocorrelationEstimator.FastRobust())[1]);
        Expect.Same(Autocorrelation.Of([.. x], 2, null)[1], PartialAutocorrelation.Of([.. x], 2, null)[1]);
        Expect.Finite(Autocovariance.Of([.. x], 2, null)[1], Autocorrelation.Jackknifed([.. x], 2, 20, null, default)[1]);
    }
}
