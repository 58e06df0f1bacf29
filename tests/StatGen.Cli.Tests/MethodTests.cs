using System.Globalization;
using System.Text.Json;
using StatGen.Hypotheses;
using StatGen.Models;

namespace StatGen.Cli.Tests;

/// <summary>Each command gives what the library gives for the same data.</summary>
public sealed class MethodTests : IDisposable
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 99 };
    private static readonly string Stocks = InProcess.Stored("stock-indices.csv");
    private static readonly double[] Dax = Returns(0);
    private static readonly double[] Ftse = Returns(1);

    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void SeveralStatisticsOfSeveralColumnsAreEachWhatTheyAreAloneAndYearlyWhereTheyCanBe()
    {
        JsonElement json = InProcess.Run(
            "bootstrap",
            Stocks,
            "--all-columns --transform returns --statistic mean,sharpe-ratio --statistic skewness --per-year 260"
        );

        (Statistic Statistic, double Factor)[] kinds =
        [
            (BuiltIn.Mean, 260),
            (BuiltIn.SharpeRatio(), Math.Sqrt(260)),
            (BuiltIn.Skewness, 1),
        ];
        double[] uppers =
        [
            .. kinds.SelectMany(kind =>
                new[] { Dax, Ftse }.Select(x => kind.Factor * kind.Statistic.Bootstrap(x, Options).Interval().Upper)
            ),
        ];
        Assert.Equal(uppers, json.Numbers("estimates", "upper"));
        Assert.Equal(260 * Ftse.Average(), json.Numbers("estimates", "estimate")[1], 1e-12);
        Assert.Equal(["DAX", "FTSE", "DAX", "FTSE", "DAX", "FTSE"], json.Texts("estimates", "column"));
    }

    [Fact]
    public void ABetaSaysWhichColumnIsTheMarket()
    {
        Findings beta = InProcess.Find("bootstrap", Stocks, "-c FTSE,DAX --transform returns --statistic beta");
        Assert.Equal("Beta of returns of DAX on returns of FTSE", beta.Title);
        Assert.Equal(OlsRegression.Fit(Ftse, Dax).Coefficients[1], (double)beta.Table.Columns[0].Values[0], 1e-12);
    }

    [Fact]
    public void ClustersReachARegressionAndAStatisticAndNoChangeSpansTwo()
    {
        (double[] x, double[] y) = (Ftse[..120], Dax[..120]);
        int[] firms = [.. x.Select((_, row) => row % 12)];
        string file = _tool.Write(
            "year,firm,x,y\n" + string.Concat(firms.Select((firm, row) => $"{2000 + (row / 12)},{firm},{x[row]},{y[row]}\n"))
        );
        var fit = OlsRegression.Fit(x, y);

        Assert.Equal(Uppers(fit.Bootstrap(Scheme.Clusters(firms), Options)), Regress("--cluster firm"));
        Assert.Equal(Uppers(fit.Bootstrap(Scheme.WildClusters(firms), Options)), Regress("--cluster firm --scheme wild-clusters"));
        Assert.Equal(
            Uppers(fit.Bootstrap(Scheme.DependentWild(4), Options)),
            Regress("-x x --dates none --scheme dependent-wild --block-length 4")
        );
        Assert.Contains("--cluster firm", InProcess.Refusal("regress", file, "-x x"));

        JsonElement changes = InProcess.Run("bootstrap", file, "-c y --cluster firm --transform difference");
        Assert.Equal((y[^12..].Sum() - y[..12].Sum()) / 108, changes.Number("estimate"), 1e-15);

        double[] Regress(string flags) =>
            InProcess.Run("regress", file, $"--method least-squares {flags}").Numbers("coefficients", "upper");

        static double[] Uppers(RegressionBootstrapResult result) => [.. result.Select(coefficient => coefficient.Interval().Upper)];
    }

    [Theory]
    [InlineData(true, "2021-09")]
    [InlineData(false, "line 22")]
    public void AnOutlierHasOneNameInTheTableThePlotAndTheWarnings(bool hasDates, string name)
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 60)
            .Select(t =>
                (hasDates ? $"{new DateTime(2020, 1, 1).AddMonths(t):yyyy-MM}," : "") + $"{t % 7},{(t == 20 ? 90 : Math.Sin(t * t)):F4}\n"
            );
        string file = _tool.Write((hasDates ? "month," : "") + "x,y\n" + string.Concat(rows));

        Findings fit = InProcess.Find("regress", file);

        Assert.Equal(name, fit.Settings.Single(setting => setting.Key == "outliers").Text);
        Assert.Contains($">{name}</text>", fit.MainPlot());
        Assert.Contains(InProcess.Find("bootstrap", file, "-c y").Warnings, warning =>
            warning.Contains(name) && !warning.Contains("from 0")
        );
    }

    [Fact]
    public void ASeasonalForecastIsTheLibrarys()
    {
        JsonElement json = InProcess.Run(
            "forecast",
            InProcess.Stored("air-passengers.csv"),
            "--period 12 --order 0 --differences 1 --ma-order 1 --seasonal 0,1,1 --logarithms --horizon 3"
        );

        var model = ArimaModel.Fit(Tool.Column("air-passengers.csv", 0), (0, 1, 1), (0, 1, 1), 12, logarithms: true);
        Assert.Equal(model.Forecast(3, Options).Select(step => step.Interval().Lower), json.Numbers("steps", "lower"));
    }

    [Fact]
    public void ABackwardForecastIsTheLibrarys()
    {
        var file = InProcess.Stored("sunspots.csv");
        JsonElement json = InProcess.Run("forecast", file, "--backward --horizon 3");

        ForecastResult expected = ArModel.Fit(Tool.Sunspots).ForecastByBackwardResampling(3, Options);
        Assert.Equal(expected.Select(step => step.Interval().Lower), json.Numbers("steps", "lower"));
        Assert.Contains("--backward", InProcess.Refusal("forecast", file, "--backward --model garch"));
    }

    [Fact]
    public void ATestThatStopsEarlyIsTheLibrarys()
    {
        JsonElement json = InProcess.Run("test", Stocks, "-c DAX --transform returns --stop-early --replicates 9999");

        Assert.Equal(1 / 200.0, json.Number("pValue"));
        Assert.Contains("--stop-early", InProcess.Refusal("test", Stocks, "-c DAX --for trend --stop-early"));
    }

    [Fact]
    public void AForecastThatAllowsForWanderingSaysSo()
    {
        var file = InProcess.Stored("presidents.csv");
        const string Flags = "--period 4 --gaps keep --replicates 99";

        Assert.Contains(InProcess.Find("forecast", file, Flags).Warnings, warning => warning.Contains("Give --differences 0"));
        Assert.InRange(InProcess.Run("forecast", file, Flags).GetProperty("rivalShare").GetDouble(), 0.25, 0.75);
        Assert.DoesNotContain(InProcess.Find("forecast", file, $"{Flags} --differences 0").Warnings, warning => warning.Contains("wander"));
        Assert.Contains("--model arima with --gaps keep", InProcess.Refusal("forecast", file, "--gaps keep"));
    }

    [Fact]
    public void GarchForecastsAndABacktestAreTheLibrarys()
    {
        const string Garch = "-c DAX --transform returns --model garch --asymmetric --horizon 2 --replicates 19";
        ResamplingOptions few = Options with { Replicates = 19 };
        var model = GarchModel.Fit(Dax, asymmetric: true);
        Assert.Equal(model.Forecast(2, few).Sums().Select(step => step.StandardError), Steps("--sums"));
        Assert.Equal(model.ForecastVolatility(2, few).Select(step => step.StandardError), Steps("--volatility"));

        Assert.Equal(model.StandardErrors.Gamma, InProcess.Run("forecast", Stocks, Garch).Number("gammaError"));
        Assert.DoesNotContain(InProcess.Find("forecast", Stocks, Garch).Warnings, warning => warning.Contains("--model"));

        BacktestResult expected = Backtest.Run(
            Tool.Sunspots,
            (past, options) => ArModel.Fit(past, 2).Forecast(3, options),
            new()
            {
                Level = 0.8,
                Origins = 20,
                Replicates = 99,
                Seed = 1,
            }
        );
        JsonElement json = InProcess.Run(
            "forecast",
            InProcess.Stored("sunspots.csv"),
            "--order 2 --horizon 3 --backtest --origins 20 --level 0.8"
        );
        Assert.Equal(expected.Select(step => step.Coverage), json.Numbers("backtest", "coverage"));
        Assert.Equal(expected.Select(step => step.MeanWidth), json.Numbers("backtest", "meanWidth"));

        static double[] Steps(string flag) => InProcess.Run("forecast", Stocks, $"{Garch} {flag}").Numbers("steps", "standardError");
    }

    [Fact]
    public void ABacktestOfRiskIsTheLibrarys()
    {
        string path = _tool.PathOf("bounds.csv");
        ValueAtRiskResult expected = Backtest.ValueAtRisk(
            Dax,
            new()
            {
                Level = 0.975,
                RefitEvery = 300,
                TrainingRows = 600,
                SlidingWindow = true,
                Asymmetric = true,
            }
        );

        const string Flags = "-c DAX --transform returns --level 0.975 --refit-every 300 --training-rows 600 --sliding-window --asymmetric";
        JsonElement json = JsonElement.Parse(JsonOutput.Render(InProcess.Find("risk", Stocks, $"{Flags} --csv \"{path}\"")));

        Assert.Equal(
            [expected.Kupiec.PValue, expected.Independence.PValue, expected.ConditionalCoverage.PValue],
            json.Numbers("tests", "pValue")
        );
        Assert.Equal(expected.Breaches, json.Number("breaches"));
        string[] lines = File.ReadAllLines(path);
        Assert.Equal(("line,return,valueAtRisk,breach", 1201), (lines[0], lines.Length));
        Assert.Equal(FormattableString.Invariant($"603,{Dax[600]},{expected.Trials[0].Interval.Lower},0"), lines[1]);
    }

    [Fact]
    public void TwoClustersThatAreComparedGiveNoVerdict()
    {
        string file = _tool.Write("y,x,id\n1,0,1\n3,0,1\n2,0,1\n4,0,1\n2,1,2\n3,1,2\n5,1,2\n4,1,2\n");

        Findings findings = InProcess.Find("regress", file, "--response y --predictors x --method least-squares --cluster id");

        Assert.EndsWith("The data cannot show how far off that may be.", findings.Meaning);
    }

    [Fact]
    public void TestsAreTheLibrarys()
    {
        (double[] dax, double[] ftse) = (Tool.Column("stock-indices.csv", 0), Tool.Column("stock-indices.csv", 1));
        Same(UnitRoot.Test(dax, 1, Trend.Linear, Options), "-c DAX --lags 1 --trend linear");
        Same(Cointegration.Test(ftse, dax, 1, options: Options), "-c FTSE,DAX --lags 1");
        Same(BootstrapTest.NoAutocorrelation(Ftse, 3, options: Options), "-c FTSE --transform returns --for autocorrelation --max-lag 3");
        Same(
            BootstrapTest.Value(BuiltIn.SharpeRatio(), Dax, 0.04, Alternative.Greater, options: Options),
            "-c DAX --transform returns --for value --statistic sharpe-ratio --value 0.04 --alternative greater"
        );

        static void Same(TestResult expected, string flags)
        {
            JsonElement json = InProcess.Run("test", Stocks, flags);
            Assert.Equal((expected.Statistic, expected.PValue), (json.Number("statistic"), json.Number("pValue")));
        }
    }

    [Theory]
    [InlineData("", "the best is high.")]
    [InlineData("--losses", "the best is low.")]
    [InlineData("--benchmark middle", "shows that high beats the benchmark")]
    [InlineData("--benchmark middle --losses", "shows that low beats the benchmark")]
    [InlineData("--cash", "shows that middle and high beat the benchmark")]
    public void AComparisonKnowsWhichWayIsBetter(string flags, string meaning)
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 100)
            .Select(t => $"{Math.Sin(t * t) - 1},{Math.Cos(t * t) + 0.6},{Math.Sin(3 * t * t) + 2}\n");
        Findings findings = InProcess.Find("compare", _tool.Write("low,middle,high\n" + string.Concat(rows)), flags);
        Assert.Contains(meaning, findings.Meaning);
        Assert.Equal(-1, (double)findings.Table.Columns[1].Values[0], 0.1);
    }

    [Fact]
    public void DrawnResamplesAreTheLibrarysAndPointAtTheirLines()
    {
        string path = _tool.PathOf("paths.csv");
        InProcess.Find(
            "draw",
            Stocks,
            $"-c DAX,FTSE --transform returns --scheme stationary --block-length 5 --resample-size 20 --replicates 3 --csv \"{path}\""
        );

        Resamples expected = Scheme.Stationary(5).Draw(Series.FromColumns(Dax, Ftse), Options with { Replicates = 3, ResampleSize = 20 });
        string[] lines = File.ReadAllLines(path);
        double[][] third =
        [
            .. lines[41..].Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
        ];
        Assert.Equal("resample,step,DAX,FTSE,line", lines[0]);
        Assert.Equal(expected[2].Column(1).ToArray(), third.Select(row => row[3]));

        // The first return belongs to the second price, which is on line 3.
        Assert.All(third, row => Assert.Equal(Dax[(int)row[4] - 3], row[2]));
    }

    [Theory]
    [InlineData("bootstrap", "-c DAX --statistic median --per-year 12", "--per-year is for a mean")]
    [InlineData("bootstrap", "-c DAX --scheme clusters", "needs --cluster")]
    [InlineData("bootstrap", "-c DAX --scheme iid --cluster FTSE", "has no use for --cluster")]
    [InlineData("regress", "--method least-squares --efficiency 0.9", "has no use for --efficiency")]
    [InlineData("forecast", "-c DAX --logarithms", "--model ar has no use for --logarithms")]
    [InlineData("forecast", "-c DAX --model ar --period 5", "--model ar has no use for --period")]
    [InlineData("forecast", "-c DAX --model arima --seasonal 0,1,1", "--seasonal needs --period")]
    [InlineData("test", "-c DAX --statistic median", "--for unit-root has no use for --statistic")]
    [InlineData("test", "-c DAX --for cointegration", "This needs 2 columns")]
    [InlineData("risk", "-c DAX --replicates 99", "has no use for --replicates")]
    [InlineData("risk", "-c DAX --level 0.01", "at least 0.5")]
    [InlineData("compare", "-c DAX", "needs two columns")]
    [InlineData("draw", "-c DAX", "with --csv")]
    public void FlagsThatDoNotFitAreRefused(string command, string flags, string message) =>
        Assert.Contains(message, InProcess.Refusal(command, Stocks, flags));

    private static double[] Returns(int column)
    {
        double[] prices = Tool.Column("stock-indices.csv", column);
        return [.. prices.Skip(1).Zip(prices, (today, yesterday) => (today - yesterday) / yesterday)];
    }
}
