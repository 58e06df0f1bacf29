using static StatGen.Tests.Runs;
using static StatGen.Tests.Streamed;

namespace StatGen.Tests;

/// <summary>The intervals and warnings of a stream.</summary>
public class StreamIntervalTests
{
    [Fact]
    public void AShortStreamGivesTheResultInMemory()
    {
        double[] x = Latencies(16_384);
        Accumulator sums = Of(BuiltIn.Quantile(0.9), x.AsSpan(0, 100));
        sums.Append(Of(BuiltIn.Quantile(0.9), x.AsSpan(100)));
        (BootstrapResult streamed, BootstrapResult held) = (sums.Bootstrap(Seeded()), BuiltIn.Quantile(0.9).Bootstrap(x, Seeded()));

        Assert.Equal(held.Replicates.ToArray(), streamed.Replicates.ToArray());
        Assert.Equal(held.ToString(), streamed.ToString());
    }

    /// <summary>For AR(1) with coefficient 0.6 and shocks of variance 1, times the root of n.</summary>
    public static TheoryData<string, double, double> ClosedForms =>
        new()
        {
            { "mean", 1 / 0.4, 0.25 },
            { "variance", Math.Sqrt(2 * 1.36 / 0.64) / 0.64, 0.64 / 1.36 },
            { "lag 1", 0.8, 1 },
            { "median", 1.25 * Math.Sqrt((Math.PI / 2) + (2 * Enumerable.Range(1, 99).Sum(k => Math.Asin(Math.Pow(0.6, k))))), 0.3396 },
        };

    /// <summary>One series gives an error only to about 5%, so a few are pooled.</summary>
    [Theory]
    [MemberData(nameof(ClosedForms))]
    public void TheErrorAndTheEffectiveSizeMatchTheirClosedForms(string name, double error, double effectiveShare)
    {
        const int Length = 200_000;
        Statistic statistic = name switch
        {
            "mean" => BuiltIn.Mean,
            "variance" => BuiltIn.Variance,
            "lag 1" => Stats.Lag1Statistic,
            _ => BuiltIn.Median,
        };
        BootstrapResult[] results =
        [
            .. Enumerable.Range(1, 8).Select(seed => Of(statistic, TestData.Ar1(Length, 0.6, seed)).Bootstrap(Seeded())),
        ];

        Close.To(error / Math.Sqrt(Length), results.Average(result => result.StandardError), 0.1);
        Close.To(error / Math.Sqrt(Length), results.Average(result => result.Interval().Width) / 3.92, 0.15);
        Close.To(effectiveShare * Length, results.Average(result => result.EffectiveSize), 0.2);
    }

    /// <summary>A replicate is the statistic on the rows of the batches that it drew.</summary>
    [Fact]
    public void AReplicateIsTheStatisticOnItsBatches()
    {
        double[] x = TestData.Ar1(1 << 17, 0.6, 3);
        VectorBootstrapResult results = Of(RankedStatistic, x).Bootstrap(Seeded());
        BootstrapPlan plan = results[0].Calibration.Plan;
        double[][] batches = [.. x.Chunk(x.Length / plan.Windows.Count)];
        foreach ((int replicate, int[] drawn) in PlainResamples.Indices(plan, results.Seed, 5).Index())
        {
            OutputList<double> plain = RankedStatistic.Evaluate(drawn.SelectMany(batch => batches[batch]).ToArray());
            foreach ((int output, BootstrapResult result) in results.Index())
            {
                Close.To(plain[output], result.Replicates.Span[replicate], 0, absolute: 0.35 * result.StandardError);
            }
        }
    }

    [Fact]
    public void ThreadsAndLaterRowsChangeNoBit()
    {
        Accumulator sums = Of(BuiltIn.ExpectedShortfall(0.1), Latencies(Rows));
        BootstrapResult one = sums.Bootstrap(Seeded() with { MaxDegreeOfParallelism = 1 });
        string four = sums.Bootstrap(Seeded() with { MaxDegreeOfParallelism = 4 }).Summarize().ToJson();
        sums.Add(Latencies(Rows, seed: 2));

        Assert.Equal(four, one.Summarize().ToJson());
    }

    [Fact]
    public void AReplicateAllocatesNothing()
    {
        VectorAccumulator sums = Of(RankedStatistic, TestData.Ar1(Rows, 0.6, 1));
        BootstrapPlan plan = sums.Bootstrap(Seeded(1))[0].Calibration.Plan;
        BoundStatistic statistic = FinishedStream.Plan(sums.State, Seeded()).Parts[0].Statistic;
        (Evaluator evaluator, double[] result) = (statistic.CreateDirectEvaluator(Resample.Whole(plan.Windows)), new double[5]);

        SteadyState.AllocatesNothing(() =>
        {
            evaluator.Load();
            evaluator.Evaluate(result);
        });
    }

    [Fact]
    public void TheIntervalAllowsForRounding()
    {
        // The values are far closer together than their buckets are wide.
        double[] x = Array.ConvertAll(TestData.Ar1(Rows, 0.6, 1), value => 1e6 + Math.Exp(value));
        BootstrapResult result = Of(BuiltIn.Median.Select(value => 1e3 * value), x).Bootstrap(Seeded());
        Interval exact = BuiltIn.Median.Select(value => 1e3 * value).Bootstrap(x, Seeded()).Interval();

        Assert.True(result.Interval().Contains(exact.Lower) && result.Interval().Contains(exact.Upper));
        Assert.InRange(result.Interval().Width, exact.Width, 1e9 * 3 / (1 << 18));
        Assert.InRange(result.PValue(result.Interval().Upper), 0.045, 0.055);
        result.AssertNotes(WarningKind.RoundedValues);
    }

    [Fact]
    public void ValuesInOneBucketGetAWidthAndANote()
    {
        BootstrapResult result = Of(BuiltIn.Median, Array.ConvertAll(TestData.Ar1(Rows, 0.6, 1), value => 1e9 + 100 + value))
            .Bootstrap(Seeded());

        Assert.True(result.Interval().Contains(1e9 + 100));
        Assert.Empty(result.Cautions);
        result.AssertNotes(WarningKind.RoundedValues);
    }

    [Fact]
    public void AResampleWithNoneOfASubsetFails()
    {
        double[] x = Latencies(Rows);
        (x[100], x[40_000]) = (-1, -3);
        BootstrapResult ofLosses = Of(RankedStatistic, x).Bootstrap(Seeded())["OfLosses"];

        // Neither of two blocks is drawn with a chance of about exp(-2).
        Assert.Equal(2, ofLosses.Estimate);
        Assert.InRange(ofLosses.FailedReplicates, 90, 180);
        ofLosses.AssertWarns(WarningKind.FailedReplicates);
    }

    [Fact]
    public void AFewEqualSpikesAreWarnedOf()
    {
        double[] x = Latencies(Rows);
        x[100] = x[30_000] = x[Rows - 1] = 1e6;

        Of(BuiltIn.StandardDeviation, x).Bootstrap(Seeded()).AssertWarns(WarningKind.HeavyTails);
    }

    [Fact]
    public void AShareOfNoEventsHasTheBoundInMemory()
    {
        double[] x = TestData.Ar1(Rows, 0.6, 1);
        Interval interval = Of(BuiltIn.ShareAbove(100), x).Bootstrap(Seeded()).Interval();

        Assert.Equal(0, interval.Lower);
        Close.To(BuiltIn.ShareAbove(100).Bootstrap(x, Seeded()).Interval().Upper, interval.Upper, 0.2);
    }

    [Fact]
    public void WarningsNameTheRowsOfTheStream()
    {
        double[] x = [.. TestData.Ar1(Rows, 0.6, 1).Select((value, t) => value + (t < 5_000 ? 3 : 0))];
        Warning warmUp = Assert.Single(Of(BuiltIn.Mean, x).Bootstrap(Seeded()).Cautions, warning => warning.Kind == WarningKind.WarmUp);

        Assert.InRange(Assert.Single(warmUp.Rows), 4_800, 5_400);
        Of(BuiltIn.Quantile(0.99999), Latencies(Rows)).Bootstrap(Seeded()).AssertWarns(WarningKind.ThinTail);
        Assert.Empty(Of(BuiltIn.Quantile(0.99), Latencies(Rows)).Bootstrap(Seeded()).Cautions);
    }

    [Fact]
    public void LongMemoryWidensAStreamAsItDoesInMemory()
    {
        // One series shows d only to about 0.08 in its batches, so a few are pooled.
        double[][] series = [.. Enumerable.Range(1, 4).Select(seed => SlowSeries.Arfima(20_000, 0.35, seed))];
        ResamplingOptions options = Seeded() with { LongMemory = true };
        BootstrapResult[] streamed = Array.ConvertAll(series, x => Of(BuiltIn.Median, x).Bootstrap(options));
        double held = series.Sum(x => BuiltIn.Median.Bootstrap(x, options).Interval().Width);

        Assert.InRange(streamed.Average(result => result.Memory), 0.25, 0.45);
        Assert.InRange(streamed.Sum(result => result.Interval().Width) / held, 0.7, 1.4);
        Assert.True(streamed.Sum(result => result.AdjustedStandardError) > 1.5 * streamed.Sum(result => result.StandardError));
    }

    [Fact]
    public void TwoStreamsAreCompared()
    {
        Accumulator before = Of(BuiltIn.Median, Latencies(Rows));
        Accumulator after = Of(BuiltIn.Median, Array.ConvertAll(Latencies(2 * Rows, seed: 2), value => 1.2 * value));
        ComparisonResult both = after.Compare(before, Seeded());

        Assert.Equal(after.Estimate() / before.Estimate(), both.Ratio.Estimate);
        Assert.True(both.Ratio.Interval().Contains(1.2) && both.Ratio.Interval().Lower > 1.1);
        AssertRefuses("second", "not independent", () => after.Compare(after));
    }

    [Fact]
    public void EveryNamedIntervalWorksOrSaysWhyNot()
    {
        BootstrapResult result = Of(BuiltIn.Variance, TestData.Ar1(Rows, 0.6, 1)).Bootstrap(Seeded());
        foreach (IntervalMethod method in Enum.GetValues<IntervalMethod>())
        {
            if (method is IntervalMethod.Studentized or IntervalMethod.SymmetricStudentized)
            {
                Refusal.Says("a stream keeps only", () => result.Interval(0.95, method));
            }
            else
            {
                Assert.InRange(result.Interval(0.95, method).Width / result.StandardError, 3, 6);
            }
        }
    }

    [Fact]
    public void BlocksAreReportedInWindows()
    {
        BootstrapResult result = Of(BuiltIn.Mean, TestData.Ar1(1 << 17, 0.6, 1)).Bootstrap(Seeded());

        Assert.Equal(64 * result.Calibration.Plan.BlockLength, result.BlockLength);
        Assert.Equal(Scheme.CircularBlock((int)result.BlockLength).ToString(), result.Scheme.ToString());
    }
}
