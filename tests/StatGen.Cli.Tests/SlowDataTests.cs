using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>Long memory, repeated runs and notes.</summary>
public sealed class SlowDataTests : IDisposable
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 99 };
    private static readonly double[] Timings = Tool.Column("latencies.csv", 0);
    private static readonly string Rings = InProcess.Stored("tree-rings.csv");

    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void RepeatsAreTheLibrarysWithTheSchemeInsideEachRun()
    {
        double[] x = Timings[..6_000];
        int[] launches = [.. x.Select((_, row) => row / 1_000)];
        string file = _tool.Write("launch,ns\n" + string.Concat(launches.Zip(x, (launch, time) => $"{launch},{time}\n")));

        Assert.Equal(Upper(Scheme.Repeats(launches)), Run("").Number("upper"));
        Assert.Equal(Upper(Scheme.Repeats(launches, Scheme.Stationary(20))), Run(" --scheme stationary --block-length 20").Number("upper"));
        Assert.Contains(InProcess.Find("bootstrap", file, "-c ns --statistic median --repeats launch").Warnings, text =>
            text.Contains("split R-hat")
        );
        Assert.Contains(
            "--repeats has no use for --cluster",
            InProcess.Refusal("bootstrap", file, "-c ns --repeats launch --cluster launch")
        );
        Assert.Equal(BuiltIn.Median.Evaluate(x.Where((_, row) => row % 1_000 >= 900).ToArray()), Run(" --warm-up 900").Number("estimate"));
        Assert.Contains("leaves nothing of a run", InProcess.Refusal("bootstrap", file, "-c ns --repeats launch --warm-up 1000"));
        Assert.Contains("--repeats draws each run", InProcess.Refusal("bootstrap", file, "-c ns --repeats launch --scheme sieve"));

        double Upper(Scheme scheme) => BuiltIn.Median.Bootstrap(x, scheme, Options).Interval().Upper;

        JsonElement Run(string flags) => InProcess.Run("bootstrap", file, $"-c ns --statistic median --repeats launch{flags}");
    }

    [Fact]
    public void LongMemoryReachesAnIntervalAndATestAndIsRefusedElsewhere()
    {
        BootstrapResult expected = BuiltIn.Mean.Bootstrap(Tool.Column("tree-rings.csv", 1), Options with { LongMemory = true });
        JsonElement found = InProcess.Run("bootstrap", Rings, "-c width --dates none --long-memory");

        Assert.Equal((expected.Interval().Upper, expected.Memory), (found.Number("upper"), found.Number("memory")));
        Assert.Equal(
            expected.PValue(0.96),
            InProcess.Run("test", Rings, "-c width --dates none --for value --value 0.96 --long-memory").Number("pValue")
        );
        Assert.Contains("no use for --long-memory", InProcess.Refusal("test", Rings, "-c width --dates none --long-memory"));
    }

    [Fact]
    public void ANoteGoesUnderTheTableAndNotAmongTheWarnings()
    {
        using var tool = new Tool();
        const string Command = "bootstrap latencies.csv --statistic quantile --probability 0.99 --seed 1";

        Outcome outcome = tool.Run($"{Command} --report page.html");

        Assert.Equal("", outcome.Error);
        Assert.Contains("  Note: The dependence behind the 99% quantile", outcome.Output);
        Assert.Contains("<p class=\"note\">Note: The dependence", tool.Text("page.html"));
        Assert.Equal(1, tool.Run($"{Command} --json").Json.GetProperty("allowances").GetArrayLength());
    }
}
