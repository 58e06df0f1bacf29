using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using StatGen.Studies;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public partial class CalibratedIntervalTests
{
    private static readonly double[] Dax = TestData.DaxLogReturns;

    /// <summary>Fieller's interval is exact for a ratio of normal means. It reaches further up than a slope explains.</summary>
    [Fact]
    public void ARatioWhoseDenominatorMayBeNearZeroFallsBackAndFollowsFieller()
    {
        double[] closes = TestData.Column("stock-indices.csv", 1);
        double[] ftse = [.. closes.Skip(1).Zip(closes, (today, yesterday) => Math.Log(today / yesterday))];
        double share = 1.96 * 1.96 / ftse.Length;
        double a = Math.Pow(ftse.Mean(), 2) - (share * ftse.Variance()),
            b = (Dax.Mean() * ftse.Mean()) - (share * Dax.Covariance(ftse)),
            c = Math.Pow(Dax.Mean(), 2) - (share * Dax.Variance());
        double root = Math.Sqrt((b * b) - (a * c));

        BootstrapResult result = RatioOfMeansStatistic.Bootstrap(Series.FromColumns(Dax, ftse), Scheme.Iid(), Seeded(9999));

        Close.To([(b - root) / a, (b + root) / a], [result.Interval().Lower, result.Interval().Upper], 0.3);
        result.AssertWarns("may be near 0");
    }

    [Fact]
    public void ARatioWhoseDenominatorIsFarFromZeroStaysCalibrated()
    {
        Series pairs = Series.FromColumns(Dax, [.. TestData.SineNoise(Dax.Length).Select(value => value + 0.2)]);

        Assert.DoesNotContain(RatioOfMeansStatistic.Bootstrap(pairs, Seeded()).Cautions, warning =>
            warning.Kind == WarningKind.UnreliableGradient
        );
    }

    [Statistic(Columns = 2)]
    internal static double RatioOfMeans(Empirical f) => f.Mean(x => x[0, 0]) / f.Mean(x => x[0, 1]);

    [Fact]
    public void OnIndependentSymmetricDataTheMeanHasStudentsInterval()
    {
        double[] half = TestData.SineNoise(100);
        double[] x = [.. half, .. half.Select(value => -value)];
        double margin = StudentT.InvCDF(0, 1, 199, 0.975) * x.StandardDeviation() / Math.Sqrt(200);

        BootstrapResult result = BuiltIn.Mean.Bootstrap(x, Scheme.Iid(), Seeded(99_999));

        // Empirical likelihood differs from Student's interval by terms of the order t^2 / n, which is 2%.
        Close.To([-margin, margin], [result.Interval().Lower, result.Interval().Upper], 0.02);
        Close.To(x.StandardDeviation() / Math.Sqrt(200), result.AdjustedStandardError, 1e-9);
        Close.To(199, result.EffectiveSize, 1e-9);
    }

    [Theory]
    [InlineData(0.5, 85, 116)]
    [InlineData(0.1, 12, 29)]
    public void OnIndependentDataAQuantileHasTheIntervalOfItsOrderStatistics(double p, int lowerRank, int upperRank)
    {
        // With each value equal to its rank, the exact binomial interval runs between these ranks.
        double[] noise = TestData.SineNoise(200);
        double[] ranks = [.. noise.Select(value => (double)noise.Count(other => other <= value))];

        (double lower, double upper) = BuiltIn.Quantile(p).Bootstrap(ranks, Scheme.Iid(), Seeded()).Interval();

        Close.To([lowerRank, upperRank], [lower, upper], 0, absolute: 2);
    }

    [Fact]
    public void AQuantilesIntervalFollowsAChangeOfScale()
    {
        double[] x = TestData.Ar1(2_000, 0.5, 3);
        Interval plain = BuiltIn.Quantile(0.05).Bootstrap(x, Scheme.CircularBlock(20), Seeded()).Interval();

        Interval ofPowers = BuiltIn.Quantile(0.05).Bootstrap(Array.ConvertAll(x, Math.Exp), Scheme.CircularBlock(20), Seeded()).Interval();

        Close.To([plain.Lower, plain.Upper], [Math.Log(ofPowers.Lower), Math.Log(ofPowers.Upper)], 1e-3);
    }

    [Fact]
    public void OnRealReturnsTheIntervalsOfRiskAreLopsidedAndInRange()
    {
        BootstrapResult variance = BuiltIn.Variance.Bootstrap(Dax, Seeded());
        BootstrapResult shortfall = ShortfallStatistic.Bootstrap(Dax, Seeded());

        Assert.All([variance, shortfall], result => Assert.Equal(IntervalMethod.Calibrated, result.DefaultIntervalMethod));
        Assert.InRange(variance.Interval().Lower, 0.3 * variance.Estimate, variance.Estimate);
        Assert.True(variance.Interval().Upper - variance.Estimate > 1.5 * (variance.Estimate - variance.Interval().Lower));
        Assert.True(shortfall.Estimate - shortfall.Interval().Lower > 1.5 * (shortfall.Interval().Upper - shortfall.Estimate));
        Assert.InRange(KurtosisStatistic.Bootstrap(Dax, Seeded()).Interval().Lower, 1, 9);
    }

    [Fact]
    public void ClusteredVolatilityLengthensTheBlocksOfAVarianceButNotOfAMean()
    {
        double[] x = RandomProcess.Garch(0.04, 0.08, 0.88).Simulate(2_000, 1);

        Assert.True(BuiltIn.Variance.Bootstrap(x, Seeded(99)).BlockLength > 2 * BuiltIn.Mean.Bootstrap(x, Seeded(99)).BlockLength);
    }

    [Theory]
    [InlineData(0.95)]
    [InlineData(0.9999)]
    public void NoEndLeavesTheRangeOfItsStatistic(double level)
    {
        Statistic lambda = Statistic.FromSeries(x => x.ToArray().PopulationVariance());
        foreach (int seed in Enumerable.Range(0, 12))
        {
            double[] x = [.. TestData.Ar1(60, 0.8, seed).Select(Math.Exp)];
            foreach (Scheme? scheme in (Scheme?[])[null, Scheme.Stationary(), Scheme.Sieve()])
            {
                Assert.All([BuiltIn.Variance, lambda], variance => Assert.True(Ends(variance).Lower >= 0));
                Assert.All([Ends(ShareAboveStatistic(8)).Lower, Ends(ShareAboveStatistic(0.1)).Upper], end => Assert.InRange(end, 0, 1));
                Assert.True(Ends(KurtosisStatistic).Lower >= 1 - 1e-9);

                Interval Ends(Statistic statistic) => statistic.Bootstrap(x, scheme, Seeded(199)).Interval(level);
            }
        }
    }

    [Fact]
    public void AnAutocorrelationsIntervalStopsAtOne() =>
        Assert.Equal(1, BuiltIn.Autocorrelation(1).Bootstrap(TestData.Ar1(100, 0.97, 2), Seeded()).Interval(0.999).Upper);

    [Fact]
    public void TwoSpikesLeaveALowerEndThatTheDataAllows()
    {
        double[] x = TestData.SineNoise(100);
        (x[20], x[70]) = (100, 100);

        BootstrapResult result = BuiltIn.Mean.Bootstrap(x, Seeded(9_999));

        Assert.InRange(result.Interval().Lower, -1, result.Estimate);
        Assert.InRange(result.Interval().Upper, result.Estimate, 15);
        result.AssertWarns(WarningKind.HeavyTails);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void AShareBelowTheMeanHasAnIntervalOfShares(bool isTied)
    {
        double[] noise = TestData.SineNoise(100);
        double[] tied = [.. noise.Select(value => 1.0 + (noise.Count(other => other < value) / 20))];

        BootstrapResult result = ShareBelowMeanStatistic.Bootstrap(isTied ? tied : noise, Seeded());

        Assert.InRange(result.Interval().Lower, 0.2, result.Estimate);
        Assert.InRange(result.Interval().Upper, result.Estimate, 0.8);
        Assert.Equal(isTied, result.Cautions.Any(warning => warning.Kind == WarningKind.UnreliableGradient));
    }

    [Fact]
    public void RawMomentsGiveTheIntervalOfTheCentralForm()
    {
        double[] x = RandomProcess.Ar([0.3], 290).Simulate(1_000, 2);
        Interval central = KurtosisStatistic.Bootstrap(x, Seeded()).Interval();

        Interval raw = RawKurtosisStatistic.Bootstrap(x, Seeded()).Interval();

        Close.To([central.Lower, central.Upper], [raw.Lower, raw.Upper], 1e-3);
        Assert.InRange(raw.Width, 0.5, 0.9);
    }

    [Fact]
    public void AnOutputIsNotWidenedByThoseBesideIt()
    {
        double[] x = RandomProcess.Garch(0.04, 0.08, 0.88).Simulate(2_000, 1);
        BootstrapResult alone = BuiltIn.SharpeRatio().Bootstrap(x, Seeded(99_999));

        VectorBootstrapResult three = SummaryStatistic.Bootstrap(x, Seeded(99_999));

        Assert.True(three["Sharpe"].BlockLength > 2 * alone.BlockLength);
        Close.To(alone.AdjustedStandardError, three["Sharpe"].AdjustedStandardError, 1e-9);
        Close.To(
            [alone.Interval().Lower, alone.Interval().Upper],
            [three["Sharpe"].Interval().Lower, three["Sharpe"].Interval().Upper],
            0,
            0.02 * alone.Interval().Width
        );
        Assert.Contains("calibrated", three.ToString(), StringComparison.Ordinal);
    }

    [Fact]
    public void BoundsAndPValuesFollowOneRule() =>
        Assert.All([BuiltIn.Variance, BuiltIn.SharpeRatio(), BuiltIn.Quantile(0.05), ShortfallStatistic], statistic =>
        {
            BootstrapResult result = statistic.Bootstrap(Dax, Seeded());
            (double lower, double upper) = result.Interval(0.9);
            double value = (lower + result.Estimate) / 2;

            Close.To(
                [lower, upper],
                [result.Interval(0.95, Alternative.Greater).Lower, result.Interval(0.95, Alternative.Less).Upper],
                1e-9
            );

            // The ends of a quantile step from value to value, so its p-value passes 0.1 at them and need not equal it.
            double hair = 1e-6 * (upper - lower);
            Assert.All([lower, upper], end => Assert.InRange(result.PValue(end), 0.1 - 1e-5, LargestPValueAt(end)));
            Assert.All([result.PValue(lower - hair), result.PValue(upper + hair)], p => Assert.InRange(p, 0.07, 0.1));
            Close.To(2 * result.PValue(value, Alternative.Greater), result.PValue(value), 1e-12);

            // A range of levels share an end that rests on the last replicate. Its p-value is that of the lowest of them.
            double LargestPValueAt(double end) =>
                end == result.Replicates.ToArray().Min() || end == result.Replicates.ToArray().Max()
                    ? 1 - ((Enumerable.Range(500, 401).First(level => result.Interval(level / 1000.0).Contains(end)) - 1) / 1000.0)
                    : 0.13;
        });

    /// <summary>The sign test is exact for a median of independent values, and the quartile is no limit to it.</summary>
    [Theory]
    [InlineData(43)]
    [InlineData(47)]
    public void FarPValuesOfAMedianAreNearTheSignTests(int below)
    {
        double[] x = TestData.Ar1(60, 0, 1);
        double value = x.Order().Skip(below - 1).Take(2).Average();
        double exact = 2 * MathNet.Numerics.Distributions.Binomial.CDF(0.5, x.Length, x.Length - below);

        Assert.All([BuiltIn.Median, Statistic.FromSeries(values => values.ToArray().Median())], median =>
            Assert.InRange(median.Bootstrap(x, Scheme.Iid(), Seeded()).TwoSidedTail(value), exact / 30, exact * 30)
        );
    }

    [Fact]
    public void TwoBlocksAndAHighLevelStillGiveAnInterval()
    {
        double[] x = TestData.SineNoise(60);
        foreach (Statistic median in (Statistic[])[BuiltIn.Median, Statistic.FromSeries(values => values.ToArray().Median())])
        {
            (double lower, double upper) = median.Bootstrap(x, Scheme.CircularBlock(30), Seeded()).Interval(0.9995);

            Assert.InRange(lower, -1, x.Median());
            Assert.InRange(upper, x.Median(), 1);
        }

        // On one degree of freedom Student's t is Cauchy's distribution.
        Close.To(Math.Tan(Math.PI * (0.99975 - 0.5)), Student.Quantile(1, 0.99975), 1e-5);
    }

    [Fact]
    public void AFinishedResultNeverChanges()
    {
        double[] x = TestData.Ar1(80, 0.3, 1);
        double[] weight = [1];
        Statistic[] statistics =
        [
            ScaledStatistic(() => weight[0]),
            Statistic.FromSeries(values => weight[0] * values.ToArray().Variance()),
        ];
        IntervalMethod[] methods =
        [
            IntervalMethod.Calibrated,
            IntervalMethod.WidenedPercentile,
            IntervalMethod.BoundedBasic,
            IntervalMethod.BCa,
        ];
        Interval[] expected = [.. statistics.Select(statistic => statistic.Bootstrap(x, Seeded())).SelectMany(Intervals)];
        BootstrapResult[] finished = [.. statistics.Select(statistic => statistic.Bootstrap(x, Seeded()))];
        BootstrapResult tooShortForAJackknife = statistics[1].Bootstrap(x, Seeded(99));

        weight[0] = -50;

        Assert.Equal(expected, finished.SelectMany(Intervals));
        Assert.Throws<InvalidOperationException>(() => tooShortForAJackknife.Interval(0.9, IntervalMethod.BCa));

        IEnumerable<Interval> Intervals(BootstrapResult result) => methods.Select(method => result.Interval(0.999, method));
    }

    [Statistic]
    private static double Scaled(Empirical f, Func<double> weight) => weight() * f.Variance(x => x[0]);

    [Statistic]
    private static double Shortfall(Empirical f)
    {
        double edge = f.Quantile(x => x[0], 0.05);
        return f.Mean(x => x[0] <= edge ? x[0] : 0) / 0.05;
    }

    [Statistic]
    private static double Kurtosis(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Pow(x[0] - mean, 4)) / Math.Pow(f.Variance(x => x[0]), 2);
    }

    [Statistic]
    private static double RawKurtosis(Empirical f)
    {
        (double m1, double m2) = (f.Mean(x => x[0]), f.Mean(x => x[0] * x[0]));
        (double m3, double m4) = (f.Mean(x => Math.Pow(x[0], 3)), f.Mean(x => Math.Pow(x[0], 4)));
        return (m4 - (4 * m1 * m3) + (6 * m1 * m1 * m2) - (3 * Math.Pow(m1, 4))) / Math.Pow(m2 - (m1 * m1), 2);
    }

    [Statistic]
    private static double ShareAbove(Empirical f, double limit) => f.Mean(x => x[0] > limit ? 1 : 0);

    [Statistic]
    private static double ShareBelowMean(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => x[0] < mean ? 1 : 0);
    }

    [Statistic]
    private static (double Mean, double Deviation, double Sharpe) Summary(Empirical f)
    {
        (double mean, double deviation) = (f.Mean(x => x[0]), Math.Sqrt(f.Variance(x => x[0])));
        return (mean, deviation, mean / deviation);
    }
}
