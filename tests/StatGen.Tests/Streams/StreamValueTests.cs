using static StatGen.Tests.Streamed;

namespace StatGen.Tests;

/// <summary>A stream's estimates, beside those of the series in memory.</summary>
public class StreamValueTests
{
    /// <summary>More than the 6.3 million values that keep their fine buckets.</summary>
    private const int CoarseRows = 7_000_000;

    [Theory]
    [MemberData(nameof(MomentNames), MemberType = typeof(Streamed))]
    public void MomentsAreThoseInMemory(string name)
    {
        VectorStatistic statistic = OfMoments[name];
        Series series = SeriesFor(statistic);

        Close.To([.. statistic.Evaluate(series)], Of(statistic, series).Estimates(), 1e-11);
    }

    [Theory]
    [MemberData(nameof(MomentNames), MemberType = typeof(Streamed))]
    public void PiecesJoinWithTheWindowsAcrossThem(string name)
    {
        VectorStatistic statistic = OfMoments[name];
        Series series = SeriesFor(statistic, 150_001);
        int[] cuts = [0, 15, 30_000, 30_015, 60_000, 61_500, 120_000, 150_001];
        VectorAccumulator whole = statistic.Accumulate();
        foreach ((int first, int end) in cuts.Zip(cuts.Skip(1)))
        {
            whole.Append(Of(statistic, series.Part(first, end)));
            whole.Append(statistic.Accumulate());
        }

        Assert.Equal(series.Rows, whole.Count);
        Close.To([.. statistic.Evaluate(series)], whole.Estimates(), 1e-11);
    }

    [Fact]
    public void AnAccumulatorCanBeAppendedToItself()
    {
        double[] x = TestData.Ar1(Rows, 0.6, 1);
        Accumulator sums = Of(Stats.Lag1Statistic, x);
        sums.Append(sums);

        Close.To(Stats.Lag1Statistic.Evaluate([.. x, .. x]), sums.Estimate(), 1e-12);
    }

    [Theory]
    [InlineData(1e9, 0)]
    [InlineData(0, 1e3)]
    [InlineData(-1e12, 0.01)]
    public void MomentsKeepTheirDigitsFarFromZeroAndUnderDrift(double level, double drift)
    {
        double[] x = [.. Latencies(Rows).Select((value, t) => level + (drift * t) + value)];

        // Taking the level off again is exact, and leaves values that plain sums can handle.
        double[] near = Array.ConvertAll(x, value => value - level);
        double mean = near.Average();
        double Central(int power) => near.Average(value => Math.Pow(value - mean, power));

        Close.To(level + mean, Of(BuiltIn.Mean, x).Estimate(), 1e-14);
        Close.To(Central(2), Of(BuiltIn.Variance, x).Estimate(), 1e-11);
        Close.To(Central(4) / Math.Pow(Central(2), 2) - 3, Of(BuiltIn.ExcessKurtosis, x).Estimate(), level == 0 ? 1e-11 : 1e-6);
    }

    [Fact]
    public void ConstantsAndCountsAreExact()
    {
        double[] constant = [.. Enumerable.Repeat(0.1, Rows)];
        double[] rare = [.. Enumerable.Range(0, 100_000).Select(t => t % 1_000 == 7 ? 1.0 : 0)];

        Assert.Equal(0.1, Of(BuiltIn.Mean, constant).Estimate());
        Assert.Equal(0, Of(BuiltIn.Variance, constant).Estimate());
        Assert.Equal(0.1, Of(BuiltIn.Median, constant).Estimate());
        Assert.Equal(0.001, Of(BuiltIn.ShareAbove(0.5), rare).Estimate());
    }

    [Theory]
    [InlineData(Rows, 1.0 / (1 << 18))]
    [InlineData(CoarseRows, 1.0 / (1 << 10))]
    public void QuantilesOfEitherSignKeepTheirStatedError(int rows, double error)
    {
        double[] x = Array.ConvertAll(TestData.Ar1(rows, 0.6, 2), value => Math.Sinh(3 * value));
        VectorAccumulator sums = Of(RankedStatistic, x);

        Assert.Equal(rows == CoarseRows, sums.State.Batches.Parts[0].Values[0][0].HasCounts);
        Close.To([.. RankedStatistic.Evaluate(x)], sums.Estimates(), error);
    }

    [Fact]
    public void ValuesOfANarrowRangeKeepFineBuckets()
    {
        double[] x = Array.ConvertAll(TestData.Ar1(CoarseRows, 0.6, 1), value => 1_000 + value);
        VectorStatistic table = VectorStatistic.Of(("Median", BuiltIn.Median), ("P99", BuiltIn.Quantile(0.99)));
        VectorAccumulator narrow = Of(table, x);

        Assert.Equal(1, narrow.State.Plan.Histograms);
        Close.To([.. table.Evaluate(x)], narrow.Estimates(), 1.0 / (1 << 18));

        VectorAccumulator wide = Of(table, Latencies(Rows));
        wide.Append(narrow);
        narrow.Add(Latencies(Rows));
        Close.To([.. table.Evaluate([.. x, .. Latencies(Rows)])], wide.Estimates(), 1e-3);
        Close.To(wide.Estimates(), narrow.Estimates(), 1e-12);
    }

    [Fact]
    public void FineAndCoarsePiecesJoin()
    {
        double[] x = Latencies(CoarseRows + (2 * Rows));
        Statistic p99 = BuiltIn.Quantile(0.99);
        Accumulator sums = Of(p99, x.AsSpan(0, Rows));
        sums.Append(p99.Accumulate(Of(p99, x.AsSpan(Rows, CoarseRows)).ToBytes()));
        sums.Append(Of(p99, x.AsSpan(^Rows)));

        Close.To(p99.Evaluate(x), sums.Estimate(), 1e-3);
    }

    [Fact]
    public void WholeNumbersAndTheExtremesAreExact()
    {
        double[] x = Array.ConvertAll(Latencies(Rows), value => Math.Round(100 * value));
        VectorStatistic quantiles = BuiltIn.Quantiles(0.5, 0.9);
        VectorStatistic extremes = BuiltIn.Quantiles(0, 1);

        Assert.Equal(quantiles.Evaluate(x), Of(quantiles, x).Estimates());
        Assert.Equal(extremes.Evaluate(Latencies(Rows)), Of(extremes, Latencies(Rows)).Estimates());
    }

    [Theory]
    [InlineData(0)]
    [InlineData(-1)]
    public void AKernelThatIsNotFiniteGivesWhatItDoesInMemory(double odd)
    {
        double[] x = Latencies(Rows);
        x[20_000] = odd;
        BootstrapResult result = Of(Stats.MeanLogStatistic, x).Bootstrap(Runs.Seeded(99));

        Assert.Equal(Stats.MeanLogStatistic.Evaluate(x), result.Estimate);
        result.AssertWarns(WarningKind.NotFinite);
    }

    [Fact]
    public void HowRowsAreSplitAndWhenTheyAreReadChangesNoBit()
    {
        double[] x = Latencies(Rows);
        VectorStatistic statistic = VectorStatistic.Of(("Lag", Stats.Lag1Statistic), ("Median", BuiltIn.Median));
        VectorAccumulator byValue = statistic.Accumulate();
        foreach ((int row, double value) in x.Index())
        {
            byValue.Add(value);
            if (row % 25_000 == 24_999)
            {
                byValue.Bootstrap(Runs.Seeded(9));
                byValue = statistic.Accumulate(byValue.ToBytes());
            }
        }

        Assert.Equal(Of(statistic, x).ToBytes(), byValue.ToBytes());
    }

    [Fact]
    public void AddingAllocatesNothingOnceWarmAndMemoryStaysBounded()
    {
        double[] x = TestData.Ar1(1_000_000, 0.6, 1);
        VectorAccumulator sums = VectorStatistic.Of(("Median", BuiltIn.Median), ("Skewness", BuiltIn.Skewness)).Accumulate();
        sums.Add(x.AsSpan(0, 20_000));

        SteadyState.AllocatesNothing(() =>
        {
            sums.Add(x);
            sums.Add(1.5);
            sums.AddRow(2.5);
        });
        Assert.InRange(sums.ToBytes().Length, 1, 26 << 20);
    }

    /// <summary>The bags of a ranked kernel, with so little room that they are counted, joined and given more.</summary>
    [Fact]
    public void CountingKeepsEveryValueInItsBucket()
    {
        var random = new Random(1);
        var values = new ValueBatches(mostBatches: 8, budget: 1, new(() => new()));
        List<double> all = [];
        for (int round = 0; round < 300; round++)
        {
            if (values.Batches == 8)
            {
                values.Regroup([1, 4, 8]);
            }

            if (values.Batches == 0 || random.Next(4) == 0)
            {
                values.Open();
            }

            double spread = Math.Pow(2, random.Next(-14, (round / 15) - 10));
            double[] more = [.. Enumerable.Range(0, random.Next(200)).Select(_ => Math.Sinh(1 + (spread * (random.NextDouble() - 0.5))))];
            values.Add(more);
            all.AddRange(more);
            if (random.Next(3) == 0)
            {
                values.Count();
            }
        }

        var histogram = new Histogram(values);

        Close.To([.. all.Order()], [.. all.Select((_, rank) => histogram.ValueAt(rank + 0.5))], 1.0 / (1 << 10));
    }
}
