using StatGen.Models;

namespace StatGen.Tests;

public class GarchErrorTests
{
    /// <summary>fGarch takes its curvature from coarse differences, which costs it about 1%.</summary>
    [Fact]
    public void ErrorsAreTheRobustOnesOfGarchFit()
    {
        var errors = GarchModel.Fit(GarchModelTests.MarkPound).StandardErrors;

        Close.To(TestData.Values("errors", "risk.json"), [errors.Mean, errors.Omega, errors.Alpha, errors.Beta], 0.02);
        Assert.Equal(0, errors.Gamma);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1e-6)]
    public void AsymmetricErrorsAreThoseOfPlainDifferencesInAnyUnits(double unit)
    {
        double[] returns = Array.ConvertAll(GarchModelTests.Returns("dax"), value => value * unit);

        (double mean, double omega, double alpha, double gamma, double beta) = GarchModel.Fit(returns, asymmetric: true).StandardErrors;

        Close.To(TestData.Values("asymmetricErrors", "risk.json"), [mean / unit, omega / unit / unit, alpha, gamma, beta], 1e-3);
    }

    [Fact]
    public void ReturnsOfOneSizeDetermineNoCoefficient() =>
        Assert.Equal(double.NaN, GarchModel.Fit(Enumerable.Range(0, 300).Select(t => t % 2 - 0.5).ToArray()).StandardErrors.Beta);
}
