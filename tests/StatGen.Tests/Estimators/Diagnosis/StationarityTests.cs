namespace StatGen.Tests;

public class StationarityTests
{
    private static double[] Noise(int count) => [.. Enumerable.Range(0, count).Select(t => Math.Sin((double)t * t))];

    [Fact]
    public void AFewLargeValuesInARowAreNoRandomWalk()
    {
        Assert.Null(Stationarity.Sign([.. Noise(98), 8, 24]));
        Assert.Null(Stationarity.Sign([.. Noise(200), 5, 12, 30, 70]));
    }

    [Fact]
    public void GrowthIsStillFound() => Assert.NotNull(Stationarity.Sign([.. Enumerable.Range(0, 100).Select(t => Math.Pow(1.1, t))]));

    [Theory]
    [InlineData(1.001, 1)]
    [InlineData(1.00001, 1)]
    [InlineData(1.05, 100)]
    public void ReturnsOfSteadyGrowthAreConstant(double growth, double unit)
    {
        double[] prices = [.. Enumerable.Range(0, 250).Select(t => 100 * Math.Pow(growth, t))];
        double[] simple = [.. prices.Zip(prices[1..], (before, after) => unit * ((after / before) - 1))];
        double[] logarithmic = [.. prices.Zip(prices[1..], (before, after) => unit * (Math.Log(after) - Math.Log(before)))];

        foreach (double[] returns in (double[][])[simple, logarithmic])
        {
            Assert.All([BuiltIn.SharpeRatio(), BuiltIn.Autocorrelation(1)], statistic =>
                statistic.Bootstrap(returns, Runs.Seeded(99)).AssertWarns("rounding alone")
            );
        }
    }

    [Theory]
    [InlineData(1e12, 1)]
    [InlineData(0, 1e-20)]
    [InlineData(1, 1e-9)]
    public void SmallVariationIsNotRounding(double offset, double unit) =>
        Assert.False(Rounding.IsConstant([.. Noise(100).Select(value => offset + (unit * value))]));
}
