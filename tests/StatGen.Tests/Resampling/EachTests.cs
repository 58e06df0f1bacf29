using System.Globalization;

namespace StatGen.Tests;

public class EachTests
{
    private static readonly ResamplingOptions Options = Runs.Seeded(199);

    private static readonly double[][] Many = [.. Enumerable.Range(0, 40).Select(i => TestData.Ar1(i == 7 ? 5_000 : 30 + (5 * i), 0.5, i))];

    private static readonly VectorStatistic Table = VectorStatistic.Of(("Mean", BuiltIn.Mean), ("Median", BuiltIn.Median));

    [Fact]
    public void EachResultIsThePlainBootstrapWithItsOwnSeed()
    {
        EachResult<BootstrapResult> each = BuiltIn.Median.BootstrapEach(Many, options: Options);

        Assert.Equal(Many.Length, each.Select(result => result.Seed).Distinct().Count());
        Assert.All(each, (result, place) =>
            Assert.Equal(BuiltIn.Median.Bootstrap(Many[place], Options with { Seed = result.Seed }).Summarize(), result.Summarize())
        );
    }

    [Fact]
    public void ASeriesThatCannotBeTestedIsNoFinding()
    {
        EachResult<BootstrapResult> means = BuiltIn.Mean.BootstrapEach([new double[100], [4, 5], Many[7]], options: Options);
        EachResult<BootstrapResult> tails = BuiltIn.Quantile(0.99).BootstrapEach([Many[14], Many[7]], options: Options);

        Assert.Equal([true, true, false], means.AdjustedPValues(0.02).Select(double.IsNaN));
        Assert.Equal([true, false], tails.AdjustedPValues(10).Select(double.IsNaN));
        Assert.Contains(means.Warnings, text => text.StartsWith("In 2 of the 3 series", StringComparison.Ordinal));
    }

    [Fact]
    public void NeitherThreadsNorOtherSeriesChangeAResult()
    {
        ResultSummary one = Table.BootstrapEach(Many, options: Options with { MaxDegreeOfParallelism = 1 }).Summarize();
        ResultSummary fewer = Table.BootstrapEach(Many[..9].Select(x => (Series)x), options: Options).Summarize();

        Assert.Equal(one, Table.BootstrapEach(Many, options: Options with { MaxDegreeOfParallelism = 5 }).Summarize());
        Assert.Equal(one.Outputs.Take(18), fewer.Outputs);
        Assert.Equal("series 1 / Median", one.Outputs[3].Name);
        Assert.Equal(one, ResultSummary.FromJson(one.ToJson()));
    }

    [Fact]
    public void AKeyedResultDependsOnItsKeyAndNotOnItsPlace()
    {
        var all = Many.Index().ToDictionary(each => $"/api/{each.Index}", each => each.Item);
        KeyedResult<string, BootstrapResult> whole = BuiltIn.Mean.BootstrapEach(all, options: Options);
        KeyedResult<string, BootstrapResult>[] others =
        [
            BuiltIn.Mean.BootstrapEach(all.Reverse().Take(30), options: Options),
            BuiltIn.Mean.BootstrapEach(all.ToDictionary(each => each.Key, each => each.Value.ToList()), options: Options),
            BuiltIn.Mean.BootstrapEach(all.ToDictionary(each => each.Key, each => (Series)each.Value), options: Options),
            BuiltIn.Mean.BootstrapEach(from each in all from x in each.Value group x by each.Key, options: Options),
        ];

        Assert.Equal(all.Keys, whole.Keys);
        Assert.Same(whole[12], whole["/api/12"]);
        Assert.Equal(Many.Length, whole.Select(result => result.Seed).Distinct().Count());
        Assert.All(others, other => Assert.Equal(whole["/api/12"].Replicates.ToArray(), other["/api/12"].Replicates.ToArray()));
        Refusal.Says("No series has the key \"/api\"", () => whole["/api"]);
    }

    /// <summary>A hash code of the key would give another seed in every process.</summary>
    [Fact]
    public void TheSeedsOfKeysAndPlacesAreFixed()
    {
        Assert.Equal(
            6603886716290620182,
            BuiltIn.Mean.BootstrapEach(new Dictionary<string, double[]> { ["DAX"] = Many[0] }, options: Options)[0].Seed
        );
        Assert.Equal(1948986761615087798, BuiltIn.Mean.BootstrapEach([Many[0], Many[1]], options: Options)[1].Seed);
    }

    [Fact]
    public void AKeyReadsTheSameInEveryCulture()
    {
        var keyed = new Dictionary<(string, double), double[]> { [("dose", 1.5)] = Many[0] };
        ResultSummary usual = BuiltIn.Mean.BootstrapEach(keyed, options: Options).Summarize();
        (CultureInfo before, var comma) = (CultureInfo.CurrentCulture, (CultureInfo)CultureInfo.InvariantCulture.Clone());
        comma.NumberFormat.NumberDecimalSeparator = ",";
        CultureInfo.CurrentCulture = comma;
        try
        {
            Assert.Equal(usual, BuiltIn.Mean.BootstrapEach(keyed, options: Options).Summarize());
            Assert.Equal("(dose, 1.5)", usual.Outputs[0].Name);
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Fact]
    public void ANumberIsAKeyWhereTheKeysAreNumbers()
    {
        var keyed = BuiltIn.Mean.BootstrapEach(new Dictionary<int, double[]> { [1] = Many[0], [0] = Many[1] }, options: Options);

        Assert.Equal(BuiltIn.Mean.Evaluate(Many[0]), keyed[1].Estimate);
    }

    [Fact]
    public void ABadSeriesIsReportedAndStopsNoOther()
    {
        double[][] mixed = [Many[0], [], [1, double.NaN, 3], null!, [1, 2, 3], Many[5]];
        EachResult<BootstrapResult> each = BuiltIn.Mean.BootstrapEach(mixed, Scheme.CircularBlock(5), Options);

        Assert.Equal([1, 2, 3, 4], each.Failures.Select(failure => failure.Index));
        Assert.Equal(BuiltIn.Mean.BootstrapEach(Many, Scheme.CircularBlock(5), Options)[5].Summarize(), each[5].Summarize());
        Assert.Equal([false, true, true, true, true, false], each.AdjustedPValues(0).Select(double.IsNaN));
        Assert.Contains("series 2: There is no result. series holds NaN at row 1", each.ToString());
        Assert.Contains("cannot pass the 3 windows of the series.", each.Summarize().Notes["series 4 / failure"]);
        Assert.Equal(4, each.Cautions.Count(warning => warning.Kind == WarningKind.FailedReplicates));
    }

    [Fact]
    public void AFailedResultHoldsNaNAndOneWarning()
    {
        BootstrapResult failed = Table.BootstrapEach([Many[0], []], options: Options)[1]["Median"];
        double[] figures =
        [
            failed.Estimate,
            failed.StandardError,
            failed.AdjustedStandardError,
            failed.EffectiveSize,
            failed.BlockLength,
            failed.Interval().Lower,
            failed.Interval(0.9, IntervalMethod.BCa).Upper,
            failed.Interval(0.9, IntervalMethod.Percentile).Upper,
            failed.PValue(),
            failed.Quantile(0.5),
        ];

        Assert.All(figures, figure => Assert.True(double.IsNaN(figure)));
        Assert.Contains("is empty", Assert.Single(failed.Warnings));
        Assert.Contains("is empty", failed.ToString());
    }

    [Fact]
    public void AnExceptionOfTheStatisticFailsOnlyItsSeries()
    {
        var picky = Statistic.FromSeries(x => x.Length == 35 ? throw new InvalidOperationException("Not that one.") : x[0]);

        (int index, Exception error) = Assert.Single(picky.BootstrapEach(Many[..4], options: Options).Failures);
        Assert.Equal((1, "Not that one."), (index, Assert.IsType<InvalidOperationException>(error).Message));
    }

    [Fact]
    public void ASourceMayFillOneBufferAgain()
    {
        double[] buffer = new double[30];
        IEnumerable<double[]> refilled = Many.Select(x =>
        {
            x.AsSpan(0, 30).CopyTo(buffer);
            return buffer;
        });

        Assert.Equal(
            Many.Select(x => BuiltIn.Mean.Evaluate(x[..30])),
            BuiltIn.Mean.BootstrapEach(refilled, options: Options).Select(result => result.Estimate)
        );
    }

    /// <summary>R: <c>p.adjust(c(0.04, 0.001, NA, 0.03, 0.03, 0.9, 0.2, 0.012), "BH")</c>.</summary>
    [Fact]
    public void TheAdjustmentIsRs() =>
        Close.To(
            [0.056, 0.007, double.NaN, 0.0525, 0.0525, 0.9, 0.23333333333333334, 0.042],
            FalseDiscoveries.Adjust([0.04, 0.001, double.NaN, 0.03, 0.03, 0.9, 0.2, 0.012]),
            1e-14
        );

    [Theory]
    [InlineData(Alternative.TwoSided)]
    [InlineData(Alternative.Greater)]
    public void AdjustedPValuesFollowTheDefinition(Alternative alternative)
    {
        EachResult<VectorBootstrapResult> each = Table.BootstrapEach(Many, options: Options);
        double[][] p = [.. each.Select(result => result.Select(output => output.PValue(-0.3, alternative)).ToArray())];
        double[] simes = [.. p.Select(both => Math.Min(2 * both.Min(), both.Max()))];

        Close.To(Plain([.. p.Select(both => both[1])]), [.. each.AdjustedPValues(-0.3, alternative, "Median")], 1e-14);
        Close.To(Plain(simes), [.. each.AdjustedPValues(-0.3, alternative)], 1e-14);
        Refusal.Says("The names are Mean, Median", () => each.AdjustedPValues(output: "Mode"));

        static double[] Plain(double[] all) =>
            [.. all.Select(own => all.Where(cut => cut >= own).Min(cut => cut * all.Length / all.Count(other => other <= cut)))];
    }

    [Fact]
    public void AFindingThatTheReplicatesCannotShowIsWarnedOf()
    {
        double[][] oneMoved =
        [
            [.. Many[20].Select(x => x + 10)],
            .. Many[21..],
        ];
        EachResult<BootstrapResult> few = BuiltIn.Mean.BootstrapEach(oneMoved, options: Runs.Seeded(99));
        EachResult<BootstrapResult> enough = BuiltIn.Mean.BootstrapEach(oneMoved, options: Runs.Seeded(999));

        Assert.True(few.AdjustedPValues()[0] > 0.05 && enough.AdjustedPValues()[0] <= 0.05);
        Assert.Contains(few.Warnings, warning => warning.Contains("It takes 400 replicates"));
        Assert.DoesNotContain(enough.Cautions, warning => warning.Kind == WarningKind.TooFewReplicates);
    }

    [Fact]
    public void SortedReplicatesHaveTheSameQuantiles()
    {
        var set = new ReplicateSet([.. Many[30].Select((x, i) => i % 3 == 0 ? Math.Round(x) : x), double.NaN]);
        ReplicateSet sorted = set.Sorted();

        Assert.All(Enumerable.Range(0, 1_001).Select(i => i / 1_000.0), p =>
            Assert.Equal((set.Quantile(p), set.QuantileOrStep(p, 1)), (sorted.Quantile(p), sorted.QuantileOrStep(p, 1)))
        );
    }

    [Fact]
    public void AWarningOfManySeriesIsSaidOnce()
    {
        EachResult<BootstrapResult> each = BuiltIn.Mean.BootstrapEach(Many[..7], Scheme.CircularBlock(20), Options);

        string warning = Assert.Single(each.Cautions, warning => warning.Kind == WarningKind.TooFewBlocks).Finding;
        Assert.StartsWith("series 0: There are too few blocks: 30 windows", warning);
        Assert.EndsWith("for 6 more of the 7 series (series 1, series 2, series 3, series 4, ...).", warning);
    }

    [Fact]
    public void ProgressRisesToOneAndCancellationIsNoFailure()
    {
        List<double> reports = [];
        BuiltIn.Mean.BootstrapEach(Many, options: Options with { Progress = new Reporter(reports.Add) });
        Assert.Equal(reports.Order(), reports);
        Assert.Equal(1, reports[^1]);

        foreach (double share in (double[])[0, 0.7])
        {
            using var stop = new CancellationTokenSource();
            var progress = new Reporter(done => (done > share ? stop : null)?.Cancel());
            ResamplingOptions options = Options with { Progress = progress, CancellationToken = stop.Token };
            Assert.ThrowsAny<OperationCanceledException>(() => BuiltIn.Mean.BootstrapEach(Many, options: options));
        }
    }

    [Fact]
    public void WhatConcernsTheWholeCallIsRefused()
    {
        Refusal.Says("series is empty", () => BuiltIn.Mean.BootstrapEach(Array.Empty<double[]>()));
        Refusal.Says("room for only 5000 each", () => BuiltIn.Mean.BootstrapEach(Enumerable.Repeat(Many[0], 20_000)));
        Refusal.Says("the key \"a\" twice", () => BuiltIn.Mean.BootstrapEach(Many.Select(x => KeyValuePair.Create("a", x))));
        Refusal.Says("overriding ToString", () => BuiltIn.Mean.BootstrapEach(Many.ToDictionary(_ => new object())));
    }

    private sealed class Reporter(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
