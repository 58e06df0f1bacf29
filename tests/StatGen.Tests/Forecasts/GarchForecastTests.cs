using StatGen.Models;
using static StatGen.Tests.GarchModelTests;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class GarchForecastTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 20_000 };
    private static readonly GarchModel Model = GarchModel.Fit(MarkPound[..1000]);

    [Fact]
    public void TomorrowIsTodaysVolatilityTimesAResidual()
    {
        GarchModel afterACrash = GarchModel.Fit([.. MarkPound[..1000], -3]);
        double variance =
            afterACrash.Omega
            + (afterACrash.Alpha * Math.Pow(-3 - afterACrash.Mean, 2))
            + (afterACrash.Beta * Math.Pow(afterACrash.Volatility.Span[^1], 2));
        double[] residuals = afterACrash.Residuals.ToArray();
        double[] filtered = [.. residuals.Select(residual => afterACrash.Mean + (Math.Sqrt(variance) * (residual - residuals.Average())))];
        ForecastStep tomorrow = afterACrash.Forecast(1, Options)[0];
        Close.To(BuiltIn.Quantile(0.05).Evaluate(filtered), tomorrow.ValueAtRisk(0.05), 0.08);
        Close.To(BuiltIn.ExpectedShortfall(0.05).Evaluate(filtered), tomorrow.ExpectedShortfall(0.05), 0.08);
    }

    [Fact]
    public void TheVarianceOfASumIsTheSumOfThePathsMeanVariances()
    {
        double expected = Model.ForecastVolatility(10, Options).Sum(step => step.Replicates.ToArray().Average(value => value * value));
        Close.To(expected, Model.Forecast(10, Options).Sums()[9].Variance, 0.1);
    }

    [Fact]
    public void VolatilityRunsAlongTheSamePathsAndCarriesTheErrorOfTheFit()
    {
        ResamplingOptions few = Options with { Replicates = 300 };
        (ForecastResult returns, ForecastResult volatility) = (Model.Forecast(2, few), Model.ForecastVolatility(2, few));
        double[] shocks = [.. returns[0].Replicates.ToArray().Select((value, i) => Math.Abs(value) / volatility.Path(i)[0])];
        double[] growth = [.. shocks.Select((_, i) => volatility.Path(i)[1] / volatility.Path(i)[0])];
        Assert.InRange(BuiltIn.Correlation.Evaluate(Series.FromColumns(shocks, growth)), 0.8, 1);
        Assert.InRange(volatility[0].StandardError / volatility[0].Estimate, 0.01, 0.2);
        Assert.True(volatility[0].Interval(0.9).Contains(volatility[0].Estimate));
        Assert.Throws<InvalidOperationException>(volatility.Sums);
    }

    [Fact]
    public void TheShortfallIsTheMeanOfTheWorstPaths()
    {
        ForecastStep step = Model.Forecast(1, Options with { Replicates = 200 })[0];
        double[] sorted = [.. step.Replicates.ToArray().Order()];
        Close.To(sorted[..10].Average(), step.ExpectedShortfall(0.05), 1e-12);
        Assert.InRange(step.ValueAtRisk(0.05), sorted[9], sorted[10]);
        Assert.DoesNotContain(step.Cautions, warning => warning.Kind == WarningKind.TooFewReplicates);
        Assert.Equal(sorted[0], step.ValueAtRisk(0.001));
        Assert.Contains(step.Cautions, warning => warning.Kind == WarningKind.TooFewReplicates);
        Refused("such as 0.01 for the worst 1%", () => step.ValueAtRisk(0.99));
    }

    [Fact]
    public void TheRunKeepsItsPromises()
    {
        GarchModel model = GarchModel.Fit(MarkPound[..300], asymmetric: true);
        PathPromises.Hold(options => model.Forecast(3, options));
    }
}
