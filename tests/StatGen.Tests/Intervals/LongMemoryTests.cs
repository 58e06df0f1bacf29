using MathNet.Numerics.Statistics;
using StatGen.Hypotheses;
using StatGen.Models;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>The default interval under long memory. The simulation long-memory measures its coverage in full.</summary>
public class LongMemoryTests
{
    private static readonly double[][] Samples = [.. Enumerable.Range(0, 40).Select(seed => SlowSeries.Arfima(2_000, 0.3, seed))];
    private static readonly double[] LogTimings = [.. TestData.Column("latencies.csv", 0).Select(time => Math.Log(time))];
    private static readonly ResamplingOptions Expecting = Seeded(199) with { LongMemory = true };

    [Fact]
    public void ItCoversWhereTheReplicatesAloneDoNot()
    {
        BootstrapResult[] results = [.. Samples.Select(x => BuiltIn.Mean.Bootstrap(x, Seeded(199)))];

        Assert.InRange(results.Count(result => result.Interval().Contains(0)), 32, 40);
        Assert.InRange(results.Count(result => result.Interval(0.95, IntervalMethod.Percentile).Contains(0)), 0, 28);
        Close.To(0.3, results.Select(result => result.Memory).Median(), 0, 0.05);
    }

    [Fact]
    public void ShortMemoryCostsLittleAndHasAMemoryNearZero() => Assert.All([0, 0.5, -0.5], phi =>
        {
            Series[] samples = [.. Enumerable.Range(0, 20).Select(seed => (Series)TestData.Ar1(2_000, phi, seed))];
            BootstrapResult[] results = [.. samples.Select(x => BuiltIn.Mean.Bootstrap(x, Seeded(199)))];
            IEnumerable<BootstrapResult> without = samples.Select(x =>
                new BootstrapRun(
                    BuiltIn.Mean.Definition.Bind(x),
                    null,
                    Seeded(199),
                    new() { MemoryPrior = 0, VolatilityPrior = 0 }
                ).Execute()[0]
            );

            Assert.InRange(results.Sum(result => result.Interval().Width) / without.Sum(result => result.Interval().Width), 0.99, 1.1);
            Assert.InRange(results.Select(result => result.Memory).Median(), 0, 0.1);
        });

    [Fact]
    public void ExpectingItWidensTheIntervalAndKeepsTheReplicates()
    {
        double[] x = TestData.Ar1(300, 0.5, 1);
        (BootstrapResult plain, BootstrapResult expecting) = (BuiltIn.Mean.Bootstrap(x, Seeded(199)), BuiltIn.Mean.Bootstrap(x, Expecting));

        Assert.Equal(plain.Replicates.ToArray(), expecting.Replicates.ToArray());
        Assert.True(expecting.Interval().Width > 1.3 * plain.Interval().Width);
        Assert.Equal(plain.Memory, expecting.Memory);
    }

    [Fact]
    public void PlainMemoryIsANoteButAWarningWhereNothingAllowsForIt()
    {
        BootstrapResult result = BuiltIn.Mean.Bootstrap(LogTimings, Seeded());

        Assert.Equal("Mean", result.AssertNotes(WarningKind.LongMemory).Output);
        Assert.Contains("  note: The dependence behind Mean", result.ToString(), StringComparison.Ordinal);
        Assert.Equal(result.Notes, ResultSummary.FromJson(result.Summarize().ToJson()).Allowances);
        Assert.Contains(result.AnswerAt(0.95, IntervalMethod.Percentile).Remarks.Cautions(), warning =>
            warning.Kind == WarningKind.LongMemory
        );
        BuiltIn.Mean.Jackknife(LogTimings).AssertWarns(WarningKind.LongMemory);
        BuiltIn.Mean.Bootstrap(TestData.Ar1(100, 0, 1), Scheme.Iid(), Expecting).AssertWarns("does not draw blocks of time");
        AssertRefuses("options", "LongMemory is true, but a jackknife", () => BuiltIn.Mean.Jackknife(LogTimings, options: Expecting));
    }

    [Fact]
    public void EveryFormWidensAlike()
    {
        var onASpan = Statistic.FromSeries(x => Selection.Quantile(x.ToArray(), 0.9));
        Assert.InRange(Samples[..10].Average(x => Of(onASpan, x).Width / Of(BuiltIn.Quantile(0.9), x).Width), 0.85, 1.15);
        Assert.All(Samples[..10], x =>
        {
            (Interval plain, Interval ofExp) = (Of(BuiltIn.Quantile(0.9), x), Of(BuiltIn.Quantile(0.9), Array.ConvertAll(x, Math.Exp)));

            Close.To([plain.Lower, plain.Upper], [Math.Log(ofExp.Lower), Math.Log(ofExp.Upper)], 0, 0.02 * plain.Width);
        });

        static Interval Of(Statistic statistic, double[] x) => statistic.Bootstrap(x, Seeded(199)).Interval();
    }

    /// <summary>
    /// The variance of ARFIMA(0, 0.4, 0) is Gamma(0.2) / Gamma(0.6)², less 0.14 for the shocks that the filter leaves out.
    /// </summary>
    [Fact]
    public void AVarianceReachesUpToWhatTheLevelHides()
    {
        IEnumerable<Interval> intervals = Enumerable
            .Range(0, 20)
            .Select(seed => BuiltIn.Variance.Bootstrap(SlowSeries.Arfima(1_000, 0.4, seed), Seeded(199)).Interval());

        Assert.InRange(intervals.Count(interval => interval.Contains(2.070 - 0.14)), 17, 20);
    }

    [Fact]
    public void TrendsAndTestsSeldomFindWhatIsNotThere()
    {
        double[] time = [.. Enumerable.Range(0, 2_000).Select(t => (double)t)];

        Assert.InRange(Samples.Count(y => OlsRegression.Fit(time, y).Bootstrap(options: Seeded(199))[1].PValue() <= 0.05), 0, 7);
        Assert.InRange(
            Samples.Count(x => BootstrapTest.Difference(BuiltIn.Median, x[..1_000], x[1_000..], options: Seeded(199)).PValue <= 0.05),
            0,
            7
        );
        Assert.InRange(Samples.Count(x => ModelComparison.Spa(new double[x.Length], x, options: Expecting).PValue <= 0.05), 0, 5);
    }

    [Fact]
    public void SpikesThatComeWhateverTheLevelDoNotMoveWithIt()
    {
        double[] timings = [.. SlowSeries.Arfima(4_000, 0.4, 1).Select((level, t) => t % 400 == 7 ? 1e6 : 100 + level)];

        Assert.InRange(BuiltIn.Quantile(0.95).Bootstrap(timings, Seeded()).Interval().Upper, 102, 110);
    }

    [Fact]
    public void AVerdictThatMayTurnOnTheMemoryOfVolatilityIsWarnedOf()
    {
        BootstrapResult result = BuiltIn.StandardDeviation.Bootstrap(TestData.DaxLogReturns[..500], Seeded());
        ValueTestResult[] tests =
        [
            .. ((double[])[result.Estimate, result.Interval(0.97).Upper]).Select(value =>
                BootstrapTest.Value(BuiltIn.StandardDeviation, TestData.DaxLogReturns[..500], value, options: Seeded())
            ),
        ];

        Assert.Contains("does not settle", result.AssertNotes(WarningKind.LongMemory).Finding, StringComparison.Ordinal);
        Assert.Contains(tests[0].Notes, note => note.Kind == WarningKind.LongMemory);
        Assert.Contains(tests[1].Cautions, warning => warning.Kind == WarningKind.LongMemory);
    }
}
