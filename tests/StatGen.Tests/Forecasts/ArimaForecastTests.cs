using StatGen.Models;
using static StatGen.Tests.ArimaReferences;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class ArimaForecastTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 2000 };

    [Theory]
    [MemberData(nameof(Names), MemberType = typeof(ArimaReferences))]
    public void PointForecastsMatchR(string name)
    {
        ArimaModel model = Fit(name);
        ForecastResult forecast = Forecast(model, 14, Options with { Replicates = 1 });
        double[] deviations = TestData.Values($"{name}.deviations", ArimaReferences.File);
        double[] expected = TestData.Values($"{name}.forecast", ArimaReferences.File);
        Assert.All(Enumerable.Range(0, 14), step => Close.To(expected[step], forecast[step].Estimate, 0, 1e-3 * deviations[step]));
    }

    [Theory]
    [InlineData("airline")]
    [InlineData("airlineGaps")]
    [InlineData("presidents")]
    [InlineData("twiceDifferenced")]
    public void UnderTheFittedCoefficientsPathsHaveTheVarianceThatRGives(string name)
    {
        // A path is linear in its shocks, so its variance is the sum of the squared effects of each.
        ArimaFit fit = Fit(name).Peak;
        var future = new ArimaFuture(fit, fit.Data.FutureTerms(14, null), logarithms: false, CancellationToken.None);
        Assert.True(future.TryStart(fit.Coefficients, fit.Slopes));
        double[][] paths = [.. Enumerable.Range(-1, 15).Select(WithShockAt)];
        IEnumerable<double> variances = paths[0].Select((expected, step) => paths.Sum(path => Math.Pow(path[step] - expected, 2)));
        Close.To(TestData.Values($"{name}.deviations", ArimaReferences.File), [.. variances.Select(Math.Sqrt)], 1e-3);

        double[] WithShockAt(int shocked)
        {
            double[] path =
            [
                .. Enumerable.Range(0, 14).Select(step => step == shocked ? Math.Sqrt(fit.InnovationVariance) / fit.Data.Unit : 0),
            ];
            future.Continue(path);
            return path;
        }
    }

    [Fact]
    public void PathsCarryTheErrorOfTheDrift()
    {
        // A walk of m changes has a drift with variance 1 / m, so h steps on the variance is h + h^2 / m.
        ArimaModel model = ArimaModel.Fit(Summed(Normals(51, 1)), (0, 1, 0), drift: true);
        ForecastResult forecast = model.Forecast(100, Options with { Replicates = 5000 });
        Close.To(model.InnovationVariance * 50 / 49 * (100 + (100 * 100 / 50.0)), forecast[99].Variance, 0.1);
    }

    [Fact]
    public void PathsCarryTheErrorOfTheArCoefficient()
    {
        // The first step is phi times the last value, and the estimate of phi has variance (1 - phi^2) / n.
        double[] x = TestData.Ar1(400, 0.5, seed: 1);
        ArimaModel model = ArimaModel.Fit(x, (1, 0, 0));
        double[] pool = ResidualPool.Of(model.Peak.Shocks, 2);
        var refit = new ArimaRefit(model.Peak, model.Peak.Coefficients.Partials, pool, CancellationToken.None);
        double[] estimates = [.. Enumerable.Range(0, 1000).Select(Estimate)];
        Close.To((1 - Math.Pow(model.ArCoefficients[0], 2)) / 400, Reductions.Variance(estimates), 0.15);

        double Estimate(int replicate)
        {
            var stream = new RandomStream(1, replicate);
            Assert.True(refit.TryRun(ref stream));
            return refit.Likelihood.Coefficients.Phi[0];
        }
    }

    [Fact]
    public void ForecastsOnLogarithmsAreInTheDatasUnits()
    {
        ForecastResult ofLogs = Fit("airline").Forecast(12, Options);
        ForecastResult forecast = ArimaModel.Fit(Passengers, (0, 1, 1), (0, 1, 1), 12, logarithms: true).Forecast(12, Options);
        Assert.Equal(Array.ConvertAll(ofLogs.Path(7), Math.Exp), forecast.Path(7));
        Assert.Equal(Math.Exp(ofLogs[11].Estimate), forecast[11].Estimate);
    }

    [Fact]
    public void AnArmaModelForecastsAsTheSameArimaModel() =>
        Assert.Equal(
            Fit("sunspots").Forecast(5, Options).Path(1500),
            ArmaModel.Fit(TestData.Sunspots, 2, 1).Forecast(5, Options).Path(1500)
        );

    [Fact]
    public void ABandHoldsItsShareOfOtherPathsAndWarnsWhereTheResidualsDoNotReach()
    {
        ArimaModel model = Fit("airline");
        ForecastResult forecast = model.Forecast(12, Options);
        ForecastResult other = model.Forecast(12, Options with { Seed = 2 });
        IReadOnlyList<Interval> band = forecast.SimultaneousIntervals(0.8);
        int inside = Enumerable.Range(0, 2000).Count(i => band.Zip(other.Path(i)).All(step => step.First.Contains(step.Second)));
        Close.To(0.8, inside / 2000.0, 0, 0.04);
        Assert.Empty(forecast.Warnings);

        forecast.SimultaneousIntervals(0.95);
        Warned("further into the tail than the 131 residuals", forecast.Warnings);
    }

    [Fact]
    public void SumsAreTakenAlongEachPath()
    {
        ForecastResult forecast = Fit("sunspots").Forecast(4, Options);
        ForecastResult sums = forecast.Sums();
        Assert.Equal(Summed(forecast.Path(3)), sums.Path(3));
        Assert.Equal(Summed([.. forecast.Select(step => step.Estimate)]), sums.Select(step => step.Estimate));
        Assert.Equal(forecast.Warnings, sums.Warnings);
        Assert.Throws<InvalidOperationException>(sums.Sums);
    }

    /// <summary>Values of exp(2 z) have a median of 1 and a mean of exp(2), and a long sum is near its number times the mean.</summary>
    [Fact]
    public void ASumOfLogarithmicForecastsIsNotTheSumOfTheirMedians()
    {
        double[] x = [.. Normals(2000, 1).Select(z => Math.Exp(2 * z))];

        ForecastStep total = ArimaModel.Fit(x, (0, 0, 0), logarithms: true).Forecast(1000, new() { Seed = 1, Replicates = 199 }).Sums()[
            999
        ];

        Close.To(1000 * x.Average(), total.Estimate, 0.2);
        Assert.True(total.Interval(0.5).Contains(total.Estimate));
    }

    [Theory]
    [InlineData("presidents")]
    [InlineData("drift")]
    public void TheRunKeepsItsPromises(string name)
    {
        ArimaModel model = Fit(name);
        PathPromises.Hold(options => model.Forecast(3, options));
    }

    [Fact]
    public void BadArgumentsAreRefusedWithTheirCause()
    {
        Refused("needs their future values", () => Fit("casualties").Forecast(3));
        Refused("regressors has 1 column(s), but the model was fitted with 2", () => Fit("casualties").Forecast([1.0, 2]));
        Refused("horizon must be from 1", () => Fit("airline").Forecast(0));
        Refused("paths times the horizon", () => Fit("airline").Forecast(100_000));
        Refused("has no use for it", () => Fit("airline").Forecast(1, new() { ResampleSize = 5 }));
    }
}
