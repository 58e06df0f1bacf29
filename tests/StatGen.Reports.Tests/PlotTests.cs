using System.Globalization;

namespace StatGen.Reports.Tests;

public sealed class PlotTests
{
    [Theory]
    [InlineData(0.70, 0.93)]
    [InlineData(-3e-200, 4e-200)]
    [InlineData(1e12, 1e12 + 3)]
    [InlineData(-1.5e308, 1.5e308)]
    [InlineData(7, 7)]
    [InlineData(0, 0)]
    public void TicksSayWhereTheyStandAtAnyMagnitude(double low, double high)
    {
        var scale = new Scale("x", [low, high]);
        double[] places = [.. scale.Labels().Select(label => scale[double.Parse(label, CultureInfo.InvariantCulture)])];

        Assert.InRange(places.Length, 3, 9);
        Assert.All(places.Index(), tick => Assert.Equal(Math.Ceiling(scale.Bottom) + tick.Index, tick.Item, 1e-3));
        Assert.All([low, high], value => Assert.InRange(scale[value], scale.Bottom, scale.Top));
    }

    [Theory]
    [InlineData(0.815123, 0.02, "0.8151")]
    [InlineData(1000000.123456, 0.003, "1000000.1235")]
    [InlineData(1234567.8, 50000, "1234568")]
    [InlineData(-1.23456e-30, 1e-30, "-1.235e-30")]
    [InlineData(1.23456e20, 1e19, "1.235e20")]
    [InlineData(double.NaN, 1, "NaN")]
    public void NumbersKeepTheDigitsThatTheirUncertaintyAllows(double value, double uncertainty, string text) =>
        Assert.Equal(text, Rounded.Of(value, uncertainty));

    [Fact]
    public void ALongSeriesIsThinnedButKeepsItsSpikes()
    {
        double[] values = new double[100_000];
        (values[12_345], values[12_346]) = (9, -9);
        int[] rows = [.. SeriesChart.Outline(values, 0)];
        Assert.InRange(rows.Length, 900, 2001);
        Assert.Subset(rows.ToHashSet(), new HashSet<int> { 0, 12_345, 12_346, 99_999 });
    }
}
