using StatGen.Hypotheses;
using StatGen.Robust;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>The cases in which no interval can cover, and that the user is told of.</summary>
public partial class DoubtTests
{
    private static readonly double[] Noise = TestData.Ar1(500, 0, 1);

    [Fact]
    public void AShiftInLevelIsFoundWhereItIs()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap([.. Noise.Select((value, t) => t < 300 ? value : value + 6)], Seeded(99));

        result.AssertWarns(WarningKind.Shift);
        result.AssertWarns("near row 300");
    }

    [Theory]
    [InlineData(10)]
    [InlineData(24)]
    [InlineData(29)]
    public void AnOutlierIsFoundInAShortSeriesToo(int rows)
    {
        double[] x = TestData.SineNoise(rows);
        Assert.DoesNotContain(BuiltIn.Mean.Bootstrap(x, Seeded(99)).Cautions, warning => warning.Kind == WarningKind.DominantValues);

        x[7] = 9;
        BuiltIn.Mean.Bootstrap(x, Seeded(99)).AssertWarns("from row 7");
    }

    [Theory]
    [InlineData(0.2)]
    [InlineData(5.3)]
    [InlineData(123_456.7)]
    public void AnIntervalThatTiesLeaveWithNoWidthIsWarnedOf(double level)
    {
        Statistic mad = Statistic.FromSeries(x => RobustScale.Mad(x));
        int withAnError = 0;
        for (int seed = 0; seed < 20; seed++)
        {
            double[] noise = TestData.Ar1(300, 0, seed);
            BootstrapResult rounded = mad.Bootstrap([.. noise.Select(z => Math.Round(level + (0.19 * z), 1))], Seeded(199));
            (double lower, double upper) = rounded.Interval();
            if (upper - lower < 1e-9)
            {
                rounded.AssertWarns(WarningKind.NoVariation);
                withAnError += rounded.StandardError > 0 ? 1 : 0;
            }

            BootstrapResult exact = mad.Bootstrap([.. noise.Select(z => level + (0.19 * z))], Seeded(199));
            Assert.DoesNotContain(exact.Cautions, warning => warning.Kind == WarningKind.NoVariation);
        }

        Assert.True(withAnError > 0);
    }

    [Fact]
    public void NoMethodGivesAnIntervalOfNoWidthInSilence()
    {
        Statistic[] statistics =
        [
            Statistic.FromSeries(x => RobustScale.Qn(x)),
            Statistic.FromSeries(x => x.ToArray().Max()),
            BuiltIn.MaGentonAutocorrelation(1),
        ];
        ResamplingResult[] withNoWidth =
        [
            .. from statistic in statistics
            from seed in Enumerable.Range(0, 8)
            let x = TestData.Ar1(200, 0, seed).Select(z => Math.Round(1234.1 + (0.19 * z), 1)).ToArray()
            from result in (ResamplingResult[])
                [
                    statistic.Bootstrap(x, Seeded(99)),
                    statistic.Bootstrap(x, Scheme.Sieve(), Seeded(99)),
                    statistic.Jackknife(x),
                    statistic.Subsample(x),
                ]
            where result.StandardError > 0 && result.Interval() is var (lower, upper) && upper - lower < 1e-10
            select result,
        ];

        Assert.NotEmpty(withNoWidth);
        Assert.All(withNoWidth, result => Assert.Contains(result.Cautions, warning => warning.Kind == WarningKind.NoVariation));
    }

    [Theory]
    [InlineData(1e12, 1)]
    [InlineData(0, 1e16)]
    [InlineData(0, 1e-20)]
    public void LargeOrSmallUnitsAreNotTakenForTies(double level, double unit) =>
        Assert.All([BuiltIn.Mean, BuiltIn.StandardDeviation, BuiltIn.Skewness], statistic =>
            Assert.DoesNotContain(statistic.Bootstrap([.. Noise.Select(z => level + (unit * z))], Seeded(199)).Cautions, warning =>
                warning.Kind == WarningKind.NoVariation
            )
        );

    [Fact]
    public void AShiftInVarianceIsFoundForAnyStatisticButDoesAMeanNoHarm()
    {
        double[] x = [.. Noise.Select((value, t) => t < 300 ? value / 100 : value / 30)];

        BuiltIn.StandardDeviation.Bootstrap(x, Seeded(99)).AssertWarns(WarningKind.Shift);
        BuiltIn.MaxDrawdown.Bootstrap(x, Seeded(99)).AssertWarns(WarningKind.Shift);
        BuiltIn.Mean.Bootstrap(x, Seeded(99)).AssertNotes(WarningKind.Shift);
    }

    [Fact]
    public void ATailThatIsTooHeavyForAVarianceIsFineForAMedian()
    {
        double[] cauchy = [.. Noise.Zip(TestData.Ar1(500, 0, 2), (above, below) => above / below)];

        BuiltIn.Variance.Bootstrap(cauchy, Seeded()).AssertWarns(WarningKind.HeavyTails);
        Assert.Empty(BuiltIn.Median.Bootstrap(cauchy, Seeded()).Warnings);
    }

    [Fact]
    public void OneStormDecidesAVariance()
    {
        double[] x = [.. Noise.Select((value, t) => t is >= 200 and < 222 ? Math.CopySign(5, value) : value)];

        Assert.Equal([200, 221], BuiltIn.Variance.Bootstrap(x, Seeded()).AssertNotes(WarningKind.FewEpisodes).Rows);
    }

    [Fact]
    public void ASumOfSquaresCannotBeTestedAgainstZero()
    {
        ValueTestResult onTheEdge = BootstrapTest.Value(SquaredCorrelationsStatistic, Noise, 0, Alternative.Greater, options: Seeded());
        ValueTestResult inside = BootstrapTest.Value(BuiltIn.Autocorrelation(1), Noise, 0, Alternative.Greater, options: Seeded());

        Assert.Contains(onTheEdge.Cautions, warning => warning is { Kind: WarningKind.NullOnEdge, Output: "SquaredCorrelations" });
        Assert.Empty(inside.Cautions);
    }

    [Fact]
    public void ReturnsThatVaryByRoundingAloneAreConstant()
    {
        double[] returns = [.. Enumerable.Range(1, 200).Select(t => (100 * Math.Pow(1.001, t) / (100 * Math.Pow(1.001, t - 1))) - 1)];

        Assert.All([BuiltIn.SharpeRatio(), BuiltIn.Autocorrelation(1)], statistic =>
            statistic.Bootstrap(returns, Seeded()).AssertWarns("vary by rounding alone")
        );
    }

    [Fact]
    public void ASlopePastOneIsNamedAndNotTakenForARandomWalk()
    {
        BootstrapResult result = BuiltIn.Autocorrelation(1).Bootstrap([.. TestData.SineNoise(98), 8, 24], Seeded());

        Close.To(1.647, result.Estimate, 1e-3);
        result.AssertWarns(WarningKind.OutOfRange);
        Assert.DoesNotContain(result.Cautions, warning => warning.Kind == WarningKind.NotStationary);
    }

    [Fact]
    public void WealthOverAHorizonIsWarnedOfRescalingAndAMeanIsNot()
    {
        double[] returns = [.. Noise.Select(value => 0.01 + (0.04 * value))];
        Statistic wealth = Statistic.FromSeries(x => x.ToArray().Aggregate(1.0, (total, gain) => total * (1 + gain)));
        ResamplingOptions horizon = Seeded() with { ResampleSize = 120 };

        wealth.Bootstrap(returns, horizon).AssertWarns(WarningKind.Rescaled);
        Assert.Empty(BuiltIn.Mean.Bootstrap(returns, horizon).Warnings);
    }

    [Statistic(Dimension = 4)]
    private static double SquaredCorrelations(Empirical f) =>
        Math.Pow(f.Correlation(x => x[0], x => x[1]), 2)
        + Math.Pow(f.Correlation(x => x[0], x => x[2]), 2)
        + Math.Pow(f.Correlation(x => x[0], x => x[3]), 2);
}
