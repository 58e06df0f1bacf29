using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class IntervalTests
{
    private static readonly double[] X = TestData.Ar1(200, 0.4, 1);

    [Theory]
    [InlineData(7)]
    [InlineData(0.1)]
    public void AConstantSeriesGivesAPointAndAWarning(double value)
    {
        double[] x = [value, value, value, value];

        foreach (
            Scheme? scheme in (Scheme?[])
                [null, Scheme.TaperedBlock(2), Scheme.Stationary(), .. SchemeNames.Cast<string>().Select(name => SchemeOf(name, 2))]
        )
        {
            BootstrapResult result = BuiltIn.Mean.Bootstrap(x, scheme, Seeded());

            Assert.All([result.Interval(), .. Enum.GetValues<IntervalMethod>().Select(method => result.Interval(0.95, method))], interval =>
                Assert.Equal(new(value, value), interval)
            );
            Assert.Equal((0, 0, 1), (result.StandardError, result.Bias, result.PValue(value)));
            result.AssertWarns("Every replicate equals");
        }

        Assert.All<ResamplingResult>([BuiltIn.Mean.Jackknife(x), BuiltIn.Mean.Subsample(x), BuiltIn.Median.Bootstrap(x)], result =>
            Assert.Equal(new(value, value), result.Interval())
        );
    }

    [Fact]
    public void OneRowIsAConstantSeries() =>
        Assert.All(Enum.GetValues<IntervalMethod>(), method =>
            Assert.Equal(new(3, 3), BuiltIn.Mean.Bootstrap([3.0], Seeded()).Interval(0.9, method))
        );

    [Fact]
    public void TheQuantileRuleSurvivesRoundingOfTheLevel()
    {
        foreach (int count in (int[])[999, 1000])
        {
            BootstrapResult result = BuiltIn.Mean.Bootstrap(X, Seeded(count));
            double[] sorted = [.. result.Replicates.ToArray().Order()];
            (double lower, double upper) = result.Interval(0.9, IntervalMethod.Percentile);

            Close.To(
                [sorted.QuantileCustom(0.05, QuantileDefinition.R6), sorted.QuantileCustom(0.95, QuantileDefinition.R6)],
                [lower, upper],
                1e-12
            );
            Assert.Equal((50, 50), (sorted.Count(value => value <= lower), sorted.Count(value => value >= upper)));
        }
    }

    [Fact]
    public void EachMethodFollowsItsFormulaAndPivotsOnTheCentre()
    {
        var run = new BootstrapRun(Stats.Lag1Statistic.Definition.Bind(TestData.Sunspots), Scheme.MovingBlock(10), Seeded());
        BootstrapResult result = run.Execute()[0];
        (double t, double c, (double se, double[] errors)) = (result.Estimate, result.Centre, result.Calibration.StandardErrors(0));
        double[] replicates = result.Replicates.ToArray(),
            pivots = [.. replicates.Zip(errors, (replicate, error) => (replicate - c) / error)];
        double symmetric = Q(pivots.Select(Math.Abs), 0.9),
            normal = 1.6448536269514722 * replicates.StandardDeviation();
        double widened = Normal.CDF(0, 1, -Math.Sqrt(result.Calibration.Understatement * 11.9 / 10.9) * StudentT.InvCDF(0, 1, 10.9, 0.95));

        AssertEnds(IntervalMethod.Basic, t + c - Q(replicates, 0.95), t + c - Q(replicates, 0.05));
        AssertEnds(IntervalMethod.Normal, t + c - replicates.Mean() - normal, t + c - replicates.Mean() + normal);
        AssertEnds(IntervalMethod.Studentized, t - (se * Q(pivots, 0.95)), t - (se * Q(pivots, 0.05)));
        AssertEnds(IntervalMethod.SymmetricStudentized, t - (se * symmetric), t + (se * symmetric));
        AssertEnds(IntervalMethod.WidenedPercentile, Q(replicates, widened), Q(replicates, 1 - widened));

        static double Q(IEnumerable<double> values, double p) => values.QuantileCustom(p, QuantileDefinition.R6);

        void AssertEnds(IntervalMethod method, double lower, double upper)
        {
            Close.To([lower, upper], [result.Interval(0.9, method).Lower, result.Interval(0.9, method).Upper], 1e-9);
            Close.To(
                [lower, double.PositiveInfinity],
                [result.Interval(0.95, method, Alternative.Greater).Lower, result.Interval(0.95, method, Alternative.Greater).Upper],
                1e-9
            );
            Close.To(
                [double.NegativeInfinity, upper],
                [result.Interval(0.95, method, Alternative.Less).Lower, result.Interval(0.95, method, Alternative.Less).Upper],
                1e-9
            );
        }
    }

    [Theory]
    [InlineData("block sums")]
    [InlineData("inlined")]
    [InlineData("helper")]
    [InlineData("equation")]
    [InlineData("counted")]
    [InlineData("foreach")]
    [InlineData("scratch span")]
    public void EveryFormHasTheSameDefault(string lowering)
    {
        BootstrapResult result = new VectorStatistic(Stats.ByLowering[lowering]).Bootstrap(X, Seeded())[0];

        Assert.Equal(IntervalMethod.Calibrated, result.DefaultIntervalMethod);
        Assert.Equal(result.Interval(0.8, IntervalMethod.Calibrated), result.Interval(0.8));
    }

    [Fact]
    public void WithNoGradientAStudentizedIntervalNamesThoseThatWork() =>
        AssertRefuses("method", "Percentile, WidenedPercentile, Basic, Normal and BCa", () =>
            BuiltIn.Median.Bootstrap(X, Seeded()).Interval(0.95, IntervalMethod.Studentized)
        );

    [Fact]
    public void ReplicatesWithNoSpreadDoNotSpoilTheDefault()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap([0.0, 0, 0, 0, 0, 0, 0, 12], Scheme.Iid(), Seeded());

        Assert.Equal(0, result.Interval().Lower);
        Assert.InRange(result.Interval().Upper, 3, 12);
        result.AssertWarns("only 8 windows");
        Assert.Equal(double.PositiveInfinity, result.Interval(0.95, IntervalMethod.Studentized).Upper);
        result.AssertWarns("infinitely far out");
    }

    [Fact]
    public void WithFewBlocksWidenedPercentilesGoOnPastTheReplicates()
    {
        var run = new BootstrapRun(Statistic.FromSeries(x => x.ToArray().Average()).Definition.Bind(X), Scheme.CircularBlock(50), Seeded());
        BootstrapResult result = run.Execute()[0];
        double z = Math.Sqrt(result.Calibration.Understatement * 4 / 3) * StudentT.InvCDF(0, 1, 3, 0.995),
            median = result.Quantile(0.5);

        double upper = result.Interval(0.99, IntervalMethod.WidenedPercentile).Upper;

        Close.To(median + ((result.Quantile(0.995) - median) * z / Normal.InvCDF(0, 1, 0.995)), upper, 1e-9);
    }

    [Fact]
    public void TheLevelNextToOneHasFiniteEnds()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(TestData.Sunspots, Seeded());
        Interval normal = result.Interval(Math.BitDecrement(1.0), IntervalMethod.Normal);

        // The normal quantile with 2^-53 above it.
        Close.To(result.CorrectedEstimate + (8.209536 * result.StandardError), normal.Upper, 1e-6);
        Assert.Equal(result.Replicates.ToArray().Max(), result.Interval(Math.BitDecrement(1.0), IntervalMethod.BCa).Upper);
    }

    [Fact]
    public void AnEndOnTheLastReplicateIsWarnedOf()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(X, Seeded(99));

        result.Interval(0.95, IntervalMethod.Percentile);
        Assert.Empty(result.Warnings);
        result.Interval(0.99, IntervalMethod.Percentile);
        result.AssertWarns("99% interval rests on the most extreme of 99");
    }

    [Theory]
    [InlineData(95)]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(double.NaN)]
    public void ALevelLiesBetweenZeroAndOne(double level) =>
        Assert.All<ResamplingResult>([BuiltIn.Mean.Bootstrap(X, Seeded()), BuiltIn.Mean.Jackknife(X), BuiltIn.Mean.Subsample(X)], result =>
            AssertRefuses("level", "such as 0.95", () => result.Interval(level))
        );

    [Theory]
    [InlineData(Alternative.TwoSided)]
    [InlineData(Alternative.Less)]
    [InlineData(Alternative.Greater)]
    public void APValueInvertsTheDefaultInterval(Alternative alternative) =>
        Assert.All([BuiltIn.Mean, Stats.MidrangeStatistic, BuiltIn.Quantile(0.4)], statistic =>
        {
            BootstrapResult result = statistic.Bootstrap(X, Scheme.MovingBlock(8), Seeded(9_999));
            (double lower, double upper) = result.Interval(0.9, alternative);
            (double end, double outwards) = double.IsFinite(lower) ? (lower, -1e-6) : (upper, 1e-6);

            Assert.InRange(result.PValue(end + outwards, alternative), 0, 0.1003);
            Assert.InRange(result.PValue(end - outwards, alternative), 0.0997, 1);
        });

    [Fact]
    public void APValueIsNeverZeroAndCountsTiesWithinRounding()
    {
        Assert.Equal(0.01, BuiltIn.Mean.Bootstrap(X, Seeded(99)).PValue(-100, Alternative.Greater));
        Assert.Equal(0.01, BuiltIn.Mean.Bootstrap(X, Seeded(99)).PValue(100));
        Assert.Equal(0.01, BuiltIn.Median.Bootstrap(X, Seeded(99)).PValue(100, Alternative.Less));
        Assert.Equal(0.75, new ReplicateSet([0.1 + 0.2, 0.3, 0]).PValue(0.1 + 0.2, Alternative.Greater, 1e-15));
    }

    [Fact]
    public void TheDistributionFunctionCountsReplicates()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap([0.1, 0.1, 0.4], Scheme.Iid(), Seeded(20_000));

        Close.To(
            [0, 8 / 27.0, 20 / 27.0, 1],
            [result.Cdf(0.09), result.Cdf(0.1), result.Cdf(0.2), result.Cdf(0.4)],
            0,
            absolute: 4 * 0.5 / Math.Sqrt(20_000)
        );
    }

    [Fact]
    public void SeveralOutputsHaveACovariance()
    {
        VectorBootstrapResult line = Stats.LineStatistic.Bootstrap(
            Series.FromColumns([.. X.Select(value => value + 3)], TestData.Ar1(200, 0, 2)),
            Seeded()
        );

        Close.To(line[0].Replicates.ToArray().Covariance(line[1].Replicates.ToArray()), line.Covariance[0, 1], 1e-10);
        Close.To(line["Beta"].Variance, line.Covariance[1, 1], 1e-12);
        Assert.Contains(
            $"{line["Beta"].Interval()}",
            line.ToString().Split(Environment.NewLine).Single(row => row.StartsWith("  Beta", StringComparison.Ordinal)),
            StringComparison.Ordinal
        );
    }

    [Theory]
    [InlineData(0.815113, 0.02468, "0.8151")]
    [InlineData(1000000046.593, 5.4, "1000000046.6")]
    [InlineData(123456.7, 5000, "123457")]
    [InlineData(-1.23456e-12, 1e-12, "-1.235E-12")]
    [InlineData(0, 0, "0")]
    [InlineData(double.NaN, double.NaN, "NaN")]
    public void ReportsShowTheDigitsThatMatter(double value, double uncertainty, string expected) =>
        Assert.Equal(expected, Digits.Of(value, uncertainty));
}
