using MathNet.Numerics;
using StatGen.Models;

namespace StatGen.Tests;

public class BackwardForecastTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 4000 };

    /// <summary>The twin takes the same draws, and has no correction for bias.</summary>
    [Fact]
    public void APathIsThatOfThePlainMethod()
    {
        double[] x = TestData.Sunspots[..42];
        var model = ArModel.Fit(x, 2, ArMethod.LeastSquares);
        double[] fit = [model.Intercept, .. model.Coefficients];
        double[] forward = Pool(x),
            backward = Pool([.. Enumerable.Reverse(x)]),
            path = new double[3];
        var paths = new ForecastPaths(model, horizon: 3, isBackward: true);
        for (int replicate = 0; replicate < 5; replicate++)
        {
            var stream = new RandomStream(1, replicate);
            RandomStream twin = stream;
            paths.Simulate(ref stream, path);

            // A recursion with no lags hands back the draws themselves.
            double[] shocks = new double[40];
            new ArRecursion([]).Run(backward, ref twin, shocks);
            double[] series = [.. x];
            for (int t = 39; t >= 0; t--)
            {
                series[t] = Predict(fit, series[t + 1], series[t + 2]) + shocks[39 - t];
            }

            double[] refit = Fit.MultiDim(
                [.. Enumerable.Range(2, 40).Select(t => (double[])[series[t - 1], series[t - 2]])],
                series[2..],
                true
            );
            (double last, double before) = (x[^1], x[^2]);
            foreach (double value in path)
            {
                (last, before) = (Predict(refit, last, before) + forward[twin.NextInt(40)], last);
                Close.To(last, value, 1e-9);
            }
        }

        static double Predict(double[] c, double nearer, double further) => c[0] + (c[1] * nearer) + (c[2] * further);

        double[] Pool(double[] y)
        {
            double[] residuals = [.. Enumerable.Range(2, 40).Select(t => y[t] - Predict(fit, y[t - 1], y[t - 2]))];
            return [.. residuals.Select(value => (value - residuals.Average()) * Math.Sqrt(40.0 / 38))];
        }
    }

    [Theory]
    [MemberData(nameof(ArModelTests.Methods), MemberType = typeof(ArModelTests))]
    public void OnALongSeriesBothWaysAgree(ArMethod method)
    {
        var model = ArModel.Fit(TestData.Ar1(1000, 0.6, seed: 1), 1, method);
        ForecastResult forward = model.Forecast(3, Options),
            backward = model.ForecastByBackwardResampling(3, Options);
        Assert.Equal(forward.Select(step => step.Estimate), backward.Select(step => step.Estimate));
        Assert.NotEqual(forward.Path(0), backward.Path(0));
        Close.To([.. forward.Select(step => step.StandardError)], [.. backward.Select(step => step.StandardError)], 0.05);
        Assert.Contains("resampled backward", backward.ToString());
    }

    [Fact]
    public void ExactModelsAndThoseWithNoLagsAreForecast()
    {
        double[] cubes = [.. Enumerable.Range(0, 10).Select(t => Math.Pow(t, 3))];
        Assert.Equal([1000, 1331, 1728], ArModel.Fit(cubes, differences: 3).ForecastByBackwardResampling(3, Options).Path(5));
        ForecastResult forecast = ArModel.Fit(TestData.DaxLogReturns[..200], 0).ForecastByBackwardResampling(1, Options);
        Assert.Equal(0, forecast[0].FailedReplicates);
        Close.To(TestData.DaxLogReturns[..200].Average(), forecast[0].CorrectedEstimate, 0, 1e-3);
    }

    [Fact]
    public void PathsKeepThePromises()
    {
        var model = ArModel.Fit(TestData.Sunspots, 2);
        PathPromises.Hold(options => model.ForecastByBackwardResampling(3, options));
    }
}
