namespace StatGen.Tests;

public sealed partial class GapTests
{
    private const string Reference = "gaps.json";

    private static readonly Series Presidents = Series.WithGaps(TestData.Presidents);

    public static TheoryData<string> Lowerings => Stats.Lowerings;

    public static TheoryData<string> SchemeNames => Runs.SchemeNames;

    [Fact]
    public void ThePresidentsRatingsMatchR()
    {
        Close.To(TestData.Value("mean", Reference), BuiltIn.Mean.Evaluate(Presidents), 1e-13);
        Close.To(TestData.Value("median", Reference), BuiltIn.Median.Evaluate(Presidents), 1e-13);
        Close.To(TestData.Value("error", Reference), BuiltIn.Mean.Jackknife(Presidents, Deletion.One()).StandardError, 1e-10);
        foreach (int lag in (int[])[1, 3])
        {
            BootstrapResult result = BuiltIn.Autocorrelation(lag).Bootstrap(Presidents, Runs.Seeded());

            Close.To(TestData.Value($"lag{lag}.slope", Reference), result.Estimate, 1e-12);
            Assert.Equal(TestData.Value($"lag{lag}.leftOut", Reference), result.WindowsLeftOut);
            result.AssertWarns($"{result.WindowsLeftOut} of the {120 - lag} windows were left out");
        }
    }

    [Theory]
    [MemberData(nameof(Lowerings))]
    public void EveryMethodSeesOnlyTheWindowsThatRemain(string lowering)
    {
        StatisticDefinition definition = Stats.ByLowering[lowering];
        double[] x = TestData.Presidents;
        int dimension = definition.Dimension;
        double[] pasted =
        [
            .. from first in Enumerable.Range(0, x.Length - dimension + 1)
            where !double.IsNaN(x[first] + x[first + dimension - 1])
            from value in x[first..(first + dimension)]
            select double.IsNaN(value) ? 0 : value,
        ];
        (VectorStatistic statistic, VectorStatistic plain) = (new(definition), new(definition.WithStride(dimension)));

        AssertSame(
            plain.Bootstrap(pasted, Scheme.Stationary(6), Runs.Seeded(30)),
            statistic.Bootstrap(Presidents, Scheme.Stationary(6), Runs.Seeded(30))
        );
        AssertSame(plain.Jackknife(pasted, Deletion.MovingBlock(5)), statistic.Jackknife(Presidents, Deletion.MovingBlock(5)));
        AssertSame(plain.Subsample(pasted, Subsamples.Overlapping(20)), statistic.Subsample(Presidents, Subsamples.Overlapping(20)));

        static void AssertSame(IEnumerable<ResamplingResult> expected, IEnumerable<ResamplingResult> actual) =>
            Assert.All(expected.Zip(actual), pair =>
                Close.To(pair.First.Replicates.Span, pair.Second.Replicates.Span, 1e-9, absolute: 1e-9)
            );
    }

    [Theory]
    [MemberData(nameof(SchemeNames))]
    public void TheReplicatesOfAMeanAreCentredOnTheCentre(string scheme)
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(Presidents, Runs.SchemeOf(scheme, 7), Runs.Seeded(20_000));

        Assert.InRange(result.Bias / result.StandardError * Math.Sqrt(20_000), -4, 4);
        Assert.All(Enum.GetValues<IntervalMethod>(), method => Assert.True(result.Interval(0.95, method).Contains(result.Estimate)));
    }

    [Fact]
    public void SeasonalBlocksKeepTheTrueSeason()
    {
        double[] quarters = [.. TestData.Presidents.Select((value, t) => value - value + (t % 4))];

        BootstrapResult result = BuiltIn.Mean.Bootstrap(Series.WithGaps(quarters), Scheme.SeasonalBlock(4, 1), Runs.Seeded(20));

        Assert.All(result.Replicates.ToArray(), mean => Close.To(result.Estimate, mean, 1e-12));
    }

    [Fact]
    public void OnlyTheCellsThatAreReadCount()
    {
        double[] first = TestData.SineNoise(50);
        double[] second = TestData.Ar1(50, 0, seed: 1);
        (first[10], second[20]) = (double.NaN, double.NaN);
        Series series = Series.WithGaps(first, second);

        // The comparison hides a NaN, and the window at row 8 holds one only between the cells that are read.
        BootstrapResult result = ShareAheadStatistic.Bootstrap(series, Runs.Seeded(20));

        Assert.Equal(2, result.WindowsLeftOut);
        Assert.Equal(Enumerable.Range(0, 47).Except([10, 17]).Average(t => first[t] > second[t + 3] ? 1.0 : 0), result.Estimate, 1e-14);
    }

    [Fact]
    public void ABranchThatFewWindowsTakeIsNotMissed()
    {
        double[] x = TestData.SineNoise(5000);
        (x[1], x[2]) = (7, double.NaN);

        Assert.True(double.IsFinite(RareBranchStatistic.Evaluate(Series.WithGaps(x))));
    }

    [Fact]
    public void GapsAndGroupsCombine()
    {
        int[] terms = [.. Enumerable.Range(0, 120).Select(t => t / 8)];
        double[] x = TestData.Presidents;
        int expected = Enumerable.Range(0, 119).Count(t => terms[t] == terms[t + 1] && double.IsNaN(x[t] + x[t + 1]));

        Assert.Equal(expected, Stats.Lag1Statistic.Bootstrap(Presidents, Scheme.Clusters(terms), Runs.Seeded()).WindowsLeftOut);
        Assert.Equal(
            0,
            Stats.Lag1Statistic.Bootstrap(Presidents, Scheme.Strata(terms.Select(term => term / 5)), Runs.Seeded()).FailedReplicates
        );
    }

    [Fact]
    public void ASeriesWithNoWholeWindowIsRefused() =>
        Refusal.Says("a gap in every one of its 4 windows", () =>
            Stats.Lag1Statistic.Evaluate(Series.WithGaps([1, double.NaN, 2, double.NaN, 4]))
        );

    [Statistic(Dimension = 4, Columns = 2)]
    private static double ShareAhead(Empirical f) => f.Mean(x => x[0, 0] > x[3, 1] ? 1 : 0);

    [Statistic(Dimension = 2)]
    private static double RareBranch(Empirical f) => f.Mean(x => x[0] == 7 ? x[1] : x[0]);
}
