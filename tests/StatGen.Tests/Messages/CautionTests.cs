namespace StatGen.Tests;

public class CautionTests
{
    private static readonly double[] Line = [.. Enumerable.Range(0, 60).Select(t => t + Math.Sin(t * t))];

    [Fact]
    public void EveryWarningThatAppliesIsGiven()
    {
        BootstrapResult result = BuiltIn.Quantile(0.05).Bootstrap(Line, Scheme.CircularBlock(20), new() { Seed = 1, Replicates = 99 });

        Assert.Superset(
            new HashSet<WarningKind> { WarningKind.TooFewBlocks, WarningKind.ThinTail, WarningKind.NotStationary },
            result.Cautions.Select(warning => warning.Kind).ToHashSet()
        );
    }

    [Fact]
    public void WarningsAreTheTextOfCautions()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(Line, Scheme.CircularBlock(5), new() { Seed = 1, Replicates = 99 });

        Warning trend = Assert.Single(result.Cautions, warning => warning.Kind == WarningKind.NotStationary);
        Assert.StartsWith("The series trends", trend.Finding, StringComparison.Ordinal);
        Assert.StartsWith(
            "Use differences, returns or residuals from the trend. BootstrapTest.NoTrend",
            trend.Advice,
            StringComparison.Ordinal
        );
        Assert.Contains($"{trend.Finding} {trend.Advice}", result.Warnings);
    }
}
