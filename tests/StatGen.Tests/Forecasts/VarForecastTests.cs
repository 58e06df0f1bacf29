using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class VarForecastTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 200 };

    private static readonly Series Three = Series.FromColumns(
        Swings.Column(0)[..120].ToArray(),
        TestData.Sunspots,
        [.. Swings.Column(1)[..120].ToArray().Select(value => 1000 * value)]
    );

    private static readonly VarModel Model = VarModel.Fit(Three, 2, ArMethod.LeastSquares);

    [Theory]
    [InlineData("orthogonal", true, false)]
    [InlineData("unit", false, false)]
    [InlineData("cumulative", true, true)]
    public void ResponsesMatchStatsmodels(string name, bool orthogonal, bool cumulative)
    {
        ImpulseResponseResult responses = Model.ImpulseResponses(6, Options, orthogonal, cumulative);
        Close.To(Reference(name), [.. Enumerable.Range(0, 63).Select(i => responses[i / 3 % 3, i % 3][i / 9].Estimate)], 1e-8);

        // A later column cannot move an earlier one at once, and that is no cause for a warning.
        Assert.Equal(new Interval(0, 0), responses[0, 2].SimultaneousIntervals(0.5)[0]);
        Assert.DoesNotContain(responses.Cautions, warning => warning.Kind == WarningKind.NoVariation);
    }

    [Fact]
    public void PointForecastsMatchStatsmodels()
    {
        IReadOnlyList<ForecastResult> forecasts = Model.Forecast(5, Options);
        Close.To(Reference("forecast"), [.. Enumerable.Range(0, 15).Select(i => forecasts[i % 3][i / 3].Estimate)], 1e-8);
    }

    [Fact]
    public void OnALongSeriesTheSpreadsAreTheAsymptoticOnes()
    {
        VarModel model = VarModel.Fit(Swings, 1, ArMethod.LeastSquares);
        ImpulseResponseResult responses = model.ImpulseResponses(1, Options with { Replicates = 1000 }, orthogonal: false);
        Close.To(Reference("longSeriesErrors"), [.. Enumerable.Range(0, 4).Select(i => responses[i / 2, i % 2][1].StandardError)], 0.1);

        IReadOnlyList<ForecastResult> forecasts = model.Forecast(3, Options with { Replicates = 50_000 });
        Close.To(Reference("longSeriesDeviations"), [.. Enumerable.Range(0, 6).Select(i => forecasts[i % 2][i / 2].StandardError)], 0.05);
        Series firstSteps = Series.FromColumns([.. forecasts.Select(forecast => forecast[0].Replicates.ToArray())]);
        Close.To(BuiltIn.Correlation.Evaluate(model.Residuals), BuiltIn.Correlation.Evaluate(firstSteps), 0, 0.03);
    }

    [Fact]
    public void TheBiasOfALagIsTakenOff()
    {
        // With a mean, least squares finds an AR(1) coefficient too low by (1 + 3 phi) / n.
        VarModel model = VarModel.Fit(TestData.Ar1(100, 0.6, seed: 1), 1, ArMethod.LeastSquares);
        ResponseStep step = model.ImpulseResponses(1, Options with { Replicates = 5000 }, orthogonal: false)[0, 0][1];
        Close.To(-(1 + (3 * step.Estimate)) / 100, step.Bias, 0, 0.01);
    }

    [Theory]
    [MemberData(nameof(ArModelTests.Methods), MemberType = typeof(ArModelTests))]
    public void ARefitAgreesWithAFreshFitOfItsSeries(ArMethod method)
    {
        var system = new VarSystem(VarModel.Fit(Series.FromColumns(Arma(600, [0.5], [], 1), Arma(600, [0, 0.4], [], 2)), 2, method));
        var refit = new VarRefit(system, system.Slopes, CancellationToken.None);
        (RandomStream stream, RandomStream same) = (new(1, 0), new(1, 0));
        Assert.True(refit.TryRun(ref stream));

        double[][] series = system.NewPaths(600);
        system.Start(series, same.NextInt(599), system.Drifts);
        system.AddShocks(series, ref same);
        VarRecursion.Run(system.Slopes, series);
        VarModel fresh = VarModel.Fit(Series.FromColumns(series), 2, method);

        // A robust refit keeps the model's scale and guard, where a fresh fit finds its own.
        double tolerance = LagRegression.IsRobust(method) ? 0.01 : 1e-10;
        Close.To([.. fresh.Slopes[1], fresh.Intercepts[1]], [.. refit.Slopes[1], refit.Drifts[1]], 0, tolerance);
    }

    [Fact]
    public void SquaringTellsStationarityAsEigenvaluesDo()
    {
        var stability = new VarStability(4, CancellationToken.None);
        int stationary = 0;
        for (int seed = 0; seed < 300; seed++)
        {
            double[][] slopes = [.. Normals(8, seed).Select(value => 0.5 * value).Chunk(4)];
            bool expected = DenseMatrices.CompanionRadius(2, 2, (i, j) => slopes[i][j]) < 1;
            Assert.Equal(expected, stability.IsStationary(slopes));
            stationary += expected ? 1 : 0;
        }

        Assert.InRange(stationary, 50, 250);
    }

    [Fact]
    public void TheRunsKeepTheirPromises()
    {
        PathPromises.Hold(options => Model.Forecast(3, options)[2]);
        PathPromises.Hold(options => Model.ImpulseResponses(3, options)[2, 1]);
    }

    [Fact]
    public void AModelWithNoLagsRespondsAtOnceOrNever()
    {
        VarModel model = VarModel.Fit(Three, 0);
        VectorResult<ResponseStep> response = model.ImpulseResponses(1, Options)[0, 0];
        Close.To([Math.Sqrt(model.InnovationCovariance[0, 0]), 0], [response[0].Estimate, response[1].StandardError], 1e-12);
        Close.To(TestData.Sunspots.Average(), model.Forecast(2, Options)[1][1].Estimate, 1e-12);
    }

    [Fact]
    public void BadArgumentsAreRefusedWithTheirCause()
    {
        Series explosive = Series.FromColumns([.. Explosive.Zip(Normals(100, 1), (value, noise) => value + noise)], Normals(100, 2));
        Refused("model is explosive", () => VarModel.Fit(explosive, 1, ArMethod.LeastSquares).Forecast(1));
        double[] x = Normals(101, 1);
        Series echo = Series.FromColumns(x[1..], [.. x[1..].Zip(x, (value, before) => value + before)]);
        Refused("column 1 are 0, or a combination", () => VarModel.Fit(echo, 1, ArMethod.LeastSquares).ImpulseResponses(1));
        Refused("horizon must be from 0", () => Model.ImpulseResponses(-1));
        Refused("times the 9 series", () => Model.ImpulseResponses(5000));
        Refused("times the 3 series", () => Model.Forecast(5000));
        Refused("is 202, and the limit is 200", () => VarModel.Fit(Swings, 101).Forecast(1));
        Refused("shock must be from 0 to 2", () => Model.ImpulseResponses(0, Options)[0, 3]);
    }

    private static double[] Reference(string name) => TestData.Values(name, "responses.json");
}
