namespace StatGen.Tests;

public class ComparePairedTests
{
    private const int Rows = 600;

    private static readonly ResamplingOptions Seeded = new() { Seed = 1, Replicates = 499 };
    private static readonly double[] Shared = CompareTests.Timings(Rows, 1);
    private static readonly double[] First = [.. Shared.Zip(CompareTests.Timings(Rows, 2), (a, b) => 1.1 * a * Math.Pow(b, 0.2))];
    private static readonly double[] Second = [.. Shared.Zip(CompareTests.Timings(Rows, 3), (a, b) => a * Math.Pow(b, 0.2))];

    private static readonly Scheme[] Schemes =
    [
        Scheme.Iid(),
        Scheme.CircularBlock(17),
        Scheme.MovingBlock(20),
        Scheme.Stationary(12),
        Scheme.TaperedBlock(16),
        Scheme.Clusters(Enumerable.Range(0, Rows).Select(row => row * row % 53)),
        Scheme.Strata(Enumerable.Range(0, Rows).Select(row => row % 3), Scheme.CircularBlock(7)),
        Scheme.Repeats(Enumerable.Range(0, Rows).Select(row => row / 70), Scheme.CircularBlock(7)),
    ];

    public static TheoryData<int> EveryScheme => [.. Enumerable.Range(0, Schemes.Length)];

    /// <summary>No event in 600 independent rows leaves a rate of up to 1 - 0.025^(1 / 600) on either side.</summary>
    [Fact]
    public void TwoSidesWithNoEventsMayStillDiffer()
    {
        (double[] first, double[] second) = (TestData.Ar1(Rows, 0, 1), TestData.Ar1(Rows, 0, 2));
        Interval interval = BuiltIn.ShareAbove(1e9).ComparePaired(first, second, Scheme.Iid(), Seeded).Difference.Interval();
        double most = 1 - Math.Pow(0.025, 1.0 / Rows);

        Close.To([-most, most], [interval.Lower, interval.Upper], 0.01);
    }

    [Theory]
    [MemberData(nameof(EveryScheme))]
    public void BothSidesSeeTheSameResamples(int number)
    {
        foreach (Statistic statistic in (Statistic[])[BuiltIn.Median, BuiltIn.Variance, BuiltIn.Autocovariance(1)])
        {
            ComparisonResult both = statistic.ComparePaired(First, Second, Schemes[number], Seeded);
            double[] first = statistic.Bootstrap(First, Schemes[number], Seeded).Replicates.ToArray();
            double[] second = statistic.Bootstrap(Second, Schemes[number], Seeded).Replicates.ToArray();

            Close.To([.. first.Zip(second, (a, b) => a - b)], both.Difference.Ends.Sources[0].Replicates.Span, 1e-12);
            Close.To([.. first.Zip(second, (a, b) => a / b)], both.Ratio.Ends.Sources[0].Replicates.Span, 1e-12);
            Assert.Equal(first, both.First.Replicates.ToArray());
        }
    }

    [Theory]
    [InlineData("mean", 1e-6)]
    [InlineData("span", 0.03)]
    public void TheDifferenceOfMeansIsTheMeanOfTheDifferences(string name, double tolerance)
    {
        // Independent draws leave out the search for long memory, which here also looks at the sums.
        BootstrapResult expected = BuiltIn.Mean.Bootstrap(First.Zip(Second, (a, b) => a - b).ToArray(), Scheme.Iid(), Seeded);
        ContrastResult found = CompareTests.Named(name).ComparePaired(First, Second, Scheme.Iid(), Seeded).Difference;

        Close.To([expected.Interval().Lower, expected.Interval().Upper], [found.Interval().Lower, found.Interval().Upper], tolerance);
        Close.To(expected.PValue(0.1), found.PValue(0.1), 0, tolerance);
    }

    [Fact]
    public void TheRatioHasTheErrorOfTheDeltaMethod()
    {
        double ratio = First.Average() / Second.Average();
        double[] residuals = [.. First.Zip(Second, (a, b) => (a - (ratio * b)) / Second.Average())];
        ContrastResult found = BuiltIn.Mean.ComparePaired(First, Second, Scheme.Iid(), Seeded).Ratio;

        Close.To(Math.Sqrt(Reductions.Variance(residuals) / (Rows - 1)), found.AdjustedStandardError, 1e-6);
        Close.To(2 * 1.964 * found.AdjustedStandardError, found.Interval().Width, 0.1);
    }

    [Theory]
    [InlineData("mean")]
    [InlineData("median")]
    public void DriftThatBothSidesShareCancels(string name)
    {
        double[] drift = [.. SlowSeries.Arfima(2_000, 0.45, 1).Select(z => Math.Exp(0.3 * z))];
        (double[] first, double[] second) = (Side(2, 1.5), Side(3, 1));
        ComparisonResult paired = CompareTests.Named(name).ComparePaired(first, second, Seeded);

        Assert.True(paired.Ratio.Interval().Contains(1.5));
        Assert.True(paired.Ratio.Interval().Width < CompareTests.Named(name).Compare(first, second, Seeded).Ratio.Interval().Width / 8);

        double[] Side(int seed, double factor) =>
            [.. drift.Zip(TestData.Ar1(drift.Length, 0, seed), (d, z) => factor * d * Math.Exp(0.1 * z))];
    }

    [Fact]
    public void SharedDriftThatScalesTheDifferenceStaysInIt()
    {
        double[] drift = SlowSeries.Arfima(2_000, 0.45, 1);
        (double[] first, double[] second) = (Side(2, 1.25), Side(3, 1));
        ComparisonResult both = BuiltIn.Mean.ComparePaired(first, second, Seeded);

        // The true difference is a quarter of the second value, so it is no better known than that.
        Assert.True(both.Difference.AdjustedStandardError > 0.2 * both.Second.AdjustedStandardError);

        double[] Side(int seed, double factor) =>
            [.. drift.Zip(TestData.Ar1(2_000, 0, seed), (d, z) => factor * Math.Exp((0.3 * d) + (0.4 * z)))];
    }

    [Fact]
    public void AWarningNamesTheDifferenceAndNoColumn()
    {
        double[] warmingUp = [.. First.Select((value, row) => row < 30 ? value + 5 : value)];
        Warning found = Assert.Single(BuiltIn.Mean.ComparePaired(warmingUp, Second, Seeded).Cautions, each =>
            each.Kind == WarningKind.WarmUp
        );

        Assert.StartsWith("The pairs: The difference of the series starts unlike the rest", found.Finding);
        Assert.Equal((30, 0), (found.Rows[0], found.Columns.Count));
    }

    [Fact]
    public void AGapInOneSideCountsInBoth()
    {
        double[] first = [.. First.Select((value, row) => row % 50 == 3 ? double.NaN : value)];
        double[] second = [.. Second.Select((value, row) => row % 70 == 9 ? double.NaN : value)];
        ComparisonResult both = BuiltIn.Mean.ComparePaired(Series.WithGaps(first), Series.WithGaps(second), Scheme.Iid(), Seeded);
        BootstrapResult expected = BuiltIn.Mean.Bootstrap(Series.WithGaps(first.Zip(second, (a, b) => a - b)), Scheme.Iid(), Seeded);

        Close.To(expected.Estimate, both.Difference.Estimate, 1e-12);
        Close.To(expected.Interval().Lower, both.Difference.Interval().Lower, 1e-6);
        Assert.Single(both.Cautions, warning => warning.Kind == WarningKind.Gaps);
    }

    [Fact]
    public void AStatisticOfThePathOrOfTwoColumnsIsPairedToo()
    {
        double[] returns = TestData.DaxLogReturns;
        double[] levered = [.. returns.Select(value => 1.2 * value)];
        double[] ftse =
        [
            .. TestData.Column("stock-indices.csv", 1).Zip(TestData.Column("stock-indices.csv", 1)[1..], (a, b) => Math.Log(b / a)),
        ];
        ComparisonResult drawdowns = BuiltIn.MaxDrawdown.ComparePaired(levered, returns, Seeded);
        ComparisonResult betas = BuiltIn.Beta.ComparePaired(Series.FromColumns(ftse, levered), Series.FromColumns(ftse, returns), Seeded);

        Assert.InRange(drawdowns.Ratio.Interval().Lower, 1.05, 1.2);
        Assert.InRange(drawdowns.Ratio.Interval().Upper, 1.1, 1.3);
        Close.To([1.2, 1.2], [betas.Ratio.Interval().Lower, betas.Ratio.Interval().Upper], 1e-6);
        Close.To(0.2 * betas.Second.AdjustedStandardError, betas.Difference.AdjustedStandardError, 0.25);
    }

    [Fact]
    public void TwoAreasUnderTheCurveHaveDeLongsError()
    {
        double[] labels = [.. Shared.Zip(TestData.Ar1(Rows, 0, 9), (level, noise) => level + (0.5 * noise) > 1.3 ? 1.0 : 0.0)];
        (int[] hits, int[] misses) = (RowsOf(1), RowsOf(0));
        double[] ofHits = Array.ConvertAll(hits, hit => misses.Average(miss => Gain(hit, miss)));
        double[] ofMisses = Array.ConvertAll(misses, miss => hits.Average(hit => Gain(hit, miss)));
        double error = Math.Sqrt((Reductions.Variance(ofHits) / (hits.Length - 1)) + (Reductions.Variance(ofMisses) / (misses.Length - 1)));
        ContrastResult found = BuiltIn
            .Auc.ComparePaired(Series.FromColumns(First, labels), Series.FromColumns(Second, labels), Scheme.Iid(), Seeded)
            .Difference;

        Close.To(ofHits.Average(), found.Estimate, 0, 1e-12);
        Close.To(error, found.AdjustedStandardError, 0.02);

        int[] RowsOf(double label) => [.. Enumerable.Range(0, Rows).Where(row => labels[row] == label)];

        double Gain(int hit, int miss) => (First[hit] > First[miss] ? 1 : 0) - (Second[hit] > Second[miss] ? 1 : 0);
    }

    [Fact]
    public void EqualSidesSayThatNothingVaries()
    {
        ComparisonResult both = BuiltIn.Mean.ComparePaired(First, First, Seeded);

        Assert.Equal(
            (new Interval(0, 0), new Interval(1, 1), 1.0),
            (both.Difference.Interval(), both.Ratio.Interval(), both.Ratio.PValue())
        );
        Assert.Contains(both.Cautions, warning => warning.Kind == WarningKind.NoVariation);
    }

    [Fact]
    public void AChangeToWhatALambdaReadsDoesNotReachTheResult()
    {
        double[] scale = [1];
        var scaled = Statistic.FromSeries(x => scale[0] * Reductions.Mean(x));
        Interval expected = scaled.ComparePaired(First, Second, Seeded).Difference.Interval(0.99);
        ComparisonResult both = scaled.ComparePaired(First, Second, Seeded);
        scale[0] = 5;

        Assert.Equal(expected, both.Difference.Interval(0.99));
    }
}
