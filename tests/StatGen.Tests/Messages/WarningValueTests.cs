using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using StatGen.Hypotheses;
using StatGen.Models;

namespace StatGen.Tests;

/// <summary>Each fault is planted at a known place, and its warning must give that place in the user's own numbering.</summary>
public class WarningValueTests
{
    private const int Rows = 400;

    private static readonly ResamplingOptions Options = new() { Seed = 1, Replicates = 99 };

    /// <summary>Two groups that take turns, so that no row keeps its number once they are sorted.</summary>
    private static readonly int[] Alternating = [.. Enumerable.Range(0, Rows).Select(row => row % 2)];

    public static TheoryData<string> Layouts => ["plain", "gaps", "strata", "clusters", "strata with gaps"];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void ASpikeIsFoundAtItsRow(string layout)
    {
        BootstrapResult result = Run(BuiltIn.Mean, Spiked(251), layout);

        AssertAbout(result.Cautions, WarningKind.DominantValues, rows: [251]);
        AssertAbout(result.Cautions, WarningKind.HeavyTails, "Mean", [251]);
    }

    /// <summary>The window that holds both spikes starts at the first. Within a group of every other row, lag 3 is six rows on.</summary>
    [Theory]
    [InlineData("plain", 3)]
    [InlineData("gaps", 3)]
    [InlineData("strata", 6)]
    [InlineData("strata with gaps", 6)]
    public void AWindowIsNamedByItsFirstRow(string layout, int distance) =>
        AssertAbout(
            Run(BuiltIn.Autocovariance(3), Spiked(251, 251 + distance), layout).Cautions,
            WarningKind.HeavyTails,
            "Autocovariance(3)",
            [251]
        );

    [Theory]
    [InlineData("plain")]
    [InlineData("gaps")]
    [InlineData("strata")]
    [InlineData("strata with gaps")]
    public void AShiftIsFoundAtItsRow(string layout) =>
        AssertAbout(Run(BuiltIn.Mean, Raised(Noise(), 300..Rows, 8), layout).Cautions, WarningKind.Shift, "Mean", [300]);

    [Fact]
    public void AShiftOfTheSpreadIsAboutTheData()
    {
        double[] x = [.. Noise().Select((_, row) => (row % 2 == 0 ? 1 : -1) * (row < 300 ? 1 : 3) * (1 + (0.1 * Math.Sin(row * row))))];

        AssertAbout(Run(BuiltIn.Mean, x, "plain").Notes, WarningKind.Shift, rows: [300]);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("gaps")]
    public void AnEpisodeIsNamedByItsEnds(string layout)
    {
        // An episode is as long as the root of the number of windows.
        int end = layout == "plain" ? 220 : 219;

        AssertAbout(Run(BuiltIn.Mean, Raised(Noise(), 200..end, 8), layout).Notes, WarningKind.FewEpisodes, "Mean", [200, end - 1]);
    }

    [Fact]
    public void AWarningOfOneOutputAmongSeveralNamesIt()
    {
        VectorBootstrapResult result = BuiltIn.Correlogram(2).Bootstrap(Noise(), Scheme.Sieve(1), Options);
        _ = result[1].Interval(0.9, IntervalMethod.Calibrated);

        AssertAbout(result.Cautions, WarningKind.UnsuitedMethod, "Lag2");
    }

    [Fact]
    public void WarningsOfAnIntervalNameTheirOutput()
    {
        double[] digits = [.. Noise().Select(Math.Sign).Select(sign => (double)Math.Max(sign, 0))];
        BootstrapResult inverted = Run(BuiltIn.Mean, Noise(), "plain");
        _ = inverted.Interval(0.9, IntervalMethod.TestInversion);
        BootstrapResult rescaled = BuiltIn.MaxDrawdown.Bootstrap(Noise(), Options with { ResampleSize = 40 });
        double[] growing = [.. Enumerable.Range(0, 60).Select(row => Math.Pow(1.1, row))];

        AssertAbout(inverted.Cautions, WarningKind.UnsuitedMethod, "Mean");
        AssertAbout(rescaled.Cautions, WarningKind.Rescaled, "MaxDrawdown");
        AssertAbout(Run(BuiltIn.Autocorrelation(1), growing, "plain").Cautions, WarningKind.OutOfRange, "Autocorrelation(1)");
        AssertAbout(BuiltIn.Variance.Bootstrap(digits, Scheme.Parametric(Wide), Options).Cautions, WarningKind.ModelMisfit, "Variance");
        AssertAbout(
            BuiltIn.Mean.Jackknife(TestData.Ar1(Rows, 0.9, 1), Deletion.MissingValueBlock(3)).Cautions,
            WarningKind.UnsuitedMethod,
            "Mean"
        );

        static Normal Wide(Random random) => new(0, 9, random);
    }

    [Fact]
    public void WarningsOfTiesAndSlopesNameTheirOutput()
    {
        // 13% of the values lie at the median, which about one replicate in a hundred leaves.
        double[] rounded = [.. Enumerable.Range(0, Rows).Select(row => Math.Round((row - 199.5) / 52))];
        BootstrapResult flat = BuiltIn.Variance.Bootstrap(Array.ConvertAll(Alternating, group => (double)group), Scheme.Iid(), Options);
        _ = flat.Interval(0.9, IntervalMethod.Studentized);

        Assert.Contains(flat.Cautions, warning => warning is { Kind: WarningKind.UnreliableGradient, Output: "Variance" });
        Assert.Contains(BuiltIn.Median.Bootstrap(rounded, Scheme.Iid(), Options with { Replicates = 999 }).Cautions, warning =>
            warning is { Kind: WarningKind.NoVariation, Output: "Median" }
        );
    }

    [Fact]
    public void ABacktestNamesTheStepThatFailed()
    {
        BacktestResult result = Backtest.Run(
            Noise(),
            (_, options) => ArModel.Fit(Raised(Noise(), 0..Rows, 9), 0).Forecast(1, options),
            new()
            {
                Origins = 20,
                Replicates = 99,
                Seed = 1,
            }
        );

        AssertAbout(result.Cautions, WarningKind.PoorCoverage, "t+1");
    }

    [Fact]
    public void AWarningOfTheRunNamesNothing() =>
        AssertAbout(BuiltIn.Mean.Bootstrap(Noise(), Scheme.CircularBlock(200), Options).Cautions, WarningKind.TooFewBlocks);

    [Fact]
    public void AColumnIsNamedAmongSeveral()
    {
        double[] line = [.. Noise().Select((value, row) => value + row)];
        var pair = Series.FromColumns(Noise(2), line);

        AssertAbout(BuiltIn.Correlation.Bootstrap(pair, Options).Cautions, WarningKind.NotStationary, columns: [1]);
        AssertAbout(VarModel.Fit(Series.FromColumns(Noise(2), Spiked(77)), 1).Cautions, WarningKind.DominantValues, null, [77], [1]);
        AssertAbout(
            BuiltIn.Correlation.Bootstrap(Series.FromColumns(Noise(2), new double[Rows]), Scheme.Garch(), Options).Cautions,
            WarningKind.NoVariation,
            columns: [1]
        );
    }

    [Fact]
    public void AModelCountsTheRowsOfTheSeriesAndNotOfItsChanges()
    {
        double[] jump = Raised(Walk(1), 251..Rows, 200);

        AssertAbout(ArModel.Fit(jump, 1, differences: 1).Cautions, WarningKind.DominantValues, rows: [251]);
        AssertAbout(ArimaModel.Fit(Series.WithGaps(WithGaps(jump)), (0, 1, 0)).Cautions, WarningKind.DominantValues, rows: [251]);
    }

    [Fact]
    public void AStandstillIsNamedByItsFirstRow()
    {
        double[] returns = Noise();
        returns.AsSpan(120, 30).Clear();

        AssertAbout(GarchModel.Fit(returns).Cautions.Where(warning => warning.Rows.Count > 0), WarningKind.DegenerateFit, rows: [120]);
    }

    [Fact]
    public void ABacktestCountsTheRowsOfTheSeriesAndNotOfItsWindow()
    {
        BacktestResult result = Backtest.Run(
            Spiked(251),
            (past, options) => ArModel.Fit(past, 0).Forecast(1, options),
            new()
            {
                TrainingRows = 200,
                SlidingWindow = true,
                Origins = 10,
                Replicates = 99,
                Seed = 1,
            }
        );

        AssertAbout(result.Cautions, WarningKind.DominantValues, rows: [251]);
    }

    [Fact]
    public void ATestForAUnitRootNamesAllItsSpikes()
    {
        double[] x = [.. Walk(1).Select((value, row) => row is 90 or 251 or 333 ? 500 : value)];

        AssertAbout(UnitRoot.Test(x, options: Options).Cautions, WarningKind.DominantValues, rows: [90, 251, 333]);
    }

    [Fact]
    public void ARegressionNamesItsRowsColumnsAndCoefficients()
    {
        OlsRegression dummy = Regress(Noise(), Raised(new double[Rows], 251..252, 1));
        OlsRegression spurious = Regress(Walk(1), Walk(3));
        RegressionBootstrapResult clustered = dummy.Bootstrap(Scheme.Clusters(Enumerable.Range(0, Rows).Select(row => row % 20)), Options);
        RegressionBootstrapResult wild = spurious.Bootstrap(
            Scheme.WildClusters(Enumerable.Range(0, Rows).Select(row => row % 20)),
            Options
        );
        _ = wild[1].Interval(0.999);

        AssertAbout(clustered.Cautions.Where(warning => warning.Rows.Count > 0), WarningKind.DominantValues, rows: [251]);
        AssertAbout(clustered[2].Cautions.Where(warning => warning.Output is not null), WarningKind.FailedReplicates, "x[1]");
        AssertAbout(clustered[2].Cautions, WarningKind.TooFewBlocks, "x[1]");
        AssertAbout(wild[1].Cautions.Where(warning => warning.Output is not null), WarningKind.TooFewReplicates, "x[0]");
        AssertAbout(spurious.Cautions, WarningKind.NotStationary, columns: [1]);

        static OlsRegression Regress(double[] y, double[] second) =>
            OlsRegression.Fit(CreateMatrix.DenseOfColumnArrays(Noise(2), second), CreateVector.Dense(y));
    }

    [Fact]
    public void AComparisonNamesTheColumnsOfItsModels()
    {
        double[] losses = [.. Noise().Select(value => Math.Round(8 * value))];
        var models = Series.FromColumns(Raised(Noise(2), 0..Rows, 0.1), losses, Raised(losses, 0..Rows, 1));

        AssertAbout(ModelComparison.Spa(losses, models, options: Options).Cautions.Take(1), WarningKind.NoVariation, columns: [1]);
        AssertAbout(ModelComparison.ConfidenceSet(models, options: Options).Cautions, WarningKind.NoVariation, columns: [1, 2]);
    }

    [Fact]
    public void TheValuesAreStoredAndCountInEquality()
    {
        ResultSummary summary = BuiltIn
            .Correlation.Bootstrap(Series.FromColumns(Spiked(251), Raised(Walk(1), 251..252, 900)), Options)
            .Summarize();
        var read = ResultSummary.FromJson(summary.ToJson());
        Warning spike = Assert.Single(summary.Cautions, warning => warning.Kind == WarningKind.DominantValues);
        ResultSummary columns = BuiltIn.Correlation.Bootstrap(Series.FromColumns(Noise(), Walk(1)), Scheme.Iid(), Options).Summarize();

        Assert.Contains(read.Cautions.Concat(read.Allowances), warning => warning is { Output: "Correlation", Rows.Count: > 0 });
        Assert.Equal(summary.Allowances, read.Allowances);
        Assert.Equal(summary.Cautions, read.Cautions);
        Assert.Contains(ResultSummary.FromJson(columns.ToJson()).Cautions, warning => warning.Columns is [1]);
        Assert.NotEqual(spike, spike with { Rows = [250] });
        Assert.NotEqual(spike, spike with { Columns = [0] });
        Assert.NotEqual(spike, spike with { Output = "Mean" });
    }

    private static void AssertAbout(
        IEnumerable<Warning> all,
        WarningKind kind,
        string? output = null,
        int[]? rows = null,
        int[]? columns = null
    )
    {
        Warning warning = Assert.Single(all, warning => warning.Kind == kind);
        Assert.Equal(output, warning.Output);
        Assert.Equal(rows ?? [], warning.Rows);
        Assert.Equal(columns ?? [], warning.Columns);
        Assert.All(warning.Rows, row => Assert.Contains($" {row}", warning.Finding, StringComparison.Ordinal));
    }

    private static BootstrapResult Run(Statistic statistic, double[] x, string layout) =>
        layout switch
        {
            "gaps" => statistic.Bootstrap(Series.WithGaps(WithGaps(x)), Options),
            "strata" => statistic.Bootstrap(x, Scheme.Strata(Alternating), Options),
            "clusters" => statistic.Bootstrap(x, Scheme.Clusters(x.Select((_, row) => row % 20)), Options),
            "strata with gaps" => statistic.Bootstrap(Series.WithGaps(WithGaps(x)), Scheme.Strata(Alternating), Options),
            _ => statistic.Bootstrap(x, Options),
        };

    private static double[] Noise(long seed = 1) => TestData.Ar1(Rows, 0, seed);

    private static double[] Walk(long seed)
    {
        double sum = 0;
        return [.. Noise(seed).Select(step => sum += step)];
    }

    private static double[] Spiked(params int[] rows) => [.. Noise().Select((value, row) => rows.Contains(row) ? 200 : value)];

    private static double[] Raised(double[] x, Range rows, double by) =>
        [.. x.Select((value, row) => row >= rows.Start.Value && row < rows.End.Value ? value + by : value)];

    private static double[] WithGaps(double[] x) => [.. x.Select((value, row) => row is (>= 10 and < 17) or 100 ? double.NaN : value)];
}
