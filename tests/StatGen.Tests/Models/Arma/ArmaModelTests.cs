using StatGen.Models;
using static StatGen.Tests.ModelData;

namespace StatGen.Tests;

public class ArmaModelTests
{
    [Theory]
    [InlineData("sunspots", 0, 0)]
    [InlineData("sunspots", 2, 0)]
    [InlineData("sunspots", 0, 2)]
    [InlineData("sunspots", 1, 1)]
    [InlineData("sunspots", 2, 1)]
    [InlineData("sunspots", 1, 3)]
    [InlineData("sunspots", 4, 1)]
    [InlineData("swings", 1, 1)]
    public void FitsMatchArima(string name, int p, int q)
    {
        double[] x = name == "swings" ? [.. Swings.Column(0).ToArray().Select(value => 100 * value)] : TestData.Sunspots;
        string path = $"arma.{name}{p}{q}";
        ArmaModel model = ArmaModel.Fit(x, p, q);
        Close.To(Value($"{path}.logLikelihood"), model.LogLikelihood, 1e-9);
        Close.To(Values($"{path}.coefficients"), [.. model.ArCoefficients, .. model.MaCoefficients, model.Mean], 1e-4, 1e-4);
        Close.To(Value($"{path}.variance"), model.InnovationVariance, 1e-5);
        Close.To(Values($"{path}.firstResiduals"), model.Residuals.Span[..6], 0, 1e-3 * Math.Sqrt(model.InnovationVariance));
        Assert.True(model.Converged);
    }

    [Fact]
    public void OrdersThatAreLeftOutAreFound()
    {
        ArmaModel model = ArmaModel.Fit(Arma(500, [0.7], [0.5], seed: 1));
        Assert.StartsWith("ARMA(1, 1) by exact likelihood, order by BIC, 500 rows", model.ToString(), StringComparison.Ordinal);
        Assert.True(model.IsStationary && model.IsInvertible);
        Assert.Empty(model.Warnings);
    }

    [Fact]
    public void UnitsAndOffsetsDoNotMatter()
    {
        ArmaModel plain = ArmaModel.Fit(TestData.Sunspots, 2, 1),
            moved = ArmaModel.Fit(TestData.Sunspots.Select(value => (value * 1e-3) + 1e5).ToArray(), 2, 1);
        Close.To([.. plain.ArCoefficients, .. plain.MaCoefficients], [.. moved.ArCoefficients, .. moved.MaCoefficients], 1e-4);
        Close.To(plain.LogLikelihood - (120 * Math.Log(1e-3)), moved.LogLikelihood, 1e-8);
    }

    [Fact]
    public void DifferencedNoiseIsNotInvertible()
    {
        // The maximum lies exactly on the edge in about two of three such series (Davis and Dunsmuir, 1996).
        ArmaModel[] fits = [.. Enumerable.Range(0, 60).Select(seed => ArmaModel.Fit(Arma(100, [], [-1], seed), 0, 1))];
        Assert.All(fits, fit => Assert.InRange(fit.MaCoefficients[0], -1, -0.7));
        Assert.InRange(fits.Count(fit => !fit.IsInvertible), 30, 60);
        Assert.All(fits.Where(fit => !fit.IsInvertible), fit => Warned("not invertible", fit.Warnings));
    }

    [Fact]
    public void AwkwardSeriesGetAMessage()
    {
        Refused("too short for ARMA(2, 1)", () => ArmaModel.Fit([1.0, 3, 2, 5, 4, 6], 2, 1));
        Refused("q must be at least 0", () => ArmaModel.Fit(TestData.Sunspots, 1, -1));
        Warned("constant", ArmaModel.Fit([7.0, 7, 7, 7]).Warnings);
        Warned("explosive", ArmaModel.Fit(Explosive, 1, 1).Warnings);
        Assert.NotEmpty(ArmaModel.Fit(Enumerable.Range(0, 60).Select(t => Math.Sin(t)).ToArray(), 3, 1).Warnings);
    }
}
