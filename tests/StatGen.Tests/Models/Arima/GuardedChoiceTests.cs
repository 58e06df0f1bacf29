using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

/// <summary>Automatic choices that must look at the regressors, the gaps and the length of the series.</summary>
public class GuardedChoiceTests
{
    private static double[] Monthly => TestData.Column("december-dummy.csv", 0);

    [Fact]
    public void NoSeasonalDifferenceRemovesASeasonalRegressor()
    {
        double[] dummy = TestData.Column("december-dummy.csv", 1);
        Series waves = Series.FromColumns(Wave(Math.Sin), Wave(Math.Cos));

        Assert.Equal(1, ArimaModel.Fit(Monthly, period: 12).Seasonal.D);
        Assert.All([dummy, waves], (Series x) => Assert.Equal(0, ArimaModel.Fit(Monthly, period: 12, regressors: x).Seasonal.D));
        Refused("vanishes when differenced", () => ArimaModel.Fit(Monthly, seasonal: (0, 1, 0), period: 12, regressors: dummy));

        static double[] Wave(Func<double, double> shape) => [.. Enumerable.Range(20_000, 96).Select(t => shape(2 * Math.PI * t / 12))];
    }

    [Fact]
    public void ADifferenceIsAdvisedOnlyIfTheRegressorsSurviveIt()
    {
        Assert.StartsWith("The regressors explain only part of the seasonal pattern", Advice(TestData.Column("december-dummy.csv", 1)));
        Assert.StartsWith("Add a difference", Advice(Normals(96, 1)));

        static string? Advice(double[] x) =>
            ArimaModel
                .Fit(Monthly, (1, 0, 0), (2, 0, 0), period: 12, regressors: x)
                .Cautions.Single(warning => warning.Kind == WarningKind.NotStationary)
                .Advice;
    }

    [Fact]
    public void NoSecondDifferenceRemovesATrend()
    {
        double[] time = [.. Enumerable.Range(0, 150).Select(t => (double)t)];
        double[] curve = [.. Normals(150, 1).Select((noise, t) => (t * t) + noise)];

        Assert.Equal(2, ArimaModel.Fit(curve).Order.D);
        Assert.Equal(1, ArimaModel.Fit(curve, regressors: time).Order.D);
    }

    /// <summary>The true error of the next row is 1.</summary>
    [Fact]
    public void EveryOtherRowMissingGivesASmoothModelAndAWarning() => Assert.All(Enumerable.Range(1, 12), seed =>
        {
            double[] x = [.. TestData.Ar1(201, 0.9, seed).Select((value, t) => t % 2 == 0 ? value : double.NaN)];

            ForecastStep next = ArimaModel.Fit(Series.WithGaps(x)).Forecast(1, new() { Seed = 1, Replicates = 199 })[0];

            Assert.InRange(next.StandardError, 0.7, 1.5);
            Warned("lag 1 unseen", next.Warnings);
        });

    [Fact]
    public void ScatteredGapsLeaveEveryLagSeen() =>
        Assert.DoesNotContain(ArimaModel.Fit(Series.WithGaps(TestData.Presidents)).Cautions, warning => warning.Kind == WarningKind.Gaps);

    [Fact]
    public void TooFewSeasonsAreNamedInPlaceOfAnotherPeriod()
    {
        double[] weekly = TestData.Column("under-two-seasons.csv", 0);

        ArimaModel model = ArimaModel.Fit(weekly, period: 52);

        Warned("too few seasons: 1.8 of 52 rows", model.Warnings);
        Assert.DoesNotContain(model.Cautions, warning => warning.Kind == WarningKind.RemainingSeasons);
        Assert.DoesNotContain(ArimaModel.Fit(weekly, seasonal: (0, 1, 0), period: 52).Warnings, text => text.Contains("too few seasons"));
    }
}
