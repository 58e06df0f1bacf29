using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class VarianceBreakTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 999 };

    [Fact]
    public void ACalmStartDoesNotRaiseTodaysVolatility()
    {
        ForecastResult volatility = GarchModel.Fit(TestData.Column("calm-then-normal.csv", 0)).ForecastVolatility(10, Options);

        Assert.All(volatility, step => Close.To(1, step.Estimate, 0.15));
        Assert.All(volatility, step => Assert.InRange(step.Estimate, step.Quantile(0.1), step.Quantile(0.9)));
        Assert.Equal([300], Assert.Single(volatility.Cautions, warning => warning.Kind == WarningKind.Shift).Rows);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.001, 0.001)]
    [InlineData(0.1, 0.1)]
    [InlineData(100, 100)]
    [InlineData(1, 0.02)]
    [InlineData(1000, 0.02)]
    public void ForecastsAreThoseOfTheRowsSinceTheLastBreak(double firstSize, double secondSize)
    {
        double[] returns = GarchModelTests.MarkPound[..1200];
        double[] broken = [.. returns.Select((value, t) => value * (t < 300 ? firstSize : (t < 600 ? secondSize : 1)))];

        ForecastStep step = GarchModel.Fit(broken).Forecast(1, Options)[0];

        Close.To(GarchModel.Fit(returns[600..]).Forecast(1, Options)[0].Interval().Width, step.Interval().Width, 0.05);
    }

    [Theory]
    [InlineData("dax")]
    [InlineData("markPound")]
    public void RealReturnsHaveNoBreakWhereverTheyEnd(string name)
    {
        double[] returns = GarchModelTests.Returns(name);

        Assert.All(Enumerable.Range(3, 57), ends => Assert.Null(GarchModel.Fit(returns[..(30 * ends)]).Break));
    }

    [Fact]
    public void TheShockThatEndsACalmAgeDoesNotScaleLaterOnes()
    {
        double[] residuals = [.. Normals(800, 1).Select((value, t) => t == 300 ? 15 : value * (t < 300 ? 0.1 : 1))];
        double[] pool = ResidualPool.Of(residuals, coefficients: 0);
        double deviation = ResidualPool.ToUnitVariance(pool);

        Close.To(1, deviation * RecentShocks.Of(pool).Scale, 0.2);
    }
}
