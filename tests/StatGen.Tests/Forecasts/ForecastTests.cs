using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class ForecastTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 4000 };

    [Theory]
    [InlineData("yuleWalker", 0)]
    [InlineData("differenced", 1)]
    public void PointForecastsMatchR(string name, int differences) =>
        Close.To(
            Values($"{name}.forecast"),
            [.. ArModel.Fit(TestData.Sunspots, differences: differences).Forecast(6, Options).Select(step => step.Estimate)],
            1e-8
        );

    [Fact]
    public void DifferencesAreSummedBackToAnyDepth()
    {
        double[] cubes = [.. Enumerable.Range(0, 10).Select(t => Math.Pow(t, 3))];
        ForecastResult forecast = ArModel.Fit(cubes, differences: 3).Forecast(3, Options);
        Assert.Equal([1000, 1331, 1728], forecast.Select(step => step.Estimate));
        Assert.Equal([1000, 1331, 1728], forecast.Path(5));
    }

    [Theory]
    [MemberData(nameof(ArModelTests.Methods), MemberType = typeof(ArModelTests))]
    public void OnALongSeriesIntervalsAreTheGaussianOnes(ArMethod method)
    {
        double[] x = [.. TestData.Ar1(2000, 0.6, seed: 1).Select(value => value + 10)];
        ForecastResult forecast = ArModel.Fit(x, 1, method).Forecast(3, Options with { Replicates = 2000 });
        for (int step = 0; step < 3; step++)
        {
            double mean = 10 + (Math.Pow(0.6, step + 1) * (x[^1] - 10)),
                deviation = Math.Sqrt((1 - Math.Pow(0.36, step + 1)) / 0.64);
            (double lower, double upper) = forecast[step].Interval(0.9);
            Close.To([mean - (1.645 * deviation), mean + (1.645 * deviation)], [lower, upper], 0, 0.25);
        }
    }

    [Fact]
    public void PathsCarryTheUncertaintyOfTheFit()
    {
        // With no lags, two steps of a path share only their estimate of the mean, whose variance is 1 / n of a shock's.
        ForecastResult forecast = ArModel.Fit(Normals(10, 1), 0).Forecast(2, Options with { Replicates = 40_000 });
        Assert.Equal(1 / 11.0, forecast.Covariance[0, 1] / forecast.Covariance[0, 0], 0.02);
        Warned("only 10 residuals", forecast.Warnings);
    }

    [Theory]
    [MemberData(nameof(ArModelTests.Methods), MemberType = typeof(ArModelTests))]
    public void ARefitAgreesWithAFreshFit(ArMethod method)
    {
        ArModel model = ArModel.Fit(Arma(1000, [0.5, -0.3], [], seed: 1), 2, method);
        double[] other = Arma(1000, [0.5, -0.3], [], seed: 2),
            phi = new double[2];
        double intercept = new ArRefit(model, unit: 1).Fit(other, phi);
        ArModel fresh = ArModel.Fit(other, 2, method);

        // The robust refit keeps the first series' scale.
        Close.To([fresh.Intercept, .. fresh.Coefficients], [intercept, .. phi], 0, LagRegression.IsRobust(method) ? 0.003 : 1e-12);
    }

    [Fact]
    public void TheBiasOfTheCoefficientsIsTakenOff()
    {
        // The slope has the bias -(1 + 3 phi) / n (Kendall, 1954), which a far last value carries into the forecast.
        double[] x = [.. TestData.Ar1(39, 0.5, seed: 1), 4];
        ArModel model = ArModel.Fit(x, 1, ArMethod.LeastSquares);
        ForecastStep next = model.Forecast(1, Options with { Replicates = 40_000 })[0];
        Close.To(-(1 + (3 * model.Coefficients[0])) / 40 * (4 - x.Average()), next.Bias, 0.4);
        Close.To(next.Replicates.ToArray().Average(), next.CorrectedEstimate, 1e-10);
    }

    [Fact]
    public void SkewedErrorsGiveLopsidedIntervals()
    {
        double[] x = [.. Normals(500, 1).Select(normal => normal * normal)];
        LagPolynomial.Recurse([0.5], x, 1);
        ForecastStep next = ArModel.Fit(x, 1).Forecast(1, Options)[0];
        Assert.True(next.Interval(0.9).Upper - next.Estimate > 2 * (next.Estimate - next.Interval(0.9).Lower));
    }

    [Theory]
    [MemberData(nameof(ArModelTests.Methods), MemberType = typeof(ArModelTests))]
    public void PathsDependOnTheSeedAloneAndAllocateNothing(ArMethod method)
    {
        ArModel model = ArModel.Fit(TestData.Sunspots, 2, method, differences: 1);
        ForecastResult one = model.Forecast(4, new() { Replicates = 50, MaxDegreeOfParallelism = 1 });
        foreach (int threads in new[] { 2, 7 })
        {
            ForecastResult longer = model.Forecast(
                4,
                new()
                {
                    Seed = one.Seed,
                    Replicates = 80,
                    MaxDegreeOfParallelism = threads,
                }
            );
            Assert.All(Enumerable.Range(0, one.PathCount), index => Assert.Equal(one.Path(index), longer.Path(index)));
        }

        Assert.Equal(0, AllocatedInReplicates(options => model.Forecast(4, options)));
    }

    [Fact]
    public void AwkwardInputGetsAMessage()
    {
        ForecastResult constant = ArModel.Fit([7.0, 7, 7, 7], 1, ArMethod.LeastSquares).Forecast(2, Options);
        Assert.Equal(new Interval(7, 7), constant[1].Interval());
        Warned("constant", constant.Warnings);
        Warned("explosive", ArModel.Fit(Explosive).Forecast(2, Options).Warnings);

        ArModel model = ArModel.Fit(TestData.Sunspots);
        Refused("explosive or has a unit root", () => ArModel.Fit(Explosive, 1, ArMethod.LeastSquares).Forecast(1));
        Refused("horizon must be from 1", () => model.Forecast(0));
        Refused("a forecast has no use for it", () => model.Forecast(1, new() { ResampleSize = 5 }));
        Refused("index must be from 0 to 3999", () => model.Forecast(1, Options).Path(4000));
        Assert.Throws<OperationCanceledException>(() => model.Forecast(1, new() { CancellationToken = new(canceled: true) }));
    }
}
