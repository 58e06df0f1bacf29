using System.Text.Json;
using StatGen.Hypotheses;
using StatGen.Models;

namespace StatGen.Cli.Tests;

/// <summary>The tests for a break and for a trend.</summary>
public sealed class ChangeTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 99 };
    private static readonly string Nile = InProcess.Stored("nile.csv");
    private static readonly string Road = InProcess.Stored("road-casualties.csv");

    [Fact]
    public void ABreakIsTheLibrarysAndGoesByItsDate()
    {
        BreakTestResult expected = BootstrapTest.NoBreak(BuiltIn.Mean, Tool.Column("nile.csv", 1), options: Options);
        JsonElement found = InProcess.Run("test", Nile, "--for break");

        Assert.Equal(("1899", 28, expected.PValue), (found.Text("break"), found.Number("row"), found.Number("pValue")));
        Assert.Equal($"{1871 + expected.RowInterval().Upper}", found.Text("latest"));
        Assert.Contains("the break at 1899", InProcess.Find("test", Nile, "--for break").MainPlot());
    }

    [Fact]
    public void WithoutDatesABreakInARegressionGoesByItsLine()
    {
        var fit = OlsRegression.Fit(Tool.Column("road-casualties.csv", 1), Tool.Column("road-casualties.csv", 0));
        BreakTestResult expected = BootstrapTest.NoBreak(fit, scheme: Scheme.SeasonalBlock(12), options: Options);
        JsonElement found = InProcess.Run("test", Road, "--for break -c drivers -x PetrolPrice --period 12");

        Assert.Equal(($"line {expected.Row + 2}", expected.After), (found.Text("break"), found.Number("after")));
    }

    [Fact]
    public void ATrendIsTheLibrarysAndIsToldByTheYear()
    {
        const string Months = "nottingham-temperatures.csv";
        TrendTestResult expected = BootstrapTest.NoTrend(Tool.Column(Months, 1), 12, options: Options with { LongMemory = true });
        JsonElement found = InProcess.Run("test", InProcess.Stored(Months), "--for trend --period 12 --long-memory");

        Assert.Equal((expected.Slope, expected.SlopeInterval().Upper), (found.Number("slope"), found.Number("upper")));
        Assert.Contains("0.05000 a year", InProcess.Find("test", InProcess.Stored(Months), "--for trend --period 12").Meaning);
    }

    [Fact]
    public void AMissingYearIsAGapInATrend()
    {
        using var tool = new InProcess();
        string file = tool.Write(
            "year,x\n" + string.Concat(Enumerable.Range(0, 40).Where(t => t % 9 != 4).Select(t => $"{1950 + t},{3 * t}\n"))
        );

        Assert.Contains(InProcess.Find("test", file, "--for trend -c x").Warnings, text => text.Contains("--gaps keep"));
        Assert.Equal(3, InProcess.Run("test", file, "--for trend -c x --gaps keep").Number("slope"));
    }

    [Fact]
    public void WarningsNameTheOtherTest() =>
        Assert.Contains(InProcess.Find("test", Nile, "--for trend").Warnings, text =>
            text.Contains("near 1899") && text.Contains("--for break")
        );

    [Theory]
    [InlineData("--for trend --statistic median", "no use for --statistic")]
    [InlineData("--for trend -x law", "no use for --predictors")]
    [InlineData("--for break --lags 2", "no use for --lags")]
    [InlineData("--for break --cluster law", "one series in time order")]
    [InlineData("--for break --period 12 --scheme iid", "--period goes alone")]
    [InlineData("--for break -x drivers", "cannot be among")]
    public void AFlagOfNoUseIsRefused(string flags, string cause) =>
        Assert.Contains(cause, InProcess.Refusal("test", Road, $"-c drivers {flags}"));
}
