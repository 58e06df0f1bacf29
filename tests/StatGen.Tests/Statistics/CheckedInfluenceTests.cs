using MathNet.Numerics.Statistics;
using StatGen.Studies;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>Statistics on which one small nudge of each verb gives a wrong gradient, or none.</summary>
public partial class CheckedInfluenceTests
{
    private static readonly double[] Normal = TestData.Ar1(4000, 0, 5);

    private static double[] OneToFive => [.. Enumerable.Range(0, 100).OrderBy(t => Math.Sin(t * t)).Select(t => 1.0 + (t % 5))];

    [Fact]
    public void RawMomentsAtAnOffsetGiveTheInfluenceOfTheCentralForm()
    {
        Series x = RandomProcess.Ar([0.3], 290).Simulate(1000, 2);
        double[] values = x.Column(0).ToArray();
        double mean = values.Average();
        double Central(int power) => values.Average(value => Math.Pow(value - mean, power));
        (double m2, double m3, double m4) = (Central(2), Central(3), Central(4));
        double[] exact =
        [
            .. values
                .Select(value => value - mean)
                .Select(d => (Math.Pow(d, 4) - m4 - (4 * m3 * d) - (2 * m4 / m2 * ((d * d) - m2))) / (m2 * m2)),
        ];

        Assert.InRange(Distance(exact, KurtosisStatistic.Definition.Bind(x).Influence[0]), 0, 1e-7);
        Assert.InRange(Distance(exact, RawKurtosisStatistic.Definition.Bind(x).Influence[0]), 0, 1e-3);
    }

    [Fact]
    public void RawMomentsThatHaveLostTheirDigitsAreDoubted() =>
        Assert.NotNull(RawKurtosisStatistic.Definition.Bind(RandomProcess.Ar([0.3], 9000).Simulate(1000, 2)).DoubtOfInfluence(0));

    /// <summary>The influence of the share below the mean is 1{x &lt; m} plus the density at m times x.</summary>
    [Fact]
    public void AShareBelowTheMeanKeepsTheTermOfTheMean()
    {
        BoundStatistic bound = ShareStatistic.Definition.Bind(Normal);
        double mean = Normal.Average();

        Assert.InRange(Distance([.. Normal.Select(x => (x < mean ? 1 : 0) + (0.3989 * x))], bound.Influence[0]), 0, 0.15);
        BootstrapResult result = ShareStatistic.Bootstrap(Normal, Scheme.Iid(), Seeded(199))[0];
        Interval interval = result.Interval(0.95, IntervalMethod.SymmetricStudentized);
        Close.To(2 * 1.96 * Math.Sqrt((0.25 - (0.3989 * 0.3989)) / Normal.Length), interval.Upper - interval.Lower, 0.2);
    }

    [Fact]
    public void AJumpOnTiesIsDoubtedAndSpoilsNoOtherOutput()
    {
        BoundStatistic bound = ShareStatistic.Definition.Bind(OneToFive);

        Assert.False(bound.HasInfluence(0));
        Assert.Contains("jumps", bound.DoubtOfInfluence(0), StringComparison.Ordinal);
        Assert.Null(bound.DoubtOfInfluence(1));
        Close.To([.. OneToFive.Select(x => x - 3)], bound.Influence[1], 1e-9, 1e-12);
    }

    [Theory]
    [InlineData(IntervalMethod.Studentized)]
    [InlineData(IntervalMethod.SymmetricStudentized)]
    public void WithNoTrustedSlopeAStudentizedIntervalIsTheDefault(IntervalMethod method)
    {
        BootstrapResult result = ShareStatistic.Bootstrap(OneToFive, Scheme.Iid(), Seeded())[0];

        Assert.Equal(result.Interval(), result.Interval(0.95, method));
        Assert.InRange(result.Interval().Upper - result.Interval().Lower, 0.1, 0.5);
        result.AssertWarns("no studentized interval");
    }

    [Fact]
    public void AKinkAtTheDataIsDoubted()
    {
        Assert.Contains("kink", DistanceFromStatistic(3).Definition.Bind(OneToFive).DoubtOfInfluence(0), StringComparison.Ordinal);
        Close.To([.. OneToFive.Select(x => 3 - x)], DistanceFromStatistic(3.01).Definition.Bind(OneToFive).Influence[0], 1e-8, 1e-12);
    }

    /// <summary>The rises add up to almost 0, but a spike makes their standard error huge, so that a wide step passes the pole.</summary>
    [Fact]
    public void ADivisionByAResultAlmostAtZeroHasTheRightSlopeOrNone()
    {
        double[] x = [.. Normal[..40]];
        x[11] = 1e9;
        BoundStatistic bound = RiseOverRiseStatistic.Definition.Bind(x);

        Assert.False(bound.HasInfluence(0) && bound.Influence[0].Any(value => Math.Abs(value) > 1e6));
    }

    /// <summary>The same rises, in a function whose slope is near 0 at their mean and -1 a standard error away.</summary>
    [Fact]
    public void ABendFarWithinTheErrorIsDoubted()
    {
        double[] x = [.. Normal[..40]];
        x[11] = 1e9;

        Assert.Contains("step size", BentRiseStatistic.Definition.Bind(x).DoubtOfInfluence(0), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-17)]
    public void ASquareAtZeroIsFlatWhateverRoundingLeaves(double mean)
    {
        double[] x = [.. Enumerable.Range(0, 40).Select(t => mean + (t % 2 == 0 ? 0.01 : -0.01))];

        Assert.Contains("flat", SquaredMeanStatistic.Definition.Bind(x).DoubtOfInfluence(0), StringComparison.Ordinal);
    }

    [Fact]
    public void ASpanHasNeitherInfluenceNorDoubt()
    {
        BoundStatistic bound = BuiltIn.MaxDrawdown.Definition.Bind(OneToFive);

        Assert.False(bound.HasInfluence(0));
        Assert.Null(bound.DoubtOfInfluence(0));
    }

    [Theory]
    [InlineData(0.05, 0.10314)]
    [InlineData(0.5, 0.39894)]
    public void AQuantilesInfluenceIsItsIndicatorOverTheDensity(double p, double density)
    {
        BoundStatistic bound = BuiltIn.Quantile(p).Definition.Bind(Normal);

        Assert.Equal(Smoothness.Weighable, bound.Smoothness);
        Assert.InRange(Distance([.. Normal.Select(x => x <= bound.Estimate[0] ? -1 / density : 0)], bound.Influence[0]), 0, 0.15);
    }

    [Fact]
    public void AQuantileAmongTiesSpansTheNextValues()
    {
        // The band runs from 1.5 or 2.5 to 3.5 or 4.5, and each unit holds a fifth of the data.
        Assert.InRange(
            Distance([.. OneToFive.Select(x => x <= 3 ? -5.0 : 0)], BuiltIn.Median.Definition.Bind(OneToFive).Influence[0]),
            0,
            1e-9
        );
        Assert.Contains("most extreme", BuiltIn.Quantile(0).Definition.Bind(Normal).DoubtOfInfluence(0), StringComparison.Ordinal);
    }

    /// <summary>With 1,001 values the quantile is one of them, so that &lt; and &lt;= differ.</summary>
    [Theory]
    [InlineData(1001, 0)]
    [InlineData(1001, 100)]
    [InlineData(1859, 0)]
    public void EachSpellingOfExpectedShortfallHasItsInfluence(int n, double offset)
    {
        double[] x = [.. TestData.DaxLogReturns.Take(n).Select(value => value + offset)];
        double q = BuiltIn.Quantile(0.05).Evaluate(x);
        double[] exact = [.. x.Select(value => value <= q ? (value - q) / 0.05 : 0)];

        Assert.All(ShortfallsStatistic(0.05).Definition.Bind(x).Influence, series => Assert.InRange(Distance(exact, series), 0, 0.1));
    }

    [Fact]
    public void WeightsThatAreMostlyZeroGiveTheQuantileOfTheValuesDrawn()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 300; trial++)
        {
            double[] values = [.. Enumerable.Range(0, random.Next(2, 300)).Select(_ => Math.Round(random.NextDouble(), 1 + (trial % 4)))];
            int[] drawn = [.. values.Select(_ => random.Next((values.Length / 5) + 1))];
            double[] weights = [.. values.Select((_, i) => 0.3 * drawn.Count(window => window == i))];
            double p = trial % 5 == 0 ? trial % 2 : random.NextDouble();
            double expected = drawn.Select(window => values[window]).QuantileCustom(p, QuantileDefinition.R7);

            Close.To(
                expected,
                WeightedQuantile.Of([.. values.Select((value, i) => weights[i] > 0 ? value : double.NaN)], weights, p),
                0,
                1e-10
            );
        }
    }

    [Statistic]
    private static double Kurtosis(Empirical f)
    {
        double m = f.Mean(x => x[0]);
        return f.Mean(x => Math.Pow(x[0] - m, 4)) / Math.Pow(f.Variance(x => x[0]), 2);
    }

    [Statistic]
    private static double RawKurtosis(Empirical f)
    {
        double m1 = f.Mean(x => x[0]);
        double m2 = f.Mean(x => x[0] * x[0]);
        double m3 = f.Mean(x => Math.Pow(x[0], 3));
        double m4 = f.Mean(x => Math.Pow(x[0], 4));
        return (m4 - (4 * m3 * m1) + (6 * m2 * m1 * m1) - (3 * Math.Pow(m1, 4))) / Math.Pow(m2 - (m1 * f.Mean(x => x[0])), 2);
    }

    [Statistic]
    private static (double Share, double Mean) Share(Empirical f)
    {
        double m = f.Mean(x => x[0]);
        return (f.Mean(x => x[0] < m ? 1 : 0), m);
    }

    [Statistic(Dimension = 2)]
    private static double RiseOverRise(Empirical f) => f.Mean(x => x[1] - x[0]) / f.Mean(x => x[1] - x[0]);

    [Statistic(Dimension = 2)]
    private static double BentRise(Empirical f)
    {
        double rise = f.Mean(x => x[1] - x[0]);
        return Math.Tanh(rise) - rise;
    }

    [Statistic]
    private static double SquaredMean(Empirical f) => Math.Pow(f.Mean(x => x[0]), 2);

    [Statistic]
    private static double DistanceFrom(Empirical f, double target) => Math.Abs(f.Mean(x => x[0]) - target);

    [Statistic]
    private static (double, double, double, double) Shortfalls(Empirical f, double p)
    {
        double q = f.Quantile(x => x[0], p);
        return (
            f.Mean(x => x[0] <= q ? x[0] : 0) / p,
            f.Mean(x => x[0] < q ? x[0] : 0) / p,
            f.Mean(x => x[0] <= q ? x[0] : 0) / f.Mean(x => x[0] <= q ? 1 : 0),
            q - (f.Mean(x => Math.Max(q - x[0], 0)) / p)
        );
    }

    /// <summary>The spread of the difference, as a share of the expected spread.</summary>
    private static double Distance(double[] expected, double[] actual) =>
        expected.Zip(actual, (a, b) => a - b).StandardDeviation() / expected.StandardDeviation();
}
