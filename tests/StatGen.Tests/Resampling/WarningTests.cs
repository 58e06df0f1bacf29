using StatGen.Hypotheses;
using StatGen.Robust;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class WarningTests
{
    [Fact]
    public void TooFewBlocks() =>
        BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.CircularBlock(40), Seeded()).AssertWarns("too few blocks");

    [Fact]
    public void ASmallerResampleKeepsItsBlocksOrIsWarnedOf()
    {
        double[] x = TestData.Ar1(200, 0.5, 3);
        BootstrapResult whole = BuiltIn.Mean.Bootstrap(x, Seeded()),
            eighth = BuiltIn.Mean.Bootstrap(x, Seeded() with { ResampleSize = 25 });

        Assert.InRange(eighth.Interval().Width / whole.Interval().Width, 0.7, 1.4);
        BuiltIn.Mean.Bootstrap(x, Scheme.CircularBlock(19), Seeded() with { ResampleSize = 25 }).AssertWarns("25 windows hold only 1.3");
    }

    [Fact]
    public void TooFewRowsForAModel() => BuiltIn.Mean.Bootstrap([1.0, 2], Scheme.Sieve(), Seeded()).AssertWarns("only 2 windows");

    [Fact]
    public void AQuantileWithFewWindowsBeyondIt()
    {
        double[] x = TestData.Ar1(250, 0, 1);

        BuiltIn.Quantile(0.99).Bootstrap(x, Seeded()).AssertWarns("about 2.5 windows lie beyond");
        Assert.Empty(BuiltIn.Quantile(0.1).Bootstrap(x, Seeded()).Warnings);
    }

    [Fact]
    public void OneWindowThatOutweighsTheRestGetsPercentiles()
    {
        double[] x = TestData.Ar1(250, 0, 1);
        x[77] = 50;
        BootstrapResult variance = BuiltIn.Variance.Bootstrap(x, Seeded()),
            lag1 = BuiltIn.Autocorrelation(1).Bootstrap(x, Seeded());

        variance.AssertWarns("from row 77");
        Assert.InRange(variance.Interval().Lower, 0, 1);
        lag1.AssertWarns(WarningKind.UnreliableGradient);
        Assert.True(lag1.PValue(0) > 0.05);
        Assert.Empty(BuiltIn.Median.Bootstrap(x, Seeded()).Warnings);
    }

    [Fact]
    public void ATotalHasNoJackknifeBiasAndNoSubsamples()
    {
        double[] x = [.. TestData.Ar1(250, 0, 1).Select(value => value + 1)];

        Stats.TotalStatistic.Jackknife(x).AssertWarns("bias is larger");
        Stats.TotalStatistic.Subsample(x).AssertWarns("far from the estimate");
        Assert.Empty(BuiltIn.Mean.Jackknife(x).Warnings.Concat(BuiltIn.Mean.Subsample(x).Warnings));
    }

    [Fact]
    public void UnderAModelATotalGetsTheMeansIntervalTimesTheLength()
    {
        double[] x = [.. TestData.Ar1(250, 0.3, 1).Select(value => value + 1)];
        BootstrapResult total = Stats.TotalStatistic.Bootstrap(x, Scheme.Sieve(), Seeded()),
            mean = BuiltIn.Mean.Bootstrap(x, Scheme.Sieve(), Seeded());

        // The mean's centre is a mean of replicates, and the total's is the estimate.
        Close.To(250 * (mean.Interval().Lower - mean.Centre + mean.Estimate), total.Interval().Lower, 1e-10);
        Assert.Empty(total.Warnings);
    }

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
        double[] noise = TestData.Ar1(100, 0.3, 1),
            line = [.. Enumerable.Range(0, 100).Select(t => (double)t)];
        Series series = Series.FromColumns(noise, [.. TestData.Ar1(100, 0.3, 2).Select((value, t) => value + (t / 25.0))]);

        Assert.All<ResamplingResult>(
            [BuiltIn.Correlation.Bootstrap(series, Seeded()), BuiltIn.Correlation.Jackknife(series), BuiltIn.Correlation.Subsample(series)],
            result => result.AssertWarns("Column 1 of the series trends")
        );
        BuiltIn.Mean.Bootstrap(line, Seeded()).AssertWarns("trends");
    }

    [Fact]
    public void IndependentDrawsOnDependentData() =>
        Assert.All<ResamplingResult>(
            [
                BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.Iid(), Seeded()),
                BuiltIn.Median.Jackknife(TestData.Sunspots, Deletion.Subsets(), Seeded()),
                Stats.MidrangeStatistic.Subsample(TestData.Sunspots, Subsamples.Random(), Seeded()),
            ],
            result => result.AssertWarns("plainly dependent")
        );

    [Fact]
    public void ARareDummyIsNamedAndNotTakenForDependence() => Assert.All(Enumerable.Range(0, 10), seed =>
        {
            double[][] rows = [.. TestData.Ar1(120, 0, seed).Select((x, row) => (double[])[x, row is 50 or 51 ? 1 : 0])];
            BootstrapResult dummy = MMRegression.Fit(rows, TestData.Ar1(120, 0, 100 + seed)).FastRobustBootstrap(Scheme.Iid(), Seeded())[2];

            dummy.AssertWarns("rare dummy");
            Assert.DoesNotContain(dummy.Warnings, warning => warning.Contains("plainly dependent"));
        });

    [Fact]
    public void TooFewLagsInAUnitRootTest()
    {
        Assert.Contains("too few for this series", Assert.Single(UnitRoot.Test(TestData.Sunspots, lags: 1, options: Seeded()).Warnings));
        Assert.Empty(UnitRoot.Test(TestData.Column("stock-indices.csv", 0), lags: 1, options: Seeded()).Warnings);
    }

    [Fact]
    public void SoundUseIsSeldomWarnedOf()
    {
        int warned = Enumerable
            .Range(0, 200)
            .Count(seed =>
                BuiltIn.Mean.Bootstrap(TestData.Ar1(200, 0, seed), Scheme.Iid(), Seeded(2)).Warnings.Count
                    + BuiltIn.Mean.Bootstrap(TestData.Ar1(500, 0.6, seed), Seeded(2)).Warnings.Count
                > 0
            );

        // About 3% of such autoregressions look like long memory.
        Assert.InRange(warned, 0, 10);
    }
}
