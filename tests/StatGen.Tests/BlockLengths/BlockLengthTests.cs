using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public class BlockLengthTests
{
    /// <summary>
    /// For the mean of an AR(1) the best length is (2 phi / (1 - phi^2))^(2/3) (3 n / 2)^(1/3). Rules are noisy, so their median is held
    /// within a factor of 2.
    /// </summary>
    [Theory]
    [InlineData("plug-in")]
    [InlineData("nonparametric")]
    [InlineData("cross-validation")]
    public void RulesFindTheBestLengthForAMean(string rule)
    {
        double best = Math.Pow(2 * 0.6 / 0.64, 2.0 / 3) * Math.Cbrt(1.5 * 1000);

        Assert.InRange(MedianLength(rule, 0.6), best / 2, best * 2);
        Assert.True(MedianLength(rule, 0) < MedianLength(rule, 0.6));
    }

    [Fact]
    public void ThePlugInRuleLooksAtTheStatisticsInfluence()
    {
        double[] returns = TestData.DaxLogReturns;
        double mean = returns.Average();

        Close.To(BlockLength.PolitisWhite(returns).Circular, BlockLength.PlugIn(BuiltIn.Mean, returns).Unrounded, 1e-6);
        Close.To(
            BlockLength.PolitisWhite(Array.ConvertAll(returns, r => (r - mean) * (r - mean))).Circular,
            BlockLength.PlugIn(BuiltIn.Variance, returns).Unrounded,
            1e-6
        );
        double quantile = BuiltIn.Quantile(0.05).Evaluate(returns);
        Close.To(
            BlockLength.PolitisWhite(Array.ConvertAll(returns, r => r <= quantile ? 1.0 : 0)).Circular,
            BlockLength.PlugIn(BuiltIn.Quantile(0.05), returns).Unrounded,
            1e-6
        );
    }

    [Fact]
    public void PolitisWhiteScalesEachLagByTheWholeSeries()
    {
        const int Rows = 50;
        double[][] all = [.. Enumerable.Range(0, 100).Select(seed => TestData.Ar1(Rows, 0.4, seed))];
        int[] found = [.. all.Select(x => BlockLength.PolitisWhite(x).SignificantLags)];

        Assert.Equal(all.Select(x => SignificantLags(x, isTrimmed: false)), found);
        Assert.NotEqual(all.Select(x => SignificantLags(x, isTrimmed: true)), found);

        static int SignificantLags(double[] x, bool isTrimmed)
        {
            const int MostLags = 13;
            double mean = x.Average();
            double[] e = Array.ConvertAll(x, value => value - mean);
            double Scale(int lag) => isTrimmed ? Math.Sqrt(Dot(e[lag..], e[lag..]) * Dot(e[..^lag], e[..^lag])) : Dot(e, e);
            bool IsQuiet(int lag) => lag > MostLags || Math.Abs(Dot(e[lag..], e) / Scale(lag)) < 2 * Math.Sqrt(Math.Log10(Rows) / Rows);
            return Enumerable.Range(0, Rows).First(last => Enumerable.Range(last + 1, 5).All(IsQuiet));
        }

        static double Dot(double[] a, double[] b) => a.Zip(b, (left, right) => left * right).Sum();
    }

    [Fact]
    public void TheNonparametricRuleFollowsItsFormula()
    {
        // With 120 windows the pilot length is 3, and 10 of its 118 blocks are deleted at a time.
        double[] x = TestData.Sunspots;
        double phi = Phi(3, _ => true),
            bias = 2 * (phi - Phi(6, _ => true));
        double variance =
            10.0
            / 108
            * Enumerable
                .Range(0, 109)
                .Average(i => Math.Pow((((118 * phi) - (108 * Phi(3, start => start < i || start >= i + 10))) / 10) - phi, 2));

        Close.To(
            Math.Cbrt(2 * Math.Pow(3 * bias, 2) / (120 * variance / 3) * 120),
            BlockLength.NonparametricPlugIn(BuiltIn.Mean, x).Unrounded,
            1e-6
        );

        double Phi(int length, Func<int, bool> isKept) =>
            length
            * MathNet.Numerics.Statistics.Statistics.PopulationVariance(
                Enumerable.Range(0, 121 - length).Where(isKept).Select(start => x[start..(start + length)].Average())
            );
    }

    [Theory]
    [InlineData(BlockPurpose.Variance, 3)]
    [InlineData(BlockPurpose.OneSidedDistribution, 4)]
    [InlineData(BlockPurpose.TwoSidedDistribution, 5)]
    public void CrossValidationScalesByThePurposeAndShowsItsWorking(BlockPurpose purpose, int power)
    {
        BlockLengthChoice choice = BlockLength.CrossValidation(Stats.MidrangeStatistic, TestData.Sunspots, purpose, Seeded());

        double onAStretch = choice.Unrounded / Math.Pow(120.0 / 48, 1.0 / power);
        Close.To(Math.Round(onAStretch), onAStretch, 1e-12);
        Assert.Contains($"best on a stretch {onAStretch:0}", choice.Working[^1], StringComparison.Ordinal);
        Assert.Equal(
            choice.ToString(),
            BlockLength
                .CrossValidation(Stats.MidrangeStatistic, TestData.Sunspots, purpose, Seeded() with { MaxDegreeOfParallelism = 1 })
                .ToString()
        );
    }

    [Fact]
    public void ACycleDoesNotFoolTheDefault()
    {
        // The series of a cyclic AR(2) on which the autocovariances cancel most.
        double[] x = Enumerable.Range(0, 200).Select(Cyclic).MinBy(series => BlockLength.PolitisWhite(series).Circular)!;

        Assert.InRange(BlockLength.PolitisWhite(x).Circular, 0, 1);
        Assert.InRange(BuiltIn.Mean.Bootstrap(x, Seeded()).BlockLength, 6, 50);

        static double[] Cyclic(int seed)
        {
            double[] series = TestData.Ar1(200, 0, seed);
            for (int t = 2; t < series.Length; t++)
            {
                series[t] += (1.3 * series[t - 1]) - (0.6 * series[t - 2]);
            }

            return series;
        }
    }

    [Fact]
    public void SeveralOutputsGetTheLargestLengthAndASpanKeepsClustersOfLargeValues()
    {
        double[] returns = TestData.DaxLogReturns;

        Assert.Equal(
            Math.Max(BlockLength.Default(BuiltIn.Mean, returns).Length, BlockLength.Default(BuiltIn.Variance, returns).Length),
            BlockLength.Default(Stats.MeanAndVarianceStatistic, returns).Length
        );
        Assert.InRange(
            BlockLength.Default(BuiltIn.MaxDrawdown, returns).Length,
            3 * BlockLength.Default(BuiltIn.Mean, returns).Length,
            450
        );
    }

    [Theory]
    [InlineData(0.8)]
    [InlineData(-0.6)]
    public void TheBiasOfShortBlocksIsTakenOffTheSamplesStandardError(double phi) =>
        Assert.All([Scheme.CircularBlock(4), Scheme.Stationary(4), Scheme.TaperedBlock(4)], scheme =>
            Close.To(
                1 / (1 - phi) / Math.Sqrt(100_000),
                BuiltIn.Mean.Bootstrap(TestData.Ar1(100_000, phi, 1), scheme, Seeded(1)).Calibration.StandardErrors(0).Sample,
                0.05
            )
        );

    [Fact]
    public void ShortOrConstantSeriesAreNoTrouble()
    {
        AssertRefuses("series", "at least 20", () => BlockLength.CrossValidation(BuiltIn.Mean, new double[19]));
        Assert.All(
            [BlockLength.PlugIn(BuiltIn.Mean, new double[20]), BlockLength.NonparametricPlugIn(BuiltIn.Median, new double[20])],
            choice => Assert.Equal(1, choice.Length)
        );
        Assert.InRange(BlockLength.CrossValidation(BuiltIn.Mean, new double[20], options: Seeded()).Length, 1, 2);
        Assert.All(Enumerable.Range(1, 12), n =>
            Assert.InRange(BlockLength.Default(BuiltIn.Median, TestData.Ar1(n, 0.5, n)).Length, 1, Math.Max(1, n / 4))
        );
    }

    private static int MedianLength(string rule, double phi) =>
        Enumerable
            .Range(0, 15)
            .Select(seed => TestData.Ar1(1000, phi, seed))
            .Select(x =>
                rule switch
                {
                    "plug-in" => BlockLength.PlugIn(BuiltIn.Mean, x),
                    "nonparametric" => BlockLength.NonparametricPlugIn(BuiltIn.Mean, x),
                    _ => BlockLength.CrossValidation(BuiltIn.Mean, x, options: Seeded(9_999)),
                }
            )
            .Select(choice => choice.Length)
            .Order()
            .ElementAt(7);
}
