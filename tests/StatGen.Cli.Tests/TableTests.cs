using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>Statistics with several rows, returns in percent, and a column of risk-free rates.</summary>
public sealed class TableTests : IDisposable
{
    private const string Quick = "--replicates 99 --seed 1 --json";
    private const string Prices = "fund,rf\n100,9\n110,1\n99,2\n118.8,3\n118.8,2\n";

    private static readonly double[] Dax = Returns(0);
    private static readonly double[] Ftse = Returns(1);

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void EachProbabilityGetsARow()
    {
        JsonElement json = _tool.Run($"bootstrap latencies.csv --statistic quantile --probability 0.5,0.99 --probability 0.9 {Quick}").Json;

        Assert.Equal(BuiltIn.Quantiles(0.5, 0.99, 0.9).Evaluate(Tool.Column("latencies.csv", 0)), json.Numbers("estimates", "estimate"));
    }

    [Fact]
    public void PerformanceReadsReturnsInPercent()
    {
        JsonElement json = _tool.Run($"bootstrap mark-pound-returns.csv --percent --statistic performance --per-year 250 {Quick}").Json;

        OutputList<double> expected = BuiltIn
            .Performance(250)
            .Evaluate(Array.ConvertAll(Tool.Column("mark-pound-returns.csv", 0), value => value / 100));
        Assert.Equal(expected, json.Numbers("estimates", "estimate"));
        Assert.Equal(expected.Names, json.Texts("estimates", "statistic"));
    }

    [Fact]
    public void ACrossCorrelogramHasTheLibrarysLags() =>
        Assert.Equal(
            BuiltIn.CrossCorrelogram(2).Evaluate(Series.FromColumns(Dax, Ftse)),
            _tool
                .Run($"bootstrap stock-indices.csv --transform returns --statistic cross-correlogram --lag 2 {Quick}")
                .Json.Numbers("estimates", "estimate")
        );

    [Fact]
    public void CorrelationsTakeEveryPair() =>
        Assert.Equal(
            BuiltIn.Correlations(4).Evaluate(Series.FromColumns([.. Enumerable.Range(0, 4).Select(c => Tool.Column("stackloss.csv", c))])),
            _tool.Run($"bootstrap stackloss.csv -c 1,2,3,4 --statistic correlations {Quick}").Json.Numbers("estimates", "estimate")
        );

    [Fact]
    public void ARateIsTakenFromItsOwnRowAndOnlyByTheRatios()
    {
        JsonElement json = _tool
            .Run($"bootstrap - --transform returns --percent --statistic mean,sharpe-ratio --risk-free rf {Quick}", Prices)
            .Json;

        // The returns are 10%, -10%, 20% and 0, and in excess 9%, -12%, 17% and -2%.
        double[] estimates = json.Numbers("estimates", "estimate");
        Assert.Equal(0.05, estimates[0], 12);
        Assert.Equal(3 / Math.Sqrt((36 + 225 + 196 + 25) / 4.0), estimates[1], 12);
    }

    /// <summary>The excess returns of 9%, -12%, 17% and -2% have a mean of 3% and a downside deviation of the root of 37.</summary>
    [Fact]
    public void ASortinoRatioTakesTheRateBesideOthers() =>
        Assert.Equal(
            3 / Math.Sqrt(37),
            _tool
                .Run($"bootstrap - --transform returns --percent --statistic sharpe-ratio,sortino-ratio --risk-free rf {Quick}", Prices)
                .Json.Numbers("estimates", "estimate")[1],
            12
        );

    [Theory]
    [InlineData("0.05", true)]
    [InlineData("0.0002", false)]
    public void AYearlyRateBesideDailyReturnsIsDoubted(string rate, bool isDoubted) =>
        Assert.Equal(
            isDoubted,
            _tool
                .Run($"bootstrap stock-indices.csv -c DAX --transform returns --statistic sharpe-ratio --risk-free {rate} {Quick}")
                .Output.Contains("not of a year", StringComparison.Ordinal)
        );

    [Fact]
    public void AWarningOfAPairNamesTheFilesColumn()
    {
        double[] closes = Tool.Column("stock-indices.csv", 0);
        string text = "a,b,walk\n" + string.Concat(Dax.Select((gain, row) => $"{gain},{Ftse[row]},{closes[row]}\n"));
        string output = _tool.Run("bootstrap - -c a,b,walk --statistic correlations --replicates 99 --seed 1", text).Error;

        Assert.Contains("Column \"walk\"", output);
        Assert.DoesNotContain("Column \"b\"", output);
    }

    [Fact]
    public void ATestTakesTheRateToo() =>
        Assert.Contains(
            "0.2732",
            _tool.Run($"test - --for value --transform returns --percent --statistic sharpe-ratio --risk-free rf {Quick}", Prices).Output
        );

    [Theory]
    [InlineData("mark-pound-returns.csv --statistic performance", "needs --per-year")]
    [InlineData("mark-pound-returns.csv --statistic performance --per-year 250", "add --percent")]
    [InlineData("sunspots.csv --statistic quantile --probability 0.5,2", "from 0 to 1")]
    [InlineData("sunspots.csv --statistic quantile --probability 0,1", "from 0 to 1")]
    [InlineData("stock-indices.csv -c DAX --statistic sharpe-ratio --risk-free bills", "There is no column")]
    [InlineData("stock-indices.csv -c DAX --statistic sharpe-ratio --risk-free DAX", "cannot be both")]
    [InlineData("stock-indices.csv -c DAX --statistic mean --risk-free FTSE", "no use for --risk-free")]
    [InlineData("stock-indices.csv --statistic beta --risk-free 0.1", "no use for --risk-free")]
    public void WhatCannotBeMeantIsRefused(string arguments, string words) =>
        Assert.Contains(words, _tool.Run($"bootstrap {arguments}").Error);

    [Fact]
    public void PercentSignsAreNotDividedTwice() =>
        Assert.Contains("divide by 100 again", _tool.Run("bootstrap - --percent", "gain\n1%\n-2%\n3%\n").Error);

    private static double[] Returns(int column)
    {
        double[] closes = Tool.Column("stock-indices.csv", column);
        return [.. closes.Zip(closes.Skip(1), (before, after) => (after - before) / before)];
    }
}
