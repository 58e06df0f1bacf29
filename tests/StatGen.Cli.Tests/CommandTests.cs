using System.Globalization;
using System.Text.Json;
using StatGen.Models;
using StatGen.Robust;
using StatGen.Studies;

namespace StatGen.Cli.Tests;

public sealed class CommandTests : IDisposable
{
    private static readonly ResamplingOptions Options = new() { Seed = 3, Replicates = 199 };

    private readonly Tool _tool = new();

    public void Dispose() => _tool.Dispose();

    [Fact]
    public void ForecastGivesTheLibrarysStepsInJsonAndCsv()
    {
        JsonElement json = Run(
            "forecast stock-indices.csv -c FTSE --differences 1 --order 2 --fit least-squares --horizon 4 --level 0.8 --csv f.csv"
        );

        ForecastResult expected = ArModel
            .Fit(Tool.Column("stock-indices.csv", 1), 2, ArMethod.LeastSquares, differences: 1)
            .Forecast(4, Options);
        Assert.Equal(expected.Select(step => step.Estimate), json.Numbers("steps", "estimate"));
        Assert.Equal(expected.Select(step => step.Interval(0.8).Upper), json.Numbers("steps", "upper"));
        string[][] csv = [.. File.ReadLines(_tool.PathOf("f.csv")).Select(line => line.Split(','))];
        Assert.Equal(["step", "estimate", "standardError", "lower", "upper"], csv[0]);
        Assert.Equal(
            expected.Select(step => step.Interval(0.8).Lower),
            csv[1..].Select(row => double.Parse(row[3], CultureInfo.InvariantCulture))
        );
    }

    [Fact]
    public void AcfPutsEachLagsClassicalResultBesideItsRobustOne()
    {
        JsonElement json = Run("acf sunspots.csv --max-lag 3 --robust trimmed --trim 0.1 --block-length 12");

        BootstrapResult[] classical = Lags(BuiltIn.Autocorrelation),
            robust = Lags(lag => BuiltIn.TrimmedAutocorrelation(lag, 0.1));
        Assert.Equal(classical.Select(result => result.Estimate), json.Numbers("lags", "classical"));
        Assert.Equal(classical.Select(result => result.Interval().Lower), json.Numbers("lags", "classicalLower"));
        Assert.Equal(robust.Select(result => result.Estimate), json.Numbers("lags", "robust"));
        Assert.Equal(robust.Select(result => result.Interval().Upper), json.Numbers("lags", "robustUpper"));

        static BootstrapResult[] Lags(Func<int, Statistic> statistic) =>
            [.. Enumerable.Range(1, 3).Select(lag => statistic(lag).Bootstrap(Tool.Sunspots, Scheme.CircularBlock(12), Options))];
    }

    [Fact]
    public void RegressFindsTheFourGiantStars()
    {
        JsonElement json = Run("regress stars.csv -y LOG.LIGHT -x 1 --scheme iid");

        var fit = MMRegression.Fit(Tool.Column("stars.csv", 0), Tool.Column("stars.csv", 1));
        Assert.Equal(fit.Coefficients, json.Numbers("coefficients", "estimate"));
        Assert.Equal(
            fit.FastRobustBootstrap(Scheme.Iid(), Options).Select(result => result.StandardError),
            json.Numbers("coefficients", "standardError")
        );

        // Stars 11, 20, 30 and 34 of Rousseeuw and Leroy (1987), below the line of names.
        Assert.Subset(
            json.GetProperty("outlierLines").EnumerateArray().Select(line => line.GetInt32()).ToHashSet(),
            new HashSet<int> { 12, 21, 31, 35 }
        );
    }

    [Fact]
    public void RegressNamesAColumnThatRepeatsAnother()
    {
        Outcome outcome = _tool.Run("regress -", "a,twice,y\n1,2,3\n2,4,1\n4,8,4\n3,6,1\n7,14,5\n5,10,9\n");
        Assert.Contains("Column \"twice\"", outcome.Error);
        Assert.Equal(1, outcome.ExitCode);
    }

    [Fact]
    public void StudyAveragesTheChosenScenariosAndWritesEachToCsv()
    {
        JsonElement json = _tool
            .Run("study --scenario additive --scenario middle --estimator guarded --series 2 --seed 3 --json --csv s.csv --report s.html")
            .Json;

        Study whole = AutocorrelationStudy.Study;
        StudyResult expected = new Study(
            whole.Scenarios.Where(scenario => scenario.Name.Contains("additive") && scenario.Name.Contains("middle")),
            whole.Estimators.Where(estimator => estimator.Name.Contains("guarded"))
        ).Run(new() { SeriesCount = 2, Seed = 3 });
        Assert.Equal([expected.Cells.Average(cell => cell.MeanSquaredError.Value)], json.Numbers("averages", "meanSquaredError"));
        Assert.Equal(1 + 36, File.ReadLines(_tool.PathOf("s.csv")).Count());
        Assert.Contains("Bias by estimator", _tool.Text("s.html"));
    }

    private JsonElement Run(string command) => _tool.Run($"{command} --seed 3 --replicates 199 --json").Json;
}
