using MathNet.Numerics.Statistics;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class BuiltInVectorTests
{
    private static readonly double[] Latencies = TestData.Column("latencies.csv", 0);
    private static readonly double[] Dax = Returns(0);

    [Fact]
    public void QuantilesAreRs()
    {
        OutputList<double> quantiles = BuiltIn.Quantiles(0.99, 0.5, 0.9, 0.999).Evaluate(Latencies);

        Close.To(FromR("quantiles"), [.. quantiles], 1e-11);
        Assert.Equal("Quantile(0.99)", quantiles.Names[0]);
    }

    /// <summary>The bands lie apart, overlap, reach both ends, fill more than a vector, and are too many to have one each.</summary>
    [Theory]
    [MemberData(nameof(SchemeNames), MemberType = typeof(Runs))]
    public void QuantilesThatShareATableAreThoseOfTheSortedResample(string scheme)
    {
        double[][] sets =
        [
            [0.99, 0.5, 0.1],
            [0.5, 0.51],
            [0, 1],
            [0.05, 0.25, 0.5, 0.75, 0.95],
            [.. Enumerable.Range(1, 39).Select(i => i / 40.0)],
        ];
        double[][] series = [Latencies[..2003], Dax, Array.ConvertAll(Dax, gain => Math.Round(100 * gain)), Dax[..23]];
        foreach (double[] x in series)
        {
            double[][] sorted = [.. SchemeOf(scheme, 4).Draw(x, Seeded(30)).Select(drawn => drawn.Column(0).ToArray().Order().ToArray())];
            foreach (double[] probabilities in sets)
            {
                VectorBootstrapResult results = BuiltIn.Quantiles(probabilities).Bootstrap(x, SchemeOf(scheme, 4), Seeded(30));
                foreach ((double p, BootstrapResult result) in probabilities.Zip(results))
                {
                    double[] expected =
                    [
                        .. sorted.Select(values => SortedArrayStatistics.QuantileCustom(values, p, QuantileDefinition.R7)),
                    ];
                    Close.To(expected, result.Replicates.Span, 1e-10, 1e-11);
                }
            }
        }
    }

    [Fact]
    public void EachQuantileHasTheIntervalThatItHasAlone()
    {
        VectorBootstrapResult all = BuiltIn.Quantiles(0.5, 0.99).Bootstrap(Latencies, Scheme.CircularBlock(100), Seeded());

        Interval alone = BuiltIn.Quantile(0.99).Bootstrap(Latencies, Scheme.CircularBlock(100), Seeded()).Interval();
        Close.To([alone.Lower, alone.Upper], [all[1].Interval().Lower, all[1].Interval().Upper], 1e-9);
    }

    [Fact]
    public void CorrelationsAreRs()
    {
        var plant = Series.FromColumns([.. Enumerable.Range(0, 4).Select(column => TestData.Column("stackloss.csv", column))]);

        OutputList<double> pairs = BuiltIn.Correlations(4).Evaluate(plant);

        Close.To(FromR("correlations"), [.. pairs], 1e-11);
        Assert.Equal("Correlation(0, 3)", pairs.Names[2]);
    }

    [Fact]
    public void ACrossCorrelogramHasTheSignOfRsLags()
    {
        double[] late = [0, .. Returns(1)[..^1]];

        OutputList<double> lags = BuiltIn.CrossCorrelogram(2).Evaluate(Series.FromColumns(Dax, late));

        Assert.Equal(["Lag-2", "Lag-1", "Lag0", "Lag1", "Lag2"], lags.Names);
        Close.To(FromR("ccf"), [.. lags], 0, 10.0 / Dax.Length);
        Close.To(Correlation.Pearson(Dax[..^2], late[1..^1]), lags["Lag-1"], 1e-12);
        Close.To(Correlation.Pearson(Dax[2..], late[..^2]), lags["Lag2"], 1e-12);
    }

    [Fact]
    public void PerformanceIsAsInR()
    {
        VectorBootstrapResult table = BuiltIn.Performance(260, riskFree: 1e-4).Bootstrap(Dax, Seeded());

        Assert.Equal(["YearlyReturn", "Volatility", "SharpeRatio", "SortinoRatio", "MaxDrawdown", "CalmarRatio"], table.Names);
        Close.To(FromR("performance"), [.. table.Select(result => result.Estimate)], 1e-10);
        Assert.All(table, result => Assert.True(result.Interval().Contains(result.Estimate)));
        Close.To(table[0].Replicates.Span[7] / table[4].Replicates.Span[7], table[5].Replicates.Span[7], 1e-12);
    }

    [Fact]
    public void ATotalLossLeavesNothing() => Assert.Equal(-1, BuiltIn.Performance(12).Evaluate([0.1, -1, 0.2])["YearlyReturn"]);

    [Fact]
    public void BadArgumentsAreRefused()
    {
        AssertRefuses("probabilities", "from 1", () => BuiltIn.Quantiles());
        AssertRefuses("probabilities", "none twice", () => BuiltIn.Quantiles(0.5, 0.5));
        AssertRefuses("probabilities", "99", () => BuiltIn.Quantiles(0.5, 99));
        AssertRefuses("outputs", "fixes it", () => BuiltIn.Quantiles(0.5).WithOutputs(2));
        AssertRefuses("maxLag", "from 0", () => BuiltIn.CrossCorrelogram(-1));
        AssertRefuses("columns", "from 2", () => BuiltIn.Correlations(1));
        AssertRefuses("periodsPerYear", "above 0", () => BuiltIn.Performance(0));
        AssertRefuses("series", "divide percentages", () => BuiltIn.Performance(12).Evaluate([1.5, -2.5, 3]));
    }

    private static double[] FromR(string name) => TestData.Values(name, "tables.json");

    private static double[] Returns(int column)
    {
        double[] closes = TestData.Column("stock-indices.csv", column);
        return [.. closes.Zip(closes.Skip(1), (before, after) => (after / before) - 1)];
    }
}
