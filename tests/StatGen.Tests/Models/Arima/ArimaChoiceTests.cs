using System.Text.Json;
using StatGen.Models;
using static StatGen.Tests.ArimaReferences;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class ArimaChoiceTests
{
    private static JsonElement Chosen => TestData.Reference("chosen", ArimaReferences.File);

    public static TheoryData<string> RealSeries => [.. Chosen.EnumerateObject().Select(series => series.Name)];

    [Theory]
    [MemberData(nameof(RealSeries))]
    public void TheDifferencesAreThoseOfAutoArimaAndTheModelIsNoWorse(string name)
    {
        double[] x = TestData.Values($"chosen.{name}.values", ArimaReferences.File);
        int[] orders = Array.ConvertAll(TestData.Values($"chosen.{name}.orders", ArimaReferences.File), order => (int)order);
        int period = Chosen.GetProperty(name).GetProperty("period").GetInt32();
        bool drift = Chosen.GetProperty(name).GetProperty("drift").GetBoolean();
        ArimaModel ofR = ArimaModel.Fit(x, (orders[0], orders[1], orders[2]), (orders[3], orders[4], orders[5]), period, drift);
        ArimaModel model = ArimaModel.Fit(x, period: period);
        Assert.Equal((ofR.Order.D, ofR.Seasonal.D), (model.Order.D, model.Seasonal.D));
        Assert.InRange(Aicc(model), double.NegativeInfinity, Aicc(ofR));

        static double Aicc(ArimaModel fit)
        {
            double count = fit.Peak.Orders.Count + fit.Peak.Slopes.Length + 1;
            return (-2 * fit.LogLikelihood) + (2 * count * fit.Peak.Shocks.Length / (fit.Peak.Shocks.Length - count - 1));
        }
    }

    [Fact]
    public void WhatWasChosenIsReportedAndRepeatsTheFit()
    {
        ArimaModel model = ArimaModel.Fit(Passengers, period: 12, logarithms: true);
        const string Expected =
            "ARIMA(0, 1, 1)(0, 1, 1)[12] on logarithms by exact likelihood, order by AICc, differences chosen, 144 rows";
        Assert.StartsWith(Expected, model.ToString(), StringComparison.Ordinal);
        Assert.Equal(model.MaCoefficients, ArimaModel.Fit(Passengers, model.Order, model.Seasonal, 12, logarithms: true).MaCoefficients);
    }

    [Fact]
    public void OnlyWhatIsLeftOutIsChosen()
    {
        double[] rising = Summed([.. Arma(400, [0.6], [], seed: 1).Select(change => change + 1)]);
        ArimaModel free = ArimaModel.Fit(rising, (null, 1, null), criterion: OrderCriterion.Bic);
        Assert.Equal((1, 1, 0), free.Order);
        Close.To((rising[^1] - rising[0]) / 399, free.Drift, 0.02);
        Assert.Equal(0, ArimaModel.Fit(rising, (1, 1, 0)).Drift);
        Assert.Equal(0, ArimaModel.Fit(rising, (null, 1, null), drift: false).Drift);
        Assert.Equal(3, ArimaModel.Fit(rising, (3, 1, null)).Order.P);
    }

    [Fact]
    public void ItIsWhatTheRegressorsLeaveThatIsDifferenced()
    {
        double[] walk = Summed(Normals(300, 1));
        double[] x = [.. walk.Zip(Normals(300, 2), (level, noise) => (2 * level) + noise)];
        Assert.Equal(1, ArimaModel.Fit(x).Order.D);
        Assert.Equal(0, ArimaModel.Fit(x, regressors: walk).Order.D);

        // Time as a regressor leaves no room for a drift.
        double[] time = [.. walk.Select((_, t) => (double)t)];
        Assert.Equal(0, ArimaModel.Fit(walk, (null, 1, null), regressors: time).Drift);
    }

    [Fact]
    public void GapsDoNotHideASeason()
    {
        ArimaModel model = ArimaModel.Fit(WithGaps(LogPassengers, 3, 40, 41, 90), (0, null, 1), (0, null, 1), 12);
        Assert.Equal((1, 1), (model.Order.D, model.Seasonal.D));
    }

    [Fact]
    public void TheShortestSeriesGetAModel()
    {
        for (int rows = 2; rows < 30; rows++)
        {
            ForecastResult forecast = ArimaModel.Fit(LogPassengers[..rows], period: 4).Forecast(2, new() { Seed = 1, Replicates = 20 });
            Assert.InRange(forecast[1].Estimate, 4, 6);
            Assert.Contains(forecast.Cautions, warning => warning.Kind == WarningKind.TooFewRows);
        }
    }

    [Fact]
    public void TheKpssStatisticIsThatOfUrca() =>
        Close.To(TestData.Value("kpss", ArimaReferences.File), Differences.Kpss(TestData.Sunspots), 1e-10);

    [Fact]
    public void TheRoughSearchOfArmaOrdersChoosesAsThoroughFitsOfAllWould()
    {
        int agreed = LikelihoodCase
            .All.Where(sample => sample.Orders[1] + sample.Orders[4] == 0)
            .Take(10)
            .Count(sample => Agrees(sample.Series));
        Assert.InRange(agreed, 9, 10);

        static bool Agrees(double[] x) =>
            ArmaModel.Fit(x).Name
            == Enumerable
                .Range(0, 16)
                .Select(i => ArmaModel.Fit(x, i / 4, i % 4))
                .MinBy(fit => (-2 * fit.LogLikelihood) + (fit.Peak.Orders.Count * Math.Log(x.Length)))!
                .Name;
    }
}
