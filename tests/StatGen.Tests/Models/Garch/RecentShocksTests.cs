using MathNet.Numerics.Statistics;
using StatGen.Models;
using static StatGen.Tests.GarchModelTests;

namespace StatGen.Tests;

public class RecentShocksTests
{
    /// <summary>The DAX's last year was far stormier than the six before it, to which the model's level is fitted.</summary>
    [Fact]
    public void ForecastsWidenWhereTheResidualsHaveGrown()
    {
        GarchModel model = GarchModel.Fit(Returns("dax"));
        double[] residuals = model.Residuals.ToArray();
        Close.To(residuals[^250..].Average(Math.Abs) / residuals.Average(Math.Abs), model.RecentScale, 0.1);
        Assert.InRange(model.RecentScale, 1.15, 1.3);
        Assert.Contains("Recent scale: 1.2", model.ToString(), StringComparison.Ordinal);

        double error = Returns("dax")[^1] - model.Mean;
        double variance = model.Omega + (model.Alpha * error * error) + (model.Beta * Math.Pow(model.Volatility.Span[^1], 2));
        ResamplingOptions options = new() { Seed = 1, Replicates = 20_000 };
        ForecastResult returns = model.Forecast(1, options);
        Close.To(model.RecentScale * Math.Sqrt(variance), returns[0].StandardError, 0.08);
        Close.To(model.RecentScale * Math.Sqrt(variance), model.ForecastVolatility(1, options)[0].Quantile(0.5), 0.05);
        Assert.Contains("recent scale of 1.2", returns.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void AStepInTheSizeOfShocksIsFound()
    {
        double[] residuals = [.. TestData.Ar1(3000, 0, 1).Select((shock, t) => t < 2500 ? shock : 2 * shock)];
        double deviation = ResidualPool.ToUnitVariance(residuals);

        RecentShocks shocks = RecentShocks.Of(residuals);

        // The smoothed size rests on about a hundred shocks or more, so its standard error is at most 8%.
        Close.To(2 / deviation, shocks.Scale, 0.2);
        Close.To(shocks.Pool[..2500].StandardDeviation(), shocks.Pool[2700..].StandardDeviation(), 0.1);
    }

    [Fact]
    public void ForecastsAreNeverNarrowed()
    {
        double[] residuals = [.. TestData.Ar1(3000, 0, 1).Select((shock, t) => t < 2500 ? shock : shock / 2)];
        ResidualPool.ToUnitVariance(residuals);
        Assert.Equal(1, RecentShocks.Of(residuals).Scale);
        Assert.Equal(1, GarchModel.Fit(MarkPound).RecentScale);
    }

    [Fact]
    public void ChanceSeldomWidensThem()
    {
        int widened = Enumerable.Range(0, 100).Count(seed => GarchModel.Fit(TestData.Ar1(300, 0, seed)).RecentScale != 1);
        Assert.InRange(widened, 0, 5);
    }
}
