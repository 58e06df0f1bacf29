using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class BcaTests
{
    [Fact]
    public void TiesCountAHalf()
    {
        // The minimum is 1 with chance 19 / 27, and never lower. z0 moves 1.3 / sqrt(B) / 2 from seed to seed.
        BootstrapResult result = Stats.MinimumStatistic.Bootstrap([1.0, 2, 3], Scheme.Iid(), Seeded(100_000));

        Close.To(-0.3803, Bca.MedianBias(result.Distribution, asked: null), 0, absolute: 4 * 0.65 / Math.Sqrt(100_000));
    }

    [Theory]
    [InlineData(new[] { 0.0, 0, 0, 4 }, false, 0.096225)]
    [InlineData(new[] { 1.0, 2, 4, 8, 16 }, true, 0.015768)]
    [InlineData(new[] { 1.0, 2, 2, 2, 3 }, true, 0)]
    public void AccelerationComesFromTheJackknife(double[] x, bool isMedian, double expected) =>
        Assert.Equal(expected, Acceleration(isMedian ? BuiltIn.Median : BuiltIn.Mean, x), 6);

    [Fact]
    public void AnArgumentReachesTheJackknife()
    {
        double[] x = TestData.Sunspots;

        double shifted = Acceleration(BuiltIn.SharpeRatio(), [.. x.Select(value => value - 30)]);

        Close.To(shifted, Acceleration(BuiltIn.SharpeRatio(riskFree: 30), x), 1e-8);
        Assert.NotEqual(shifted, Acceleration(BuiltIn.SharpeRatio(), x), 3);
    }

    private static double Acceleration(Statistic statistic, double[] x) =>
        statistic.Bootstrap(x, Scheme.Iid(), Seeded(1)).Calibration.Acceleration(0);
}
