using MathNet.Numerics.Statistics;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class LanguageTests
{
    [Fact]
    public void BuiltInStatisticsAgreeWithMathNet()
    {
        double[] x = TestData.Sunspots,
            y = TestData.Ar1(120, 0.5, 1);

        Close.To(x.PopulationVariance(), BuiltIn.Variance.Evaluate(x), 1e-13);
        Close.To(x.PopulationStandardDeviation(), BuiltIn.StandardDeviation.Evaluate(x), 1e-13);
        Close.To(x.Median(), BuiltIn.Median.Evaluate(x), 1e-13);
        Close.To(x.QuantileCustom(0.9, QuantileDefinition.R7), BuiltIn.Quantile(0.9).Evaluate(x), 1e-13);
        Close.To(Correlation.Pearson(x, y), BuiltIn.Correlation.Evaluate(Series.FromColumns(x, y)), 1e-12);
        Close.To(x[..^3].PopulationCovariance(x[3..]), BuiltIn.Autocovariance(3).Evaluate(x), 1e-12);
        Close.To(x[..^3].PopulationCovariance(x[3..]) / x[..^3].PopulationVariance(), BuiltIn.Autocorrelation(3).Evaluate(x), 1e-12);
        Close.To((x.Mean() - 2) / x.PopulationStandardDeviation(), BuiltIn.SharpeRatio(riskFree: 2).Evaluate(x), 1e-13);
        Assert.Equal(1, BuiltIn.Autocorrelation(0).Evaluate(x));
    }

    [Theory]
    [InlineData(new[] { 0.1, -0.5, 0.2, -0.5, 3, -0.1 }, 0.7)]
    [InlineData(new[] { -0.25, 0.1 }, 0.25)]
    [InlineData(new[] { 0.1, 0.2 }, 0)]
    [InlineData(new[] { 0.1, -1.5, -2, 0.3 }, 1)]
    public void MaxDrawdownCompounds(double[] returns, double expected) => Close.To(expected, BuiltIn.MaxDrawdown.Evaluate(returns), 1e-14);

    [Theory]
    [InlineData(10, 1, 1, 10)]
    [InlineData(10, 3, 1, 8)]
    [InlineData(10, 3, 2, 4)]
    [InlineData(10, 10, 5, 1)]
    public void RowsMakeWindows(int rows, int dimension, int stride, int windows) =>
        Assert.Equal(windows, Stats.SizeStatistic.WithDimension(dimension).WithStride(stride).Evaluate(new double[rows]));

    [Fact]
    public void OutputsHavePositionsAndNames()
    {
        OutputList<double> line = Stats.LineStatistic.Evaluate(Series.FromColumns([1, 2, 3], [5, 7, 9]));

        Close.To([3, 2, 3, 2], [line[0], line[1], line["Alpha"], line["Beta"]], 1e-14);
        Assert.Equal(
            ["Lags[0]", "Lags[1]", "Lags[2]"],
            Stats.LagsStatistic.WithDimension(3).WithOutputs(3).Evaluate(TestData.Sunspots).Names
        );
        AssertRefuses("name", "Alpha, Beta", () => line["beta"]);
        AssertRefuses("index", "but is 2", () => line[2]);
    }

    [Fact]
    public void ASeriesCopiesWhateverConvertsToIt()
    {
        double[] array = [1, 2, 6];
        Series[] all = [array, array.AsSpan(), (ReadOnlySpan<double>)array, array.ToList(), [1.0, 2, 6], Series.FromColumns(array)];
        array[0] = 100;

        Assert.All(all, series => Assert.Equal(3, BuiltIn.Mean.Evaluate(series)));
    }

    [Fact]
    public void AStatisticThatSortsItsSpanChangesNoData()
    {
        Series series = TestData.Sunspots;

        Stats.MidrangeStatistic.Bootstrap(series, Scheme.MovingBlock(120), Seeded(10));

        Assert.Equal(TestData.Sunspots, series.Column(0));
    }

    [Fact]
    public void ShapesThatDoNotFitAreRefused()
    {
        AssertRefuses("series", "1 rows, fewer than the 2", () => Stats.Lag1Statistic.Evaluate([1.0]));
        AssertRefuses("series", "NaN at row 2", () => BuiltIn.Mean.Evaluate([1, 2, double.NaN]));
        AssertRefuses("columns", "Infinity at row 1 of column 1", () => Series.FromColumns([1, 2], [1, double.PositiveInfinity]));
        AssertRefuses("columns", "column 1 has 3", () => Series.FromColumns([1, 2], [1, 2, 3]));
        AssertRefuses("series", "empty", () => BuiltIn.Mean.Evaluate([]));
        AssertRefuses("series", "takes 2", () => BuiltIn.Correlation.Evaluate([1.0, 2]));
        AssertRefuses("dimension", "span", () => BuiltIn.MaxDrawdown.WithDimension(2));
        AssertRefuses("stride", "but is 0", () => BuiltIn.Mean.WithStride(0));
        AssertRefuses("outputs", "fixes it at 2", () => Stats.LineStatistic.WithOutputs(3));
        AssertRefuses("p", "but is 95", () => BuiltIn.Quantile(95));
        AssertRefuses("lag", "but is -1", () => BuiltIn.Autocorrelation(-1));
        AssertRefuses("columns", "limit is 100000000", () => Series.FromColumns([.. Enumerable.Repeat(new double[100_001], 1000)]));
    }

    [Fact]
    public void AnIndexOutsideARunTimeWindowIsExplained() =>
        Assert.Contains(
            "row 1 of a window, but its Dimension is 1",
            Assert.Throws<ArgumentOutOfRangeException>(() => Stats.Lag1Statistic.WithDimension(1).Evaluate([1.0, 2])).Message,
            StringComparison.Ordinal
        );

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(0.5)]
    [InlineData(1)]
    public void WeightsThatCountDrawsGiveType7(double p) =>
        Close.To(
            ((double[])[1, 1, 1, 4, 9, 9]).QuantileCustom(p, QuantileDefinition.R7),
            WeightedQuantile.Of([9, 0, 1, 4, 5, 20], [0.2, 0, 0.3, 0.1, 0, 0], p),
            1e-13
        );
}
