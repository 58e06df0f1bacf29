using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class BlockSchemeTests
{
    [Fact]
    public void TheLastMovingBlockIsDrawn()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap([0.0, 0, 0, 12], Scheme.MovingBlock(2), Seeded(20_000));

        Assert.Equal([0, 3, 6], result.Replicates.ToArray().Distinct().Order());
        Close.To(2, result.Replicates.ToArray().Average(), 0, absolute: 4 * 2 / Math.Sqrt(20_000));
        Close.To(2, result.Centre, 1e-15);
    }

    [Theory]
    [MemberData(nameof(SchemeNames), MemberType = typeof(Runs))]
    public void AResampleHasAllItsWindowsWhateverTheBlockLength(string scheme)
    {
        Assert.All(Drawn(SchemeOf(scheme, 7), 100), windows => Assert.Equal(100, windows.Length));
        Assert.All(Drawn(SchemeOf(scheme, 60), 100, size: 345), windows => Assert.Equal(345, windows.Length));
    }

    [Theory]
    [InlineData("moving", new[] { 0, 1, 2, 3, 4, 5, 6, 7 })]
    [InlineData("spaced", new[] { 0, 3, 6 })]
    [InlineData("nonOverlapping", new[] { 0, 4 })]
    [InlineData("circular", new[] { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10 })]
    [InlineData("seasonal", new[] { 0, 2, 4, 6 })]
    public void BlocksStartWhereTheSchemeSays(string scheme, int[] starts) =>
        Assert.Equal(starts, Drawn(SchemeOf(scheme, 4), 11).Select(windows => windows[4]).Distinct().Order());

    [Theory]
    [InlineData(5)]
    [InlineData(12)]
    [InlineData(17)]
    public void SeasonalBlocksKeepEachWindowAtItsPointOfTheSeason(int length) =>
        Assert.All(Drawn(Scheme.SeasonalBlock(12, length), 100), windows =>
            Assert.Equal(Enumerable.Range(0, 100).Select(t => t % 12), windows.Select(t => t % 12))
        );

    [Fact]
    public void ASeasonalLengthIsWholeSeasonsAndIgnoresTheSeasonalMeans()
    {
        double[] x = [.. TestData.Ar1(600, 0, 1).Select((noise, t) => noise + (10 * Math.Sin(t * Math.PI / 6)))];

        BootstrapResult result = BuiltIn.Mean.Bootstrap(x, Scheme.SeasonalBlock(12), Seeded());

        Assert.InRange(result.BlockLength / 12, 1, 2);
        Assert.Equal(0, result.BlockLength % 12);
        Close.To(1 / Math.Sqrt(600), result.StandardError, 0.25);
    }

    [Theory]
    [InlineData("moving")]
    [InlineData("spaced")]
    [InlineData("nonOverlapping")]
    [InlineData("seasonal")]
    public void ExpectedWeightsAreHowOftenEachWindowIsDrawn(string scheme)
    {
        const int Draws = 20_000;
        double[] weights = PlainResamples
            .Plan(BuiltIn.Mean.Definition, new double[23], SchemeOf(scheme, 5), Seeded())
            .Population()!
            .Layout.Weights!;
        ILookup<int, int> drawn = Drawn(SchemeOf(scheme, 5), 23, count: Draws).SelectMany(windows => windows).ToLookup(window => window);

        Close.To(
            [.. weights.Select(weight => 23 * weight / weights.Sum())],
            [.. weights.Select((_, window) => (double)drawn[window].Count() / Draws)],
            0,
            absolute: 4 * 1.3 / Math.Sqrt(Draws)
        );
    }

    [Fact]
    public void TaperedBlocksHaveTheIdealVarianceOfPaparoditisAndPolitis()
    {
        double[] x = TestData.Sunspots,
            taper = [.. Enumerable.Range(0, 10).Select(t => Math.Min(1, Math.Min(t + 0.5, 9.5 - t) / 4.3))];
        double[] sums = [.. Enumerable.Range(0, 111).Select(start => taper.Select((weight, t) => weight * x[start + t]).Sum())];

        BootstrapResult result = BuiltIn.Mean.Bootstrap(x, Scheme.TaperedBlock(10), Seeded(100_000));

        Close.To(sums.Average() / taper.Sum(), result.Centre, 1e-12);
        Close.To(
            Math.Sqrt(sums.Average(sum => Math.Pow(sum - sums.Average(), 2)) / taper.Sum(weight => weight * weight) / 120),
            result.StandardError,
            0,
            4 * result.MonteCarloError
        );
    }

    [Fact]
    public void ASmallerResampleIsScaledBack()
    {
        double ideal = TestData.Value("sunspots.idealBootstrapOfMean.circular.se");

        BootstrapResult result = BuiltIn.Mean.Bootstrap(
            TestData.Sunspots,
            Scheme.CircularBlock(10),
            Seeded(50_000) with
            {
                ResampleSize = 30,
            }
        );

        Close.To(ideal, result.StandardError, 0, 4 * result.MonteCarloError);
        Close.To(2 * 1.96 * ideal, result.Interval(0.95, IntervalMethod.Percentile).Width, 0.05);
        Close.To(2 * 1.96 * ideal, result.Interval(0.95, IntervalMethod.Basic).Width, 0.05);
    }

    [Fact]
    public void WindowsThatNoBlockHoldsAreWarnedOf()
    {
        BuiltIn
            .Mean.Bootstrap(TestData.Sunspots, Scheme.NonOverlappingBlock(11), Seeded())
            .AssertWarns("10 of the 120 windows lie in no block");
        Assert.Empty(BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.NonOverlappingBlock(10), Seeded()).Warnings);
    }

    [Fact]
    public void ImpossibleLengthsAreRefused()
    {
        double[] x = [1, 2, 4, 8, 16];

        AssertRefuses("length", "but is 0", () => Scheme.MovingBlock(0));
        AssertRefuses("length", "but is -1", () => Deletion.TaperedBlock(-1));
        AssertRefuses("meanLength", "but is 0.4", () => Scheme.Stationary(0.4));
        AssertRefuses("meanLength", "but is NaN", () => Scheme.Stationary(double.NaN));
        AssertRefuses("spacing", "but is 0", () => Scheme.MovingBlock(2, spacing: 0));
        AssertRefuses("meanLength", "is 6", () => BuiltIn.Mean.Bootstrap(x, Scheme.Stationary(6)));
        AssertRefuses("period", "two seasons", () => BuiltIn.Mean.Bootstrap(x, Scheme.SeasonalBlock(3)));
        AssertRefuses("length", "at most 4", () => BuiltIn.Mean.Bootstrap(x, Scheme.SeasonalBlock(2, 5)));
        AssertRefuses("scheme", "cannot take weights", () => BuiltIn.MaxDrawdown.Bootstrap(x, Scheme.TaperedBlock(2)));
        AssertRefuses("deletion", "cannot take weights", () => Stats.RisesStatistic.Jackknife(x, Deletion.TaperedBlock(2)));
        Assert.All([Scheme.MovingBlock(5), Scheme.CircularBlock(5), Scheme.NonOverlappingBlock(5), Scheme.TaperedBlock(5)], scheme =>
            AssertRefuses("length", "is 5, but a block length cannot pass the 4 windows", () => Stats.Lag1Statistic.Bootstrap(x, scheme))
        );
        Assert.Equal(2.5, BuiltIn.Mean.Bootstrap(x, Scheme.Stationary(2.5), Seeded()).BlockLength);
    }

    private static IEnumerable<int[]> Drawn(Scheme scheme, int windows, int? size = null, int count = 300) =>
        PlainResamples.Indices(
            PlainResamples.Plan(BuiltIn.Mean.Definition, new double[windows], scheme, Seeded() with { ResampleSize = size }),
            1,
            count
        );
}
