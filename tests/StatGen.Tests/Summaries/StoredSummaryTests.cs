namespace StatGen.Tests;

/// <summary>The stored file must never be edited: users have files like it.</summary>
public class StoredSummaryTests
{
    private static readonly string Version1 = File.ReadAllText(TestData.PathOf("summary-version-1.json"))
        .ReplaceLineEndings("\n")
        .TrimEnd();

    [Fact]
    public void Version1OpensWhole()
    {
        var summary = ResultSummary.FromJson(Version1);

        Assert.Equal(("bootstrap", "Mean, β", 0.9), (summary.Kind, summary.Name, summary.Level));
        Assert.Equal(-9007199254740993, summary.Seed);
        Assert.Equal(
            (0.1 + 0.2, 1.5e-300, -0.001),
            (summary.Outputs[0].Estimate, summary.Outputs[0].StandardError, summary.Outputs[0].Bias)
        );
        Assert.Equal(
            [new(0.1, double.PositiveInfinity), new(double.NegativeInfinity, 7)],
            summary.Outputs.Select(output => output.Interval)
        );
        Assert.Equal((double.NaN, 3), (summary.Outputs[1].Estimate, summary.Outputs[1].FailedReplicates));
        Assert.Equal((12, "none"), (summary.Figures["blockLength"], summary.Notes["null"]));
        Assert.Equal([WarningKind.HeavyTails, WarningKind.FailedReplicates], summary.Cautions.Select(warning => warning.Kind));
        Assert.Equal("The tails are {too} heavy. Use a quantile.", summary.Warnings[0]);
        Assert.Equal(Version1, summary.ToJson());
    }

    [Fact]
    public void EveryKindOfWarningReadsBack() =>
        Assert.All(Enum.GetValues<WarningKind>(), kind =>
            Assert.Equal(kind, ResultSummary.FromJson(Version1.Replace("HeavyTails", $"{kind}", StringComparison.Ordinal)).Cautions[0].Kind)
        );

    [Theory]
    [InlineData("\"version\": 1", "\"version\": 2", "has version 2")]
    [InlineData("\"version\": 1", "\"version\": \"1\"", "$.version must be a count")]
    [InlineData("statgen-result", "other", "is no summary")]
    [InlineData("\"bias\": 0,", "", "$.outputs[1].bias is missing")]
    [InlineData("\"upper\": 7", "\"upper\": \"seven\"", "$.outputs[1].upper must be a number, but is \"seven\"")]
    [InlineData("\"upper\": 7", "\"upper\": 1e999", "must be a number")]
    [InlineData("\"upper\": 7", "\"upper\": 7, \"upper\": 8", "not valid JSON")]
    [InlineData("\"level\": 0.9", "\"level\": 90", "between 0 and 1")]
    [InlineData("HeavyTails", "20", "a kind of warning")]
    [InlineData("u03B2", "uD800", "not valid JSON")]
    public void DamageIsNamed(string old, string replacement, string words)
    {
        string damaged = Version1.Replace(old, replacement, StringComparison.Ordinal);

        Assert.Contains(words, Assert.Throws<FormatException>(() => ResultSummary.FromJson(damaged)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void NoCutFileAndNoOtherJsonIsRead() =>
        Assert.All([.. Enumerable.Range(0, Version1.Length).Select(length => Version1[..length]), "null", "[]", "{}", "3"], (string text) =>
            Assert.Throws<FormatException>(() => ResultSummary.FromJson(text))
        );
}
