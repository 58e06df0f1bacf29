using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>Tables must not cost accuracy.</summary>
public class AccuracyTests
{
    [Fact]
    public void AnOffsetDoesNotChangeAVariance() => Close.To(2.0 / 3, BuiltIn.Variance.Evaluate([1e9 + 1, 1e9 + 2, 1e9 + 3]), 1e-15);

    [Theory]
    [MemberData(nameof(SchemeNames), MemberType = typeof(Runs))]
    public void AnOffsetDoesNotChangeReplicatesOrIntervals(string scheme)
    {
        // Eighths survive the addition of 1e9 exactly.
        double[] x = [.. TestData.Sunspots.Select(value => Math.Round(8 * value) / 8)],
            shifted = [.. x.Select(value => value + 1e9)];

        BootstrapResult expected = Stats.Lag1Statistic.Bootstrap(x, SchemeOf(scheme, 10), Seeded()),
            actual = Stats.Lag1Statistic.Bootstrap(shifted, SchemeOf(scheme, 10), Seeded());

        Close.To(expected.Replicates.Span, actual.Replicates.Span, 1e-13);
        Close.To(expected.Interval().Width, actual.Interval().Width, 1e-6);
        Close.To(
            BuiltIn.Mean.Bootstrap(x, SchemeOf(scheme, 10), Seeded()).Interval().Width,
            BuiltIn.Mean.Bootstrap(shifted, SchemeOf(scheme, 10), Seeded()).Interval().Width,
            1e-6
        );
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e9)]
    [InlineData(1e-60)]
    [InlineData(1e60)]
    public void ResultsScaleWithTheUnits(double unit)
    {
        double[] x = TestData.Ar1(200, 0.5, 1),
            scaled = [.. x.Select(value => value * unit)];

        foreach (
            (Statistic statistic, int power) in (ReadOnlySpan<(Statistic, int)>)
                [(BuiltIn.Mean, 1), (BuiltIn.Variance, 2), (BuiltIn.Median, 1), (Stats.Lag1Statistic, 0), (Stats.SkewnessStatistic, 0)]
        )
        {
            BootstrapResult expected = statistic.Bootstrap(x, Seeded()),
                actual = statistic.Bootstrap(scaled, Seeded());

            Assert.Equal(expected.Scheme, actual.Scheme);
            Assert.Equal(expected.Warnings.Count, actual.Warnings.Count);
            Close.To(expected.StandardError * Math.Pow(unit, power), actual.StandardError, 1e-9);
            Close.To(expected.Interval().Width * Math.Pow(unit, power), actual.Interval().Width, 1e-6);
        }
    }

    [Fact]
    public void AnOffsetAtTheEdgeOfPrecisionLeavesAnIntervalItsWidth()
    {
        double[] x = [.. TestData.Ar1(5_000, 0, 1).Select(value => Math.Round(140 * value))];

        Close.To(
            BuiltIn.Mean.Bootstrap(x, Seeded()).Interval().Width,
            BuiltIn.Mean.Bootstrap([.. x.Select(value => value + 1e15)], Seeded()).Interval().Width,
            0,
            absolute: 0.5
        );
    }

    [Theory]
    [InlineData(1e300)]
    [InlineData(1e-300)]
    public void UnitsWhoseSquaresOverflowKeepTheStandardErrorAndAreWarnedOf(double unit)
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(
            [.. TestData.Sunspots.Select(value => value * unit)],
            Scheme.CircularBlock(10),
            Seeded()
        );

        Close.To(
            unit * BuiltIn.Mean.Bootstrap(TestData.Sunspots, Scheme.CircularBlock(10), Seeded()).StandardError,
            result.StandardError,
            1e-12
        );
        Assert.InRange(result.Interval().Width / result.StandardError, 3, 6);
        result.AssertWarns("Change its units");
    }

    [Theory]
    [MemberData(nameof(SchemeNames), MemberType = typeof(Runs))]
    public void ReplicatesThatMissAHugeValueStayExact(string scheme)
    {
        double[] x = [.. TestData.Ar1(101, 0, 1).Select(value => 0.1 + (value / 100))];
        x[20] = 1e12;

        foreach (Statistic statistic in (Statistic[])[BuiltIn.Mean, BuiltIn.StandardDeviation])
        {
            PlainResamples.AssertSameAsBootstrap(statistic.Definition, x, SchemeOf(scheme, 5), Seeded(200), tolerance: 1e-14);
            Assert.Contains(statistic.Bootstrap(x, SchemeOf(scheme, 5), Seeded(200)).Replicates.ToArray(), value => value < 1);
        }
    }

    [Fact]
    public void SoDoThoseOfTheJackknifeAndOfTaperedBlocks()
    {
        double[] x = [.. TestData.Ar1(101, 0, 1).Select(value => 0.1 + (value / 100))],
            wild = [.. x];
        wild[20] = 1e12;

        Close.To(x.Where((_, t) => t != 20).Average(), BuiltIn.Mean.Jackknife(wild, Deletion.One()).Replicates.Span[20], 1e-14);
        (double Tame, double Wild)[] missing = [.. Tapered(x).Zip(Tapered(wild)).Where(pair => pair.Second < 1)];
        Assert.NotEmpty(missing);
        Assert.All(missing, pair => Close.To(pair.Tame, pair.Wild, 1e-14));

        static double[] Tapered(double[] series) => BuiltIn.Mean.Bootstrap(series, Scheme.TaperedBlock(9), Seeded()).Replicates.ToArray();
    }

    [Theory]
    [MemberData(nameof(SchemeNames), MemberType = typeof(Runs))]
    public void OnlyReplicatesThatDrawAnInfiniteWindowFail(string scheme)
    {
        double[] x = [.. Enumerable.Range(1, 60).Select(i => 1.0 + (i * 7 % 11))];
        x[15] = 0;

        BootstrapResult result = Stats.MeanLogStatistic.Bootstrap(x, SchemeOf(scheme, 4), Seeded(300));

        IEnumerable<int[]> drawn = PlainResamples.Indices(
            PlainResamples.Plan(Stats.MeanLogStatistic.Definition, x, SchemeOf(scheme, 4), Seeded()),
            1,
            300
        );
        Assert.Equal(drawn.Select(windows => windows.Contains(15)), result.Replicates.ToArray().Select(double.IsNaN));
        Assert.InRange(result.FailedReplicates, 1, 299);
        Assert.True(double.IsFinite(result.StandardError + result.Interval().Width));
        result.AssertWarns("The estimate is -Infinity");
    }

    [Fact]
    public void AnInfiniteWindowDoesNotStopTheChoiceOfALength() =>
        Assert.InRange(Stats.MeanLogStatistic.Bootstrap(TestData.Sunspots, Seeded()).BlockLength, 10, 30);

    [Fact]
    public void ASlopeOnEqualValuesFailsAndIsCounted()
    {
        BootstrapResult slope = Stats.LineStatistic.Bootstrap(
            Series.FromColumns([0.1, 0.1, 0.1, 1], [1, 2, 3, 5]),
            Scheme.Iid(),
            Seeded(20_000)
        )["Beta"];

        // All four draws are 0.1, or all are 1. The rest lie between the extreme slopes, 2 / 0.9 and 4 / 0.9.
        Close.To(82.0 / 256, slope.FailedReplicates / 20_000.0, 0, absolute: 4 * Math.Sqrt(0.32 * 0.68 / 20_000));
        Assert.Equal(slope.FailedReplicates, slope.Replicates.ToArray().Count(double.IsNaN));
        Close.To([2 / 0.9, 4 / 0.9], [slope.Quantile(0), slope.Quantile(1)], 1e-12);
        slope.AssertWarns($"{slope.FailedReplicates} of 20000 replicates failed");
    }

    [Theory]
    [InlineData("iid")]
    [InlineData("circular")]
    [InlineData("stationary")]
    public void AVarianceNearZeroIsRecomputed(string scheme) =>
        PlainResamples.AssertSameAsBootstrap(
            BuiltIn.SharpeRatio().Definition,
            [0.3, 0.3, 0.3, 0.7, 0.7, 0.7 + 1e-9],
            SchemeOf(scheme, 2),
            Seeded(500),
            tolerance: 1e-7
        );
}
