using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>Two plain files, and the gate.</summary>
public sealed class DiffTests : IDisposable
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 99 };
    private static readonly double[] Before = Noise(400, 1);

    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void TheNumbersAreTheLibrarysWithAfterFirst()
    {
        double[] after = Noise(300, 2, 1.1);
        JsonElement found = Run(Before, after, "--statistic median,mean --level 0.9");
        ComparisonResult expected = BuiltIn.Median.Compare(after, Before, Options);

        Assert.Equal(expected.Ratio.Interval(0.9).Upper, found.Numbers("comparisons", "ratioUpper")[0]);
        Assert.Equal(expected.Difference.Interval(0.9).Lower, found.Numbers("comparisons", "differenceLower")[0]);
        Assert.Equal(Before.Average(), found.Numbers("comparisons", "before")[1], 1e-9);
        Assert.Null(found.Text("verdict"));
    }

    [Fact]
    public void EachFileHasItsOwnRunsAndPairsShareTheirs()
    {
        (double[] after, double[] paired) = (Noise(300, 2, 1.1), Noise(400, 2, 1.1));
        ComparisonResult seeds = BuiltIn.Mean.Compare(after, Before, Options);
        BootstrapResult first = BuiltIn.Mean.Bootstrap(after, Runs(after), Options with { Seed = seeds.First.Seed });
        BootstrapResult second = BuiltIn.Mean.Bootstrap(Before, Runs(Before), Options with { Seed = seeds.Second.Seed });

        Assert.Equal(first.Compare(second).Ratio.Interval().Upper, Upper(after, ""));
        Assert.Equal(BuiltIn.Mean.ComparePaired(paired, Before, Runs(Before), Options).Ratio.Interval().Upper, Upper(paired, "--paired"));

        double Upper(double[] x, string flags) => Run(Before, x, $"--repeats launch {flags}").Numbers("comparisons", "ratioUpper")[0];

        static Scheme Runs(double[] x) => Scheme.Repeats(x.Select((_, row) => row / 50));
    }

    [Theory]
    [InlineData(1.2, "--margin 5%", "worse")]
    [InlineData(1.2, "--margin 0.3", "not-worse")]
    [InlineData(1.2, "--margin 20%", "too-little-data")]
    [InlineData(1.2, "--margin 5% --higher-is-better", "not-worse")]
    [InlineData(0.8, "--margin 5% --higher-is-better", "worse")]
    [InlineData(0.8, "--margin 0", "not-worse")]
    [InlineData(1.2, "--absolute-margin 10", "worse")]
    [InlineData(1.2, "--absolute-margin 30", "not-worse")]
    [InlineData(0.8, "--absolute-margin 10 --higher-is-better", "worse")]
    [InlineData(2, "--margin 5% --statistic quantile --probability 0.999", "too-little-data")]
    public void TheVerdictFollowsTheMarginAndItsDirection(double factor, string flags, string verdict) =>
        Assert.Equal(verdict, Run(Before, Noise(400, 2, factor), flags).Text("verdict"));

    [Fact]
    public void AShareOfAValueBelowZeroGetsNoVerdict()
    {
        JsonElement found = Run(Noise(400, 1, -1), Noise(400, 2, -2), "--margin 5%");

        Assert.Equal("too-little-data", found.Text("verdict"));
        Assert.Contains(found.Texts("warnings"), text => text.Contains("--absolute-margin"));
    }

    [Fact]
    public void AStuckStatisticGetsNoVerdictUnlessBothSidesAreConstant()
    {
        double[] events = [.. Enumerable.Range(0, 2_000).Select(row => row % 50 == 7 ? 1.0 : 0)];
        double[] Ticks(int odd) => [.. Enumerable.Range(0, 200).Select(row => row % 4 == 0 ? odd : 5.0)];

        Assert.Equal("too-little-data", Run(events, new double[50], "--absolute-margin 0.001").Text("verdict"));
        Assert.Equal("too-little-data", Run(Ticks(4), Ticks(6), "--statistic median --margin 5%").Text("verdict"));
        Assert.Equal("worse", Run(Ticks(4), Ticks(6), "--margin 5%").Text("verdict"));
        Assert.Equal("not-worse", Run(Ticks(5), Ticks(5), "--margin 5%").Text("verdict"));
    }

    [Fact]
    public void PairsWhoseLabelsDifferAreDoubted()
    {
        string after = Write("after.csv", Noise(400, 2));
        File.WriteAllLines(after, [.. File.ReadLines(after).Take(1), .. File.ReadAllLines(after).Skip(1).Reverse()]);
        JsonElement found = InProcess.Run("diff", Write("before.csv", Before), $"\"{after}\" -c ms --repeats launch --paired");

        Assert.Contains(found.Texts("warnings"), text => text.Contains("not by their labels"));
    }

    [Fact]
    public void WorseAllowsForTheNumberOfComparisons()
    {
        double[] after = Noise(400, 2, 1.2);
        ContrastResult ratio = BuiltIn.Mean.Compare(after, Before, Options).Ratio;
        string margin = FormattableString.Invariant($"--margin {((ratio.Interval(0.95).Lower + ratio.Interval(0.975).Lower) / 2) - 1}");

        Assert.Equal("worse", Run(Before, after, margin).Text("verdict"));
        Assert.Equal("too-little-data", Run(Before, after, $"{margin} --statistic mean,median").Texts("comparisons", "verdict")[0]);
    }

    [Fact]
    public void TheExitCodeTellsTheVerdictFromAnError()
    {
        using var tool = new Tool();
        File.Copy(Write("before.csv", Before), tool.PathOf("before.csv"));
        File.Copy(Write("after.csv", Noise(400, 2, 1.2)), tool.PathOf("after.csv"));
        Outcome worse = Diff("after.csv --margin 5% --report page.html");

        Assert.Equal(4, worse.ExitCode);
        Assert.Contains("The verdict is worse", tool.Text("page.html"));
        Assert.Contains("worse", worse.Output);
        Assert.Equal(
            [0, 5, 0, 3],
            ((string[])["after.csv --margin 30%", "after.csv --margin 20%", "after.csv", "none.csv --margin 5%"]).Select(words =>
                Diff(words).ExitCode
            )
        );

        Outcome Diff(string words) => tool.Run($"diff before.csv {words} -c ms --seed 1 --replicates 99");
    }

    [Theory]
    [InlineData("--paired", "400 before and 300 after")]
    [InlineData("--higher-is-better", "no margin has no use for --higher-is-better")]
    [InlineData("--margin 5% --absolute-margin 1", "cannot go together")]
    [InlineData("--margin 100% --higher-is-better", "below 100%")]
    [InlineData("--benchmark Join", "no use for --benchmark")]
    [InlineData("--repeats run", "Before: There is no column \"run\"")]
    [InlineData("--statistic mean,correlation", "the same number of columns")]
    public void AMistakeIsNamed(string flags, string message) =>
        Assert.Contains(message, InProcess.Refusal("diff", Write("a.csv", Before), $"\"{Write("b.csv", Noise(300, 2))}\" -c ms {flags}"));

    [Fact]
    public void ABareFiveIsNoMargin() =>
        Assert.Contains("such as 5%", AllCommands.Parse("diff", "a", "b", "--margin", "5").Errors[0].Message);

    private static double[] Noise(int rows, int seed, double factor = 1) =>
        [.. Enumerable.Range(1_000 * seed, rows).Select(t => Math.Round(factor * (100 + (20 * Math.Sin((double)t * t))), 4))];

    private JsonElement Run(double[] before, double[] after, string flags) =>
        InProcess.Run("diff", Write("before.csv", before), $"\"{Write("after.csv", after)}\" -c ms {flags}");

    private string Write(string name, double[] values)
    {
        File.WriteAllLines(
            _tool.PathOf(name),
            values.Select((value, row) => FormattableString.Invariant($"{row / 50},{value}")).Prepend("launch,ms")
        );
        return _tool.PathOf(name);
    }
}
