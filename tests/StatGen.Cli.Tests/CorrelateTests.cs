using System.Text.Json;
using MathNet.Numerics.Statistics;
using StatGen.Robust;

namespace StatGen.Cli.Tests;

public sealed class CorrelateTests
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 99 };
    private static readonly string Bushfire = InProcess.Stored("bushfire.csv");

    [Theory]
    [InlineData("", CovarianceEstimator.MM, 0.95)]
    [InlineData("--efficiency 0.8", CovarianceEstimator.MM, 0.8)]
    [InlineData("--robust s", CovarianceEstimator.S, 0.95)]
    public void TheFiguresAreTheLibrarys(string flags, CovarianceEstimator estimator, double efficiency)
    {
        double[][] columns = [.. Enumerable.Range(0, 5).Select(column => Tool.Column("bushfire.csv", column))];
        RobustCovariance fit = RobustCovariance.Fit(Series.FromColumns(columns), new() { Estimator = estimator, Efficiency = efficiency });
        PrincipalComponentsResult parts = fit.PrincipalComponents(Scheme.Iid(), Options);
        JsonElement found = InProcess.Run("correlate", Bushfire, $"--scheme iid {flags}".Trim());

        Assert.Equal(("V2", "V3"), (found.Texts("correlations", "first")[4], found.Texts("correlations", "second")[4]));
        Assert.Equal(Correlation.Pearson(columns[1], columns[2]), found.Numbers("correlations", "classical")[4], 1e-12);
        Assert.Equal(
            fit.FastRobustBootstrap(Scheme.Iid(), Options).Skip(5).Select(each => each.Interval().Lower),
            found.Numbers("correlations", "robustLower")
        );
        Assert.Equal(parts.Shares.Select(each => each.Interval().Upper), found.Numbers("components", "shareUpper"));
        Assert.Equal(parts.Loadings[1][2].Estimate, found.Numbers("loadings", "loading")[7]);
        Assert.Equal(fit.Outliers.Select(row => row + 2.0), found.Numbers("outliers", "line").Order());
    }

    [Fact]
    public void ABadTickGoesByItsDateInTheTextAndOnThePage()
    {
        using var tool = new InProcess();
        string file = tool.Write(Months((t, a, b) => $"{a},{(t == 50 ? -400 : a + (b / 2))},\"n/a{t}\"", "fund,index,remark"));
        Findings findings = InProcess.Find("correlate", file);

        Assert.Contains("outside the interval of the robust one for fund with index", findings.Meaning);
        Assert.Contains(findings.Warnings, text => text.Contains("Left out for not holding plain numbers"));
        Assert.Equal(["2004-03"], InProcess.Run("correlate", file).Texts("outliers", "date"));
        Assert.All([TextOutput.Render(findings), HtmlReport.Render(findings)], text =>
            Assert.All(["The outlying rows", "2004-03", "Principal components", "Loadings"], part => Assert.Contains(part, text))
        );
    }

    [Theory]
    [InlineData("")]
    [InlineData("NA")]
    public void AColumnThatStartsLateIsNotLeftOutInSilence(string gap)
    {
        using var tool = new InProcess();
        IEnumerable<string> lines = Enumerable.Range(0, 400).Select(t => $"{t * t % 101},{t * t % 89},,{(t < 250 ? gap : t * t % 97)}\n");
        string file = tool.Write(string.Concat(lines.Prepend("north,south,remark,listed\n")));

        Assert.Contains(InProcess.Find("correlate", file).Warnings, text => text.Contains("in the first rows: \"listed\" (4)."));
        Assert.Equal(["listed"], InProcess.Run("correlate", file, "-c north,listed --gaps drop").Texts("correlations", "second"));
    }

    [Fact]
    public void RefusalsNameTheColumnOrTheFlag()
    {
        using var tool = new InProcess();
        string file = tool.Write(Months((t, a, b) => $"{a},{b},{a + b},{(t % 3 == 0 ? b * b : 0)}", "north,south,total,idle"));

        Assert.Contains("Column \"total\" is a linear combination", InProcess.Refusal("correlate", file, "-c north,south,total"));
        Assert.Contains("Column \"idle\" has one value in 81 of the 120 rows", InProcess.Refusal("correlate", file));
        Assert.Contains("needs 2 columns", InProcess.Refusal("correlate", file, "-c north"));
        Assert.Contains("has 4 rows, but", InProcess.Refusal("correlate", file, "-c north,south --to 2000-04"));
        Assert.Contains("--scheme sieve writes a new series", InProcess.Refusal("correlate", file, "--scheme sieve"));
        Assert.Contains("no use for --efficiency", InProcess.Refusal("correlate", file, "--robust s --efficiency 0.9"));
    }

    private static string Months(Func<int, double, double, FormattableString> cells, string header) =>
        string.Concat(
            Enumerable
                .Range(0, 120)
                .Select(t =>
                    $"{2000 + (t / 12)}-{1 + (t % 12):00},{FormattableString.Invariant(cells(t, Math.Sin(t * t), Math.Sin(2.0 * t * t)))}\n"
                )
                .Prepend($"month,{header}\n")
        );
}
