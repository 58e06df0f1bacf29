using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class WarningTests
{
    [Fact]
    public void TooFewBlocks() => BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.CircularBlock(40), Seeded()).AssertWarns("too few blocks");

    [Fact]
    public void AClampedLength()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(TestData.Ar1(100, 0.99, 1), Seeded());

        Assert.Equal(20, result.BlockLength);
        result.AssertWarns("clamped");
    }

    [Fact]
    public void PricesLookLikeARandomWalkAndReturnsDoNot()
    {
        BuiltIn.Mean.Bootstrap(TestData.Column("stock-indices.csv", 0), Seeded()).AssertWarns("random walk");
        Assert.Empty(BuiltIn.Mean.Bootstrap(TestData.DaxLogReturns, Seeded()).Warnings);
    }

    [Fact]
    public void ATrendInAnyColumnUnderAnyMethod()
    {
        double[] noise = TestData.Ar1(100, 0.3, 1), line = [.. Enumerable.Range(0, 100).Select(t => (double)t)];
        Series series = Series.FromColumns(noise, [.. TestData.Ar1(100, 0.3, 2).Select((value, t) => value + (t / 25.0))]);

        Assert.All<ResamplingResult>(
            [BuiltIn.Correlation.Bootstrap(series, Seeded()), BuiltIn.Correlation.Jackknife(series), BuiltIn.Correlation.Subsample(series)],
            result => result.AssertWarns("Column 1 of the series trends"));
        BuiltIn.Mean.Bootstrap(line, Seeded()).AssertWarns("trends");
    }

    [Fact]
    public void IndependentDrawsOnDependentData() => Assert.All<ResamplingResult>(
        [
            BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.Iid(), Seeded()),
            BuiltIn.Median.Jackknife(TestData.Sunspots, Deletion.Subsets(), Seeded()),
            Stats.MidrangeStatistic.Subsample(TestData.Sunspots, Subsamples.Random(), Seeded()),
        ],
        result => result.AssertWarns("plainly dependent"));

    [Fact]
    public void SoundUseIsSeldomWarnedOf()
    {
        int warned = Enumerable.Range(0, 200).Count(seed =>
            BuiltIn.Mean.Bootstrap(TestData.Ar1(200, 0, seed), Scheme.Iid(), Seeded(2)).Warnings.Count + BuiltIn.Mean.Bootstrap(TestData.Ar1(500, 0.6, seed), Seeded(2)).Warnings.Count > 0);

        Assert.InRange(warned, 0, 4);
    }
}
