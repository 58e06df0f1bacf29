using MathNet.Numerics.Distributions;
using StatGen.Hypotheses;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class NoAutocorrelationTests
{
    [Fact]
    public void ItFindsTheLagOfAnEcho()
    {
        double[] noise = TestData.Ar1(504, 0, 1);

        AutocorrelationTestResult test = BootstrapTest.NoAutocorrelation(
            [.. noise.Skip(4).Zip(noise, (now, before) => now + (0.5 * before))],
            6,
            options: Seeded(499)
        );

        Assert.Equal((4, 0.002), (test.Lag, test.PValue));
        Close.To(0.4, test.Statistic, 0, absolute: 0.1);
        Assert.Empty(test.Warnings);
        Assert.Equal(test.Statistic, test.Summarize().Figures["correlation / 4"]);
    }

    /// <summary>At one lag it is the t test of the products, which is far from sqrt(n) r where the variance changes.</summary>
    [Fact]
    public void ItTakesItsStandardErrorFromTheProducts()
    {
        double[] x = [.. TestData.Ar1(2_000, 0, 3).Select((value, t) => t < 400 ? 10 * value : value)];
        double mean = x.Average();
        double[] products = [.. x.Skip(1).Zip(x, (now, before) => (now - mean) * (before - mean))];
        double t = products.Sum() / Math.Sqrt(products.Sum(product => product * product));

        AutocorrelationTestResult test = BootstrapTest.NoAutocorrelation(x, 1, options: Seeded(499));

        Close.To(2 * Normal.CDF(0, 1, -Math.Abs(t)), test.PValue, 0.1);
        Assert.True(Math.Abs(test.Statistic) * Math.Sqrt(2_000) > 1.8 * Math.Abs(t));
    }

    [Fact]
    public void TheLagsMustFitTheSeries()
    {
        AssertRefuses("maxLag", "half of the series' 20 rows", () => BootstrapTest.NoAutocorrelation(TestData.SineNoise(20)));
        Assert.ThrowsAny<ArgumentException>(() => BootstrapTest.NoAutocorrelation(TestData.SineNoise(20), 0));
    }
}
