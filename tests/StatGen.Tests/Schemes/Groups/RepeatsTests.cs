using MathNet.Numerics.Statistics;
using StatGen.Models;
using static StatGen.Tests.Runs;
using static StatGen.Tests.SlowSeries;

namespace StatGen.Tests;

public class RepeatsTests
{
    [Fact]
    public void RunsThatAgreeGiveNearlyTheIntervalOfOneSeriesAndNoWarning()
    {
        (double[] Values, Scheme Scheme)[] samples = [.. Enumerable.Range(0, 30).Select(seed => Repeated(new double[4], 500, seed))];
        BootstrapResult[] results = [.. samples.Select(sample => BuiltIn.Mean.Bootstrap(sample.Values, sample.Scheme, Seeded(199)))];
        IEnumerable<double> ratios = results.Zip(samples, (result, sample) =>
            result.Interval().Width / BuiltIn.Mean.Bootstrap(sample.Values, Seeded(199)).Interval().Width
        );

        Assert.InRange(ratios.Median(), 0.9, 1.15);
        Assert.InRange(results.Count(result => result.Cautions.Count > 0), 0, 2);
        Close.To(2_000 / 3.0, results.Select(result => result.EffectiveSize).Median(), 0.25);
    }

    [Fact]
    public void RunsWithLevelsOfTheirOwnGetStudentsIntervalOfTheirMeans()
    {
        (double[] x, Scheme scheme) = Repeated([-0.5, 0.3, 0, 0.6, -0.2, 0.1, 0.4, -0.6], 400, 1);
        double error = x.Chunk(400).Select(run => run.Mean()).StandardDeviation() / Math.Sqrt(8);
        BootstrapResult result = BuiltIn.Mean.Bootstrap(x, scheme, Seeded());

        Close.To(error, result.AdjustedStandardError, 0.001);
        Close.To(2 * 2.3646 * error, result.Interval().Width, 0.1);
        Assert.Equal(result.Interval(), BuiltIn.Mean.Bootstrap(x, result.Scheme, Seeded() with { MaxDegreeOfParallelism = 1 }).Interval());
    }

    [Fact]
    public void StuckChainsHoldTheirCentreAndWarn()
    {
        (double[] x, Scheme scheme) = Repeated([-4, -4, 4, 4], 1_000, 1);

        Assert.All([BuiltIn.Mean, BuiltIn.Median, Statistic.FromSeries(values => Reductions.Mean(values))], statistic =>
        {
            BootstrapResult result = statistic.Bootstrap(x, scheme, Seeded(499));

            Assert.True(result.Interval() is { Lower: < -3, Upper: > 3 });
            Assert.Equal(WarningKind.RunsDisagree, Assert.Single(result.Cautions).Kind);
        });
    }

    /// <summary>In R, posterior::rhat_basic(matrix(log(x[1:4000]), ncol = 4)) is 1.14269811906.</summary>
    [Fact]
    public void TheSplitRHatIsThatOfPosterior()
    {
        double[] x = [.. TestData.Column("latencies.csv", 0)[..4_000].Select(value => Math.Log(value))];
        BootstrapResult result = BuiltIn.Mean.Bootstrap(x, Scheme.Repeats(x.Select((_, row) => row / 1_000)), Seeded());

        Close.To(1.14269811906, RunWarnings.SplitRHat(x, result.Calibration.Plan.Repeats!.Within.Strata), 1e-10);
        Assert.Contains(result.Remarks, remark => remark.Finding.Contains("1.14", StringComparison.Ordinal));
    }

    [Fact]
    public void AWarmUpComesBackAsTheFirstSettledRowOfEachRun()
    {
        (double[] settled, _) = Repeated(new double[4], 500, 2);

        // The runs' rows are interleaved.
        double[] x = [.. Enumerable.Range(0, 2_000).Select(row => settled[(row % 4 * 500) + (row / 4)] + (row / 4 < 40 ? 6 : 0))];
        BootstrapResult result = BuiltIn.Median.Bootstrap(x, Scheme.Repeats(x.Select((_, row) => row % 4)), Seeded(199));

        IReadOnlyList<int> rows = Assert.Single(result.Cautions, warning => warning.Kind == WarningKind.WarmUp).Rows;

        Assert.InRange(rows[0] / 4, 40, 50);
        Assert.Equal(Enumerable.Range(rows[0] / 4 * 4, 4), rows);
    }

    [Theory]
    [InlineData(10, 15, 1, 12.0)]
    [InlineData(8, 400, 120, 0.6)]
    public void AWarmUpIsFoundInShortRunsAndWhereItIsLongAndMild(int runs, int rows, int length, double height)
    {
        (double[] settled, Scheme scheme) = Repeated(new double[runs], rows, 4);
        double[] x = [.. settled.Select((value, row) => value + (row % rows < length ? height : 0))];

        Warning warning = Assert.Single(BuiltIn.Mean.Bootstrap(x, scheme, Seeded(199)).Cautions, each => each.Kind == WarningKind.WarmUp);

        Assert.InRange(warning.Rows[0], 0.8 * length, (1.2 * length) + 1);
    }

    [Fact]
    public void SlowFrozenAndUnevenRunsAreEachCalledWhatTheyAre()
    {
        (double[] x, Scheme scheme) = Repeated(new double[4], 300, 5);
        double[] slow = [.. Enumerable.Range(0, 4).SelectMany(seed => TestData.Ar1(300, 0.997, seed))];
        var uneven = Scheme.Repeats(x.Select((_, row) => Math.Max(0, (row - 1_050) / 30)));

        Assert.All([BuiltIn.Mean, BuiltIn.StandardDeviation], statistic =>
            statistic.Bootstrap(slow, scheme, Seeded(199)).AssertWarns("run them longer")
        );
        BuiltIn.Mean.Bootstrap([.. x.Select((value, row) => row / 300 == 2 ? 0 : value)], scheme, Seeded(199)).AssertWarns("(Run 2)");
        IEnumerable<BootstrapResult> agreeing = Enumerable
            .Range(0, 20)
            .Select(seed => BuiltIn.Mean.Bootstrap(TestData.Ar1(x.Length, 0, seed), uneven, Seeded(199)));
        Assert.InRange(agreeing.Count(result => result is { Cautions: [], Notes: [{ Kind: WarningKind.TooFewBlocks }] }), 18, 20);
    }

    [Fact]
    public void OneChainThatLeavesItsStartIsCutWhereItHasSettled()
    {
        double[] x = [.. TestData.Ar1(2_000, 0.5, 3).Select((value, t) => value + (30 * Math.Exp(-t / 20.0)))];

        Warning warning = Assert.Single(BuiltIn.Mean.Bootstrap(x, Seeded(199)).Cautions, warning => warning.Kind == WarningKind.WarmUp);

        // The start has faded to 2.5 by row 50, and to 0.02 by row 150.
        Assert.InRange(Assert.Single(warning.Rows), 50, 150);
        Assert.Empty(BuiltIn.Mean.Bootstrap(x[warning.Rows[0]..], Seeded(199)).Cautions);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(300, false)]
    public void OneSpikeIsAWarmUpOnlyAtTheStart(int row, bool isWarmUp)
    {
        double[] x = TestData.Ar1(2_000, 0.5, 3);
        x[row] = 5_000;

        Assert.Equal(isWarmUp, BuiltIn.Median.Bootstrap(x, Seeded(199)).Cautions.Any(warning => warning.Kind == WarningKind.WarmUp));
    }

    [Fact]
    public void EachResampleIsMadeOfWholeRunsOfUnevenLengths()
    {
        int[] runs = [.. Enumerable.Repeat(0, 30), .. Enumerable.Repeat(1, 50), .. Enumerable.Repeat(2, 70)];
        var remainder = Statistic.FromSeries(x => (x.Count(0.0) % 30) + (x.Count(1.0) % 50) + (x.Count(2.0) % 70));
        var drawn = Statistic.FromSeries(x => (x.Count(0.0) / 30) + (x.Count(1.0) / 50) + (x.Count(2.0) / 70));
        double[] labels = [.. runs.Select(run => (double)run)];

        Assert.All(remainder.Bootstrap(labels, Scheme.Repeats(runs), Seeded(99)).Replicates.ToArray(), value => Assert.Equal(0, value));
        Assert.All(drawn.Bootstrap(labels, Scheme.Repeats(runs), Seeded(99)).Replicates.ToArray(), value => Assert.Equal(3, value));
    }

    [Fact]
    public void ARegressionAndBCaTakeRepeats()
    {
        (double[] y, Scheme scheme) = Repeated([-1, 0, 2, 1, -2], 200, 1);
        RegressionBootstrapResult fit = OlsRegression.Fit(TestData.Ar1(1_000, 0, 7), y).Bootstrap(scheme, Seeded());

        Close.To(Math.Sqrt(2.5 / 5), fit[0].AdjustedStandardError, 0.15);
        Assert.InRange(fit[1].AdjustedStandardError, 0.03, 0.1);
        Assert.True(BuiltIn.Mean.Bootstrap(y, scheme, Seeded()).Interval(0.9, IntervalMethod.BCa) is { Lower: < -0.7, Upper: > 0.7 });
    }

    [Fact]
    public void WhatCannotWorkIsRefusedWithItsCause()
    {
        (double[] x, Scheme scheme) = Repeated([0, 0], 50, 1);

        AssertRefuses("ids", "one run", () => BuiltIn.Mean.Bootstrap(x, Scheme.Repeats(new int[100])));
        AssertRefuses("ids", "100 labels", () => BuiltIn.Mean.Bootstrap(x[1..], scheme));
        AssertRefuses("within", "a run needs", () => Scheme.Repeats(new int[100], Scheme.Sieve()));
        AssertRefuses("options", "ResampleSize", () => BuiltIn.Mean.Bootstrap(x, scheme, new() { ResampleSize = 50 }));
        Assert.Contains(
            "both runs and blocks",
            Assert
                .ThrowsAny<ArgumentException>(() => BuiltIn.Mean.Bootstrap(x, scheme, Seeded()).Interval(0.9, IntervalMethod.Studentized))
                .Message,
            StringComparison.Ordinal
        );
    }
}
