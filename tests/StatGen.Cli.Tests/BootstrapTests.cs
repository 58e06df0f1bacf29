using System.Reflection;
using System.Text;
using System.Text.Json;

namespace StatGen.Cli.Tests;

public sealed class BootstrapTests : IDisposable
{
    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void JsonHoldsTheLibrarysNumbersAndTheSettings()
    {
        JsonElement json = _tool
            .Run(
                "bootstrap sunspots.csv --column sunspots --statistic autocorrelation --scheme moving --block-length 10 "
                    + "--replicates 999 --level 0.9 --interval bca --seed 7 --json"
            )
            .Json;

        BootstrapResult expected = BuiltIn
            .Autocorrelation(1)
            .Bootstrap(Tool.Sunspots, Scheme.MovingBlock(10), new() { Replicates = 999, Seed = 7 });
        Assert.Equal(0.8151, json.Number("estimate"), 4);
        Assert.Equal(expected.StandardError, json.Number("standardError"));
        Assert.Equal(expected.Interval(0.9, IntervalMethod.BCa), new Interval(json.Number("lower"), json.Number("upper")));
        Assert.Equal(
            (7, 999, 10, 0.9, "bca"),
            (json.Number("seed"), json.Number("replicates"), json.Number("blockLength"), json.Number("level"), json.Text("interval"))
        );
    }

    [Fact]
    public void TheSeedThatWasDrawnRepeatsTheRunOnOneThread()
    {
        Outcome first = _tool.Run("bootstrap sunspots.csv --json");
        Assert.Equal(first, _tool.Run($"bootstrap sunspots.csv --json --threads 1 --seed {first.Json.Number("seed")}"));
    }

    [Theory]
    [InlineData("share-above --limit 100", "Share above 100 of")]
    [InlineData("trimmed-mean --trim 0.1", "10% trimmed mean of")]
    [InlineData("gini", "Gini coefficient of")]
    public void TheTableNamesAStatisticWithItsSetting(string statistic, string name) =>
        Assert.StartsWith(name, _tool.Run($"bootstrap sunspots.csv --column sunspots --statistic {statistic} --replicates 99").Output);

    [Fact]
    public void TheTableNamesWhatWasEstimated()
    {
        Outcome outcome = _tool.Run("bootstrap stock-indices.csv -c dax --transform log-returns --statistic sharpe-ratio --seed 1");
        Assert.StartsWith("Sharpe ratio of log returns of DAX", outcome.Output);
        Assert.Matches(@"estimate +adjusted error.*\s+0\.06728 ", outcome.Output);
    }

    [Fact]
    public void AWarningThatTheIntervalAddsIsReported()
    {
        Outcome outcome = _tool.Run("bootstrap sunspots.csv --replicates 9 --interval percentile --json");
        Assert.Contains("rests on the most extreme", outcome.Json.GetProperty("warnings").ToString());
        Assert.Contains("rests on the most extreme", outcome.Error);
    }

    [Fact]
    public void NaNIsNullInJsonAndStillMakesAReport()
    {
        JsonElement json = _tool.Run("bootstrap - --statistic autocorrelation --json --report r.html", "7\n7\n7\n7\n7\n7\n7\n7\n").Json;
        Assert.Equal(JsonValueKind.Null, json.GetProperty("estimate").ValueKind);
        Assert.Contains("not finite", _tool.Text("r.html"));
    }

    [Theory]
    [InlineData("excel", "")]
    [InlineData("unicode", "")]
    [InlineData("spaces", "")]
    [InlineData("newest first", " --reverse --skip 122")]
    [InlineData("cyrillic", " --encoding windows-1251 -c пятна")]
    public void UntidyInputGivesTheCleanResult(string form, string flags)
    {
        string clean = _tool.Text("sunspots.csv");
        string[] rows = clean.TrimEnd().Split('\n')[1..];
        byte[] input = form switch
        {
            "excel" => Encoding.Latin1.GetBytes(
                $"Sonnenflecken für Zürich;\r\n;\r\n{clean.Replace(',', ';').Replace('.', ',').Replace("\n", "\r\n")};\r\n"
            ),
            "unicode" => [0xFF, 0xFE, .. Encoding.Unicode.GetBytes(clean.ToUpperInvariant().Replace(',', '\t'))],
            "spaces" => Encoding.ASCII.GetBytes(string.Join('\r', rows).Replace(",", "   ")),
            "newest first" => Encoding.ASCII.GetBytes(string.Join('\n', ["year,x", .. rows.Reverse(), "Total,1"])),
            _ => CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(clean.Replace("sunspots", "Пятна")),
        };

        JsonElement json = _tool.Run($"bootstrap - --seed 1 --replicates 99 --json{flags}", input).Json;

        BootstrapResult expected = BuiltIn.Mean.Bootstrap(Tool.Sunspots, new() { Seed = 1, Replicates = 99 });
        Assert.Equal((expected.Estimate, expected.StandardError), (json.Number("estimate"), json.Number("standardError")));
        Assert.DoesNotContain("backwards", json.GetProperty("warnings").ToString());
    }

    [Fact]
    public void FlagsReachEveryBuiltInStatistic()
    {
        string[] flags =
        [
            .. Enum.GetValues<StatisticKind>()
                .Except([StatisticKind.Performance, StatisticKind.Correlations, StatisticKind.CrossCorrelogram])
                .Select(kind =>
                    $"--statistic {Words.Flag(kind)}"
                    + (kind is StatisticKind.Quantile or StatisticKind.ExpectedShortfall ? " --probability 0.1" : "")
                    + (kind is StatisticKind.ShareAbove ? " --limit 1" : "")
                ),
        ];
        Assert.Equal(
            Factories(typeof(BuiltIn), typeof(Statistic)),
            flags.Select(flag => StatisticFlags.Read(Parse(flag))[0].Statistic.Name.Split('(')[0]).Order()
        );
    }

    [Fact]
    public void FlagsReachEveryScheme()
    {
        string[] flags =
        [
            .. Enum.GetValues<SchemeKind>()
                .Except([SchemeKind.Clusters, SchemeKind.WildClusters])
                .Select(kind =>
                    $"--scheme {Words.Flag(kind)}"
                    + kind switch
                    {
                        SchemeKind.Seasonal => " --period 11",
                        SchemeKind.Parametric => " --distribution t:0,1,5",
                        _ => "",
                    }
                ),
        ];
        Assert.Equal(
            Factories(typeof(Scheme), typeof(Scheme)),
            flags.Select(flag => SchemeFlags.Read(Parse(flag)).ToString().Split('(')[0]).Order()
        );
    }

    [Fact]
    public void SettingsReachTheSchemeAndTheStatistic()
    {
        Assert.Equal(Scheme.Stationary(2.5), SchemeFlags.Read(Parse("--scheme stationary --block-length 2.5")));
        Assert.Equal(Scheme.MovingBlock(6, 3), SchemeFlags.Read(Parse("--scheme moving --block-length 6 --spacing 3")));
        Assert.Equal(
            Scheme.MissingValueBlock(6, 2, 3),
            SchemeFlags.Read(Parse("--scheme missing-value --block-length 6 --gap 2 --order 3"))
        );
        Assert.Equal(
            Scheme.Arma(2, 1, SeriesStart.Observed, true),
            SchemeFlags.Read(Parse("--scheme ARMA --order 2 --ma-order 1 --start observed --smooth"))
        );
        Assert.Equal(Scheme.Wild(2, WildWeights.Rademacher), SchemeFlags.Read(Parse("--scheme wild --order 2 --weights rademacher")));
        Assert.Equal("Autocovariance(3)", StatisticFlags.Read(Parse("--statistic autocovariance --lag 3"))[0].Statistic.Name);
        Assert.Equal("SharpeRatio(-0.01)", StatisticFlags.Read(Parse("--statistic sharpe-ratio --risk-free -0.01"))[0].Statistic.Name);
    }

    private static Arguments Parse(string flags) => new(AllCommands.Parse($"bootstrap file {flags}".Split(' ')));

    /// <summary>The generic ones take a label for each row, so they are tested with a file. A recursive model is C#.</summary>
    private static IEnumerable<string> Factories(Type owner, Type made) =>
        owner
            .GetMethods(BindingFlags.Public | BindingFlags.Static)
            .Where(method => method.ReturnType == made && !method.IsGenericMethod && method.Name != nameof(Scheme.Recursive))
            .Select(method => method.Name.Replace("get_", ""))
            .Distinct()
            .Order();
}
