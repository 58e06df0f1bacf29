using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class StepWarningTests
{
    [Fact]
    public void PathsThatFailOneByOneHaveOneWarning()
    {
        double[] x = Normals(100, 1);
        var model = RecursiveModel.Create(x, 1, (past, shocks) => past[0] < -3 ? double.NaN : (0.7 * past[0]) + shocks[^1], x);

        ForecastResult forecast = model.Forecast(500, new() { Seed = 1, Replicates = 99 });
        forecast.SimultaneousIntervals(0.99);

        Assert.True(forecast.DistinctBy(step => step.FailedReplicates).Count() > 10);
        string first = forecast.First(step => step.FailedReplicates > 0).Name;
        Assert.StartsWith(
            $"At {first} to t+500, up to {forecast[499].FailedReplicates} of 99 replicates failed",
            Assert.Single(forecast.Cautions, warning => warning.Finding.Contains("replicates failed")).Finding
        );
        Assert.DoesNotContain(forecast[0].Warnings, text => text.Contains("replicates failed"));
        Assert.Single(forecast.Warnings, text => text.Contains("most extreme"));
    }

    [Fact]
    public void PathsThatOverflowKeepTheirPercentilesAndRepeatNoWarning()
    {
        double[] logarithms = Arma(60, [1.9, -0.905], [], 1);
        ArimaModel model = ArimaModel.Fit(Array.ConvertAll(logarithms, value => Math.Exp(value / 3)), (0, 2, 0), logarithms: true);

        ForecastResult forecast = model.Forecast(500, new() { Seed = 1, Replicates = 199 });

        Assert.Single(forecast.Summarize().Cautions, warning => warning.Finding.Contains("t+"));
        Close.To(
            [forecast[40].Quantile(0.025), forecast[40].Quantile(0.975)],
            [forecast[40].Interval().Lower, forecast[40].Interval().Upper],
            1e-9
        );
    }

    [Fact]
    public void AnExactLineSaysOnceThatItHasNoNoise()
    {
        ForecastResult forecast = ArimaModel
            .Fit(Enumerable.Range(0, 60).Select(t => 0.1 * t).ToArray())
            .Forecast(500, new() { Replicates = 99 });

        Assert.Single(forecast.Summarize().Cautions);
        Assert.Single(forecast.Sums().Summarize().Cautions);
    }

    [Theory]
    [InlineData("1", "t+1")]
    [InlineData("0111010", "t+2 to t+4, t+6")]
    [InlineData("10101010101", "t+1, t+3, t+5, t+7 and later steps, 6 in all")]
    public void StepsAreNamedByTheirStretches(string marks, string expected) =>
        Assert.Equal(expected, StepWarnings.Name([.. marks.Select(mark => mark == '1')], firstStep: 1));
}
