using System.Text.Json;

namespace StatGen.Cli.Tests;

/// <summary>--by and --rolling.</summary>
public sealed class ManySeriesTests : IDisposable
{
    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 99 };

    private static readonly Dictionary<string, double[]> Closes = new()
    {
        ["DAX"] = Tool.Column("stock-indices.csv", 0)[..200],
        ["FTSE"] = Tool.Column("stock-indices.csv", 1)[..120],
    };

    /// <summary>The rows of the two series take turns.</summary>
    private static readonly string Long =
        "date,index,close\n"
        + string.Concat(
            from series in Closes
            from close in series.Value.Index()
            orderby close.Index
            select FormattableString.Invariant($"{new DateOnly(2020, 1, 1).AddDays(close.Index):O},{series.Key},{close.Item}\n")
        );

    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void EachSeriesIsTransformedByItselfAndGetsTheLibrarysResult()
    {
        var changes = Closes.ToDictionary(each => each.Key, each => each.Value.Skip(1).Zip(each.Value, (now, before) => now - before));
        KeyedResult<string, BootstrapResult> each = BuiltIn.Mean.BootstrapEach(changes, options: Options);
        JsonElement json = Run(Long, "--by index --transform difference --per-year 2 --value -3 --alternative greater");

        Assert.Equal(["DAX", "FTSE"], json.Texts("estimates", "series"));
        Assert.Equal([199, 119], json.Numbers("estimates", "rows"));
        Assert.Equal(each.Select(result => 2 * result.Interval().Upper), json.Numbers("estimates", "upper"));
        Assert.Equal(each.AdjustedPValues(-1.5, Alternative.Greater), json.Numbers("estimates", "adjustedPValue"));
    }

    [Fact]
    public void ASeriesThatCannotBeReadOrResampledStopsNoOther()
    {
        string bad = "2020-01-01,lone,1\n2020-01-01,holed,1\n2020-01-02,holed,\n2020-01-01,short,1\n2020-01-02,short,2\n";
        JsonElement json = Run(Long + bad, "--by index --block-length 10");
        string[] failures = json.Texts("estimates", "failure");

        Assert.Equal(["", ""], failures[..2]);
        Assert.Contains("only 1 row", failures[2]);
        Assert.Contains("Line 324, column 3 (\"close\") is empty", failures[3]);
        Assert.Contains("--block-length is 10", failures[4]);
        Assert.Contains(json.Texts("warnings"), warning => warning.StartsWith("holed: There is no result.", StringComparison.Ordinal));
        Assert.Contains("--block-length is 500", Refusal(Long, "--by index --block-length 500"));
    }

    [Fact]
    public void EachSeriesHasItsOwnMissingDates()
    {
        string holed = string.Join('\n', Long.Split('\n').Where(line => !line.StartsWith("2020-02-05,FTSE", StringComparison.Ordinal)));

        Assert.Contains(Run(holed, "--by index").Texts("warnings"), warning => warning.Contains("FTSE: The file has no row for 1 date"));
        Assert.Equal([200, 120], Run(holed, "--by index --gaps keep").Numbers("estimates", "rows"));
    }

    [Fact]
    public void SeveralColumnsLabelASeriesAndEachHasItsOwnRuns()
    {
        double[] x = Tool.Column("latencies.csv", 0)[..1_000];
        string file = "method,size,launch,ns\n" + string.Concat(x.Select((ns, row) => $"sort,{(row < 400 ? 10 : 20)},{row / 100},{ns}\n"));
        JsonElement json = Run(file, "--by method,size --repeats launch --statistic median,mean");
        var runs = Scheme.Repeats(Enumerable.Range(400, 600).Select(row => row / 100));
        var second = new Dictionary<string, double[]> { ["sort / 20"] = x[400..] };

        Assert.Equal(["sort / 10", "sort / 20", "sort / 10", "sort / 20"], json.Texts("estimates", "series"));
        Assert.Equal(BuiltIn.Mean.BootstrapEach(second, runs, Options)[0].Interval().Upper, json.Numbers("estimates", "upper")[3]);
    }

    [Fact]
    public void OneSeriesShowsTheDecimalMarkOfAnother() =>
        Assert.Equal([2, 0.5], Run("id;x\na;1,500\nb;0,25\na;2,500\nb;0,75\n", "--by id").Numbers("estimates", "estimate"));

    [Fact]
    public void RollingIsTheLibrarysWithTheFilesDates()
    {
        JsonElement json = Run(Long, "--where index=DAX --rolling 60 --step 70");

        Assert.Equal(["2020-01-01", "2020-03-11", "2020-05-20"], json.Texts("estimates", "from"));
        Assert.Equal("2020-02-29", json.Texts("estimates", "to")[0]);
        Assert.Equal(
            BuiltIn.Mean.Rolling(Closes["DAX"], 60, 70, options: Options).Select(result => result.Interval().Lower),
            json.Numbers("estimates", "lower")
        );
    }

    [Fact]
    public void WithoutDatesAStretchGoesByItsLinesAndTheStepBoundsTheTable()
    {
        JsonElement json = InProcess.Run("bootstrap", InProcess.Stored("mark-pound-returns.csv"), "--rolling 100");

        Assert.Equal((4, "line of the file"), (json.Number("step"), json.Text("time")));
        Assert.Equal([101, 105], json.Numbers("estimates", "to")[..2]);
    }

    [Theory]
    [InlineData("--by index --rolling 20", "--rolling follows one series")]
    [InlineData("--rolling 20 --repeats index", "--rolling follows one series")]
    [InlineData("", "To get a result for each, use --by index.")]
    [InlineData("--step 2", "--step needs --rolling")]
    [InlineData("--value 2", "--value needs --by")]
    [InlineData("--by close -c close", "both the values and the labels")]
    [InlineData("--by ticker", "There is no column \"ticker\"")]
    [InlineData("--by date --transform difference --where index=DAX", "No series could be used")]
    [InlineData("--where index=DAX --rolling 201", "--rolling is 201, but the series has only 200 rows")]
    [InlineData("--rolling 20 --scheme iid", "the file holds several series")]
    public void FlagsThatCannotWorkAreRefused(string flags, string reason) => Assert.Contains(reason, Refusal(Long, flags));

    [Fact]
    public void ARowWithNoLabelIsRefused() =>
        Assert.Contains("needs the label of its series", Refusal(Long + "2021-01-01,,5\n", "--by index"));

    private JsonElement Run(string text, string flags) => InProcess.Run("bootstrap", _tool.Write(text), flags);

    private string Refusal(string text, string flags) => InProcess.Refusal("bootstrap", _tool.Write(text), flags);
}
