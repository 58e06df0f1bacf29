using System.IO.Compression;
using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>Real exports of BenchmarkDotNet, which files/README.md describes.</summary>
public sealed class BenchmarkExportTests : IDisposable
{
    private static readonly string Before = Stored("before-measurements.csv.gz");
    private static readonly string After = Stored("after-measurements.csv.gz");

    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    [Theory]
    [InlineData("before-measurements.csv.gz", "after-measurements.csv.gz")]
    [InlineData("before-report-full.json.gz", "after-report-full.json.gz")]
    [InlineData("before-report-full.json.gz", "after-measurements.csv.gz")]
    public void TheMeansAreThoseThatBenchmarkDotNetReported(string before, string after)
    {
        JsonElement found = Run(Stored(before), Stored(after));

        Assert.Equal(
            ["Shop.Text.Join(Size=100)", "Shop.Text.Hash(Size=100)", "Shop.Text.Join(Size=1000)", "Shop.Text.Hash(Size=1000)"],
            found.Texts("comparisons", "benchmark")
        );
        Assert.Equal([1409.2, 196.8, 11137.2, 1980.0], found.Numbers("comparisons", "before").Select(mean => Math.Round(mean, 1)));
        Assert.Equal([1885.9, 316.3, 20369.9, 3084.3], found.Numbers("comparisons", "after").Select(mean => Math.Round(mean, 1)));
        Assert.All(found.Texts("schemes"), scheme => Assert.Contains("5", scheme));
        Assert.Contains(found.Texts("beforeNotes"), note => note.Contains("outliers"));
        Assert.Contains(found.Texts("warnings"), text => text.Contains("did not take turns"));
    }

    [Fact]
    public void TheLaunchesAreRepeats()
    {
        string[][] rows =
        [
            .. Lines(Before).Where(line => line.StartsWith("Text.Join", StringComparison.Ordinal)).Select(line => line.Split(',')[^8..]),
        ];
        string[][] results = Array.FindAll(rows, row => row is ["Size=100", _, "Workload", "Result", ..]);
        double[] times = Array.ConvertAll(results, row => double.Parse(row[5], null) / double.Parse(row[6], null));
        var options = new ResamplingOptions
        {
            Seed = BuiltIn.Mean.Compare(times, times, new() { Seed = 1, Replicates = 9 }).Second.Seed,
            Replicates = 99,
        };
        Interval expected = BuiltIn.Mean.Bootstrap(times, Scheme.Repeats(results.Select(row => row[1])), options).Interval();

        Assert.Equal(expected.Upper, Run(Before, After).Numbers("comparisons", "beforeUpper")[0]);
    }

    [Fact]
    public void TheGateFindsTheSlowerMethodAndNotTheWayBack()
    {
        Assert.Equal(["worse", "worse"], Run(Before, After, "--margin 5% --benchmark hash").Texts("comparisons", "verdict"));
        Assert.Equal("not-worse", Run(After, Before, "--margin 5% --where Target_Method=Hash").Text("verdict"));
    }

    [Fact]
    public void OneLaunchGetsNoVerdict()
    {
        JsonElement found = Run(Before, After, "--margin 5% --where Measurement_LaunchIndex=1");

        Assert.Equal("too-little-data", found.Text("verdict"));
        Assert.Single(found.Texts("warnings"), text => text.Contains("--launchCount"));
    }

    [Fact]
    public void ALostBenchmarkHoldsTheGateAndANewOneDoesNot()
    {
        string fewer = Write("fewer.csv", Lines(After).Where(line => !line.StartsWith("Text.Join", StringComparison.Ordinal)));
        (JsonElement lost, JsonElement added) = (Run(After, fewer, "--margin 50%"), Run(fewer, After, "--margin 50%"));

        Assert.Equal(("too-little-data", 2), (lost.Text("verdict"), lost.Texts("onlyBefore").Length));
        Assert.Equal(("not-worse", 2), (added.Text("verdict"), added.Texts("onlyAfter").Length));
    }

    [Fact]
    public void AFolderOfSingleLaunchesIsOneExportOfThemAll()
    {
        string[] lines = Lines(Before);
        foreach (IGrouping<string, string> launch in lines.Skip(1).GroupBy(line => line.Split(',')[^7]))
        {
            // Each run of BenchmarkDotNet counts its launches from 1, and may name its job anew.
            Directory.CreateDirectory(_tool.PathOf($"runs/{launch.Key}"));
            IEnumerable<string> own = launch.Select(line =>
                line.Replace($",{launch.Key},Workload", ",1,Workload").Replace("Job-MJNOXD", $"Job-ABCDE{(char)(launch.Key[0] + 16)}")
            );
            Write($"runs/{launch.Key}/Shop.Text-measurements.csv", own.Prepend(lines[0]));
            Write($"runs/{launch.Key}/Shop.Text-report-full.json", Lines(Stored("after-report-full.json.gz")));
        }

        Assert.DoesNotContain(Run(_tool.PathOf("runs"), _tool.PathOf("runs")).Texts("warnings"), text => text.Contains("take turns"));
        Assert.Equal(
            Run(Before, After).GetProperty("comparisons").ToString(),
            Run(_tool.PathOf("runs"), After).GetProperty("comparisons").ToString()
        );
    }

    [Fact]
    public void SeveralJobsAreKeptApartAlikeInBothFormats()
    {
        string[] lines = Lines(Before);
        string both = Write("jobs.csv", [.. lines, .. Lines(After).Skip(1).Select(line => line.Replace("Job-MJNOXD", "Server"))]);
        JsonElement found = Run(Stored("before-report-full.json.gz"), both);

        Assert.All(found.Numbers("comparisons", "ratio"), ratio => Assert.Equal(1, ratio, 1e-9));
        Assert.Equal(4, found.Texts("onlyAfter").Count(name => name.Contains(" under Server")));
    }

    [Fact]
    public void WhatCannotBeComparedIsRefusedWithItsCause()
    {
        string[] lines = Lines(Before);

        Assert.Contains("is a summary from BenchmarkDotNet", Refusal(Stored("before-report.csv")));
        Assert.Contains("is a summary from BenchmarkDotNet", Refusal(Stored("before-report-brief.json.gz")));
        Assert.Contains("sunspots.csv does not", Refusal(InProcess.Stored("sunspots.csv")));
        Assert.Contains("more than once", Refusal(Write("twice.csv", [.. lines, .. lines.Skip(1)])));
        Assert.Contains("No benchmark is on both sides", Refusal(Write("other.csv", lines.Select(line => line.Replace("Shop", "Bank")))));
        Assert.Contains("past its warm-up", Refusal(Write("failed.csv", lines.Take(12))));
        Assert.Contains("no use for --paired", Refusal(Before, "--paired"));
        Assert.Contains("has \"Sort\" in its name", Refusal(Before, "--benchmark Sort"));
        Assert.Contains("holds no file that ends in", Refusal(Directory.CreateDirectory(_tool.PathOf("empty")).FullName));

        static string Refusal(string before, string flags = "") => InProcess.Refusal("diff", before, $"\"{After}\" {flags}");
    }

    private static string Stored(string name) => InProcess.Stored(Path.Combine("benchmarks", name));

    private static JsonElement Run(string before, string after, string flags = "") => InProcess.Run("diff", before, $"\"{after}\" {flags}");

    private static string[] Lines(string path)
    {
        using var reader = new StreamReader(new GZipStream(File.OpenRead(path), CompressionMode.Decompress));
        return reader.ReadToEnd().Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
    }

    private string Write(string name, IEnumerable<string> lines)
    {
        File.WriteAllLines(_tool.PathOf(name), lines);
        return _tool.PathOf(name);
    }
}
