namespace StatGen.Tests;

public class RollingTests
{
    private static readonly ResamplingOptions Options = Runs.Seeded(199);
    private static readonly double[] X = TestData.Ar1(400, 0.7, 1);

    [Theory]
    [InlineData(null)]
    [InlineData("stationary")]
    [InlineData("seasonal")]
    public void EachResultIsThePlainBootstrapOfItsStretchUnderOneScheme(string? name)
    {
        Scheme? scheme = name switch
        {
            "stationary" => Scheme.Stationary(),
            "seasonal" => Scheme.SeasonalBlock(4),
            _ => null,
        };
        RollingResult<BootstrapResult> rolling = BuiltIn.Mean.Rolling(X, window: 100, step: 7, scheme, Options);

        Assert.Equal(Enumerable.Range(0, 43).Select(stretch => 99 + (7 * stretch)), rolling.LastRows);
        Assert.Single(rolling.Select(result => result.BlockLength).Distinct());
        Assert.All(rolling, (result, stretch) =>
            Assert.Equal(BuiltIn.Mean.Bootstrap(X.AsSpan(7 * stretch, 100), rolling.Scheme, Options).Summarize(), result.Summarize())
        );
        Assert.Contains(rolling.Notes, note => note.Kind == WarningKind.UnusedData && note.Rows.SequenceEqual([393]));
    }

    [Fact]
    public void TheLengthIsTheMedianChoiceWhateverTheStep()
    {
        double[] own = [.. Enumerable.Range(0, 13).Select(i => BuiltIn.Mean.Bootstrap(X.AsSpan(25 * i, 100), Options).BlockLength).Order()];

        Assert.NotEqual(own[0], own[^1]);
        Assert.All((int[])[10, 150], step => Assert.Equal(own[6], BuiltIn.Mean.Rolling(X, 100, step, options: Options)[0].BlockLength));
        Assert.Equal(Scheme.MovingBlock(3), BuiltIn.Mean.Rolling(X, 100, 150, Scheme.MovingBlock(3), Options).Scheme);
    }

    [Fact]
    public void ATableOfSeveralColumnsRollsOnAnyThreads()
    {
        var table = VectorStatistic.Of(("Correlation", BuiltIn.Correlation), ("Beta", BuiltIn.Beta));
        double[] y = [.. X.Zip(TestData.SineNoise(400), (a, b) => a + b)];
        RollingResult<VectorBootstrapResult> rolling = Roll(threads: 1);

        Assert.Equal(BuiltIn.Beta.Evaluate(Series.FromColumns(X[40..120], y[40..120])), rolling[2]["Beta"].Estimate);
        Assert.Equal(rolling.Summarize(), Roll(threads: 4).Summarize());
        Assert.Equal(("rolling", "rows 20 to 99 / Beta"), (rolling.Summarize().Kind, rolling.Summarize().Outputs[3].Name));

        RollingResult<VectorBootstrapResult> Roll(int threads) =>
            table.Rolling(Series.FromColumns(X, y), 80, 20, options: Options with { MaxDegreeOfParallelism = threads });
    }

    [Fact]
    public void AModelIsFittedToEachStretch() =>
        Assert.Equal(
            BuiltIn.Mean.Bootstrap(X[300..], Scheme.Sieve(), Options).Summarize(),
            BuiltIn.Mean.Rolling(X, 100, 100, Scheme.Sieve(), Options)[3].Summarize()
        );

    [Fact]
    public void AStretchOfNothingButGapsFailsAlone()
    {
        var holed = Series.WithGaps(X.Select((x, row) => row is >= 100 and < 200 ? double.NaN : x));
        RollingResult<BootstrapResult> rolling = BuiltIn.Mean.Rolling(holed, 100, 50, options: Options);

        Assert.Equal(2, Assert.Single(rolling.Failures).Index);
        Close.To(X[50..100].Average(), rolling[1].Estimate, 1e-12);
    }

    [Fact]
    public void TheListCountsRowsInTheWholeSeries()
    {
        double[] spiked = [.. X.Select((x, row) => row == 250 ? 1e3 : x)];
        RollingResult<BootstrapResult> rolling = BuiltIn.Mean.Rolling(spiked, 100, 100, options: Options);

        Assert.Equal([50], rolling[2].Cautions.First(warning => warning.Kind == WarningKind.DominantValues).Rows);
        Warning shared = rolling.Cautions.First(warning => warning.Kind == WarningKind.DominantValues);
        Assert.Equal([250], shared.Rows);
        Assert.StartsWith("rows 200 to 299: One window, from row 250", shared.Finding);
    }

    [Fact]
    public void StretchesThatAreShortForTheirDependenceAreWarnedOf() =>
        Assert.Contains(BuiltIn.Mean.Rolling(TestData.Ar1(2_000, 0.98, 1), 100, 500, options: Options).Cautions, warning =>
            warning.Kind == WarningKind.BlockLengthClamped
        );

    [Fact]
    public void WhatNoStretchCanDoIsRefused()
    {
        Refusal.Says("window is 401, but the series has only 400 rows", () => BuiltIn.Mean.Rolling(X, 401));
        Refusal.Says("window must be at least 2", () => BuiltIn.Mean.Rolling(X, 1));
        Refusal.Says("step must be at least 1", () => BuiltIn.Mean.Rolling(X, 50, 0));
        Refusal.Says("cannot pass the 50 windows", () => BuiltIn.Mean.Rolling(X, 50, 50, Scheme.CircularBlock(60)));
        Refusal.Says("takes 2", () => BuiltIn.Correlation.Rolling(X, 50, 50));
        Refusal.Says("in groups", () => BuiltIn.Mean.Rolling(X, 50, 50, Scheme.Clusters(X.Select((_, row) => row / 10))));
        Refusal.Says("stretches with 1 output(s) have room for only", () => BuiltIn.Mean.Rolling(new double[20_000], 50));
        Refusal.Says("the limit is 100000000", () => BuiltIn.Mean.Rolling(new double[30_000], 15_000, options: Options));
    }
}
