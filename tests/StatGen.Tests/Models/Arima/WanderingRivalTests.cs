using StatGen.Models;
using static StatGen.Tests.ArimaReferences;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class WanderingRivalTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 1000 };

    /// <summary>The walks among the first 60 seeds whose wandering the test for a steady level misses.</summary>
    private static readonly double[][] MissedWalks =
    [
        .. Enumerable.Range(0, 60).Select(seed => Summed(Normals(80, seed))).Where(walk => Choose(walk).Order.D == 0),
    ];

    [Fact]
    public void WalksThatLookSteadyGetWiderIntervalsAndTheSameEstimate()
    {
        Assert.NotEmpty(MissedWalks);
        Assert.All(MissedWalks, walk => Assert.Equal(Given(walk)[23].Estimate, Chosen(walk)[23].Estimate, 1e-9));
        Assert.InRange(MissedWalks.Average(walk => Chosen(walk)[23].StandardError / Given(walk)[23].StandardError), 1.1, 3);
        Assert.Contains(MissedWalks, walk =>
            Chosen(walk).ToString().Contains("% of the paths from ARIMA(1, 1, 0)", StringComparison.Ordinal)
        );

        static ForecastResult Chosen(double[] walk) => Choose(walk).Forecast(24, Options);
        static ForecastResult Given(double[] walk) => ArimaModel.Fit(walk, (1, 0, 0)).Forecast(24, Options);
    }

    /// <summary>The changes of white noise are a moving average with the coefficient -1, whose likelihood has a closed form.</summary>
    [Fact]
    public void TheShareIsThatOfTheLikelihoodsOfTheChanges()
    {
        double[] x = [.. Enumerable.Range(0, 12).Select(t => 50 * Math.Sin(t * t * 0.11))];
        ArimaModel steady = ArimaModel.Fit(x, (0, null, 0), drift: false);
        int rows = x.Length - 1;
        double variance = steady.InnovationVariance;
        double ofNoise = (rows * Math.Log(2 * Math.PI * variance)) + Math.Log(x.Length) + x.Length;
        double ofWalk = rows * (Math.Log(2 * Math.PI * x.Skip(1).Zip(x, (now, before) => Math.Pow(now - before, 2)).Average()) + 1);

        Close.To(1 / (1 + (2 * Math.Exp((ofWalk - ofNoise) / 2))), steady.FindRival(CancellationToken.None)!.Share, 1e-9);
    }

    [Fact]
    public void ThereIsNoneWhereTheDifferencesAreGivenOrPlain()
    {
        Assert.Null(ArimaModel.Fit(MissedWalks[0], (1, 0, 0)).FindRival(CancellationToken.None));
        Assert.Null(ArimaModel.Fit(Summed(Normals(2000, 1))).FindRival(CancellationToken.None));
        Assert.Null(Choose(TestData.Ar1(1000, 0.5, 1)).FindRival(CancellationToken.None));
    }

    [Fact]
    public void ALargeShareIsExplained()
    {
        ArimaModel model = MissedWalks.Select(Choose).MaxBy(model => model.FindRival(CancellationToken.None)?.Share)!;

        Assert.Contains(model.Forecast(2, Options).Cautions, warning => warning.Kind == WarningKind.MayWander);
        Assert.Empty(Choose(TestData.Ar1(1000, 0.5, 1)).Forecast(2, Options).Cautions);
    }

    [Fact]
    public void BothModelsTakeTheRegressors()
    {
        double[] walk = MissedWalks[0];
        double[] time = [.. walk.Select((_, t) => (double)t)];
        double[] wave = [.. time.Select(t => Math.Sin(t))];
        ArimaModel model = ArimaModel.Fit(walk, (1, null, 0), regressors: Series.FromColumns(time, wave));

        ForecastResult forecast = model.Forecast(Series.FromColumns([80.0, 81], [Math.Sin(80), Math.Sin(81)]), Options);

        Assert.Contains("% of the paths from", forecast.ToString(), StringComparison.Ordinal);
        Assert.True(forecast[1].Interval(0.9).Contains(forecast[1].Estimate));
    }

    [Fact]
    public void TheRunKeepsItsPromises()
    {
        ArimaModel model = MissedWalks.Select(Choose).MaxBy(model => model.FindRival(CancellationToken.None)?.Share)!;
        PathPromises.Hold(options => model.Forecast(3, options));
    }

    private static ArimaModel Choose(double[] x) => ArimaModel.Fit(x, (1, null, 0), drift: false);
}
