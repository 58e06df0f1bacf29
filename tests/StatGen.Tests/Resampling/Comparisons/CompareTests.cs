using MathNet.Numerics.Distributions;
using StatGen.Hypotheses;

namespace StatGen.Tests;

public class CompareTests
{
    private static readonly ResamplingOptions Seeded = new() { Seed = 1, Replicates = 999 };
    private static readonly double[] Slower = Timings(700, 1, factor: 1.1);
    private static readonly double[] Faster = Timings(400, 2);

    public static TheoryData<string> Names => ["mean", "median", "p99", "span"];

    public static double[] Timings(int rows, int seed, double factor = 1) =>
        [.. TestData.Ar1(rows, 0.5, seed).Select(z => factor * Math.Exp(0.4 * z))];

    public static Statistic Named(string name) =>
        name switch
        {
            "mean" => BuiltIn.Mean,
            "median" => BuiltIn.Median,
            "p99" => BuiltIn.Quantile(0.99),
            _ => Statistic.FromSeries(x => Reductions.Mean(x)),
        };

    [Fact]
    public void OnSmallNormalSamplesTheIntervalsAreStudentsAndFiellers()
    {
        // Symmetric samples get no stretch for skewness, so each side's own interval is nearly Student's.
        (double[] x, double[] y) = (NormalScores(24, 10, 2), NormalScores(30, 4, 3));
        (double vx, double vy) = (Reductions.Variance(x) / 23, Reductions.Variance(y) / 29);
        ComparisonResult both = BuiltIn.Mean.Compare(x, y, Scheme.Iid(), Seeded with { Replicates = 19_999 });

        Close.To(6 - Margin(1), both.Difference.Interval().Lower, 0, 0.03 * Margin(1));
        Close.To(6 + Margin(1), both.Difference.Interval().Upper, 0, 0.03 * Margin(1));
        (double lower, double upper) = both.Ratio.Interval();
        Close.To(Margin(lower), 10 - (lower * 4), 0.03);
        Close.To(Margin(upper), (upper * 4) - 10, 0.03);
        Close.To(Math.Sqrt(vx + (2.5 * 2.5 * vy)) / 4, both.Ratio.AdjustedStandardError, 1e-6);

        double Margin(double ratio) =>
            double.Hypot(StudentT.InvCDF(0, Math.Sqrt(vx), 23, 0.975), ratio * StudentT.InvCDF(0, Math.Sqrt(vy), 29, 0.975));

        static double[] NormalScores(int n, double mean, double sd) =>
            [.. Enumerable.Range(0, n).Select(i => Normal.InvCDF(mean, sd, ((i * 7 % n) + 0.5) / n))];
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void IntervalsPValuesAndTheTestOfADifferenceAllAgree(string name)
    {
        ComparisonResult both = Named(name).Compare(Slower, Faster, Seeded);

        Assert.Equal(Named(name).Evaluate(Slower) - Named(name).Evaluate(Faster), both.Difference.Estimate);
        Assert.Equal(Named(name).Evaluate(Slower) / Named(name).Evaluate(Faster), both.Ratio.Estimate);
        Assert.Equal(BootstrapTest.Difference(Named(name), Slower, Faster, 0.05, options: Seeded).PValue, both.Difference.PValue(0.05));
        Close.To(both.Difference.PValue(), both.Ratio.PValue(), 1e-9);
        foreach (ContrastResult contrast in (ContrastResult[])[both.Difference, both.Ratio])
        {
            // A quantile's end stays on one value for a range of levels, so the p-value steps there.
            const double Step = 1e-6;
            (double lower, double upper) = (contrast.Interval(0.9).Lower, contrast.Interval(0.8, Alternative.Less).Upper);
            Assert.InRange(0.1, contrast.PValue(lower - Step), contrast.PValue(lower + Step));
            Assert.InRange(0.2, contrast.PValue(upper + Step, Alternative.Less), contrast.PValue(upper - Step, Alternative.Less));
            Assert.Equal(double.PositiveInfinity, contrast.Interval(0.9, Alternative.Greater).Upper);
        }
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void SwappingTheSidesTurnsTheDifferenceAndInvertsTheRatio(string name)
    {
        (BootstrapResult a, BootstrapResult b) = (Named(name).Bootstrap(Slower, Seeded), Named(name).Bootstrap(Faster, Seeded));
        (ComparisonResult forward, ComparisonResult back) = (a.Compare(b), b.Compare(a));

        Close.To(-forward.Difference.Interval().Upper, back.Difference.Interval().Lower, 1e-7);
        Close.To(1 / forward.Ratio.Interval().Upper, back.Ratio.Interval().Lower, 1e-7);
        Assert.Null(forward.Seed);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(-2)]
    public void AgainstAConstantTheIntervalIsTheSidesOwn(double constant)
    {
        ComparisonResult both = BuiltIn.Quantile(0.9).Compare(Slower, Enumerable.Repeat(constant, 50).ToArray(), Seeded);
        (double lower, double upper) = both.First.Interval();

        Close.To([lower - constant, upper - constant], [both.Difference.Interval().Lower, both.Difference.Interval().Upper], 1e-7);
        Close.To(Math.Max(lower / constant, upper / constant), both.Ratio.Interval().Upper, 1e-7);
        Close.To(Math.Min(lower / constant, upper / constant), both.Ratio.Interval().Lower, 1e-7);
        Assert.Contains(both.Warnings, text => text.StartsWith("Second series: Every replicate equals", StringComparison.Ordinal));
        Assert.Equal(constant < 0, both.Notes.Any(note => note.Kind == WarningKind.UnclearRatio));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ADenominatorThatMayBeZeroLeavesTheRatioWithoutEnds(bool isPaired)
    {
        double[] noise = TestData.Ar1(Slower.Length, 0, 5);
        double[] near = [.. noise.Select(value => value - noise.Average() + 0.05)];
        ComparisonResult both = isPaired ? BuiltIn.Mean.ComparePaired(Slower, near, Seeded) : BuiltIn.Mean.Compare(Slower, near, Seeded);

        Assert.Equal(new(double.NegativeInfinity, double.PositiveInfinity), both.Ratio.Interval(0.95));
        Assert.InRange(both.Ratio.Interval(0.5).Upper, both.Ratio.Estimate, 100);
        Close.To(both.Second.PValue(0), both.Ratio.PValue(1), 1e-4);
        Assert.Equal(0.001, both.Difference.PValue());
        Assert.Contains(both.Notes, note => note.Kind == WarningKind.UnclearRatio);
        Assert.Empty(both.Cautions);

        ComparisonResult byZero = isPaired
            ? BuiltIn.Mean.ComparePaired(Slower, new double[Slower.Length], Seeded)
            : BuiltIn.Mean.Compare(Slower, new double[50], Seeded);
        Assert.Equal(new(double.NegativeInfinity, double.PositiveInfinity), byZero.Ratio.Interval(0.5));
        Assert.Equal(1, byZero.Ratio.PValue());
        Assert.Contains("may be 0", byZero.ToString());
    }

    [Theory]
    [InlineData(1e-120)]
    [InlineData(1e120)]
    public void TheRatioDoesNotDependOnTheUnits(double unit) =>
        Close.To(
            BuiltIn.Mean.Compare(Slower, Faster, Seeded).Ratio.Interval().Upper,
            BuiltIn.Mean.Compare(Timings(700, 1, 1.1 * unit), Timings(400, 2, unit), Seeded).Ratio.Interval().Upper,
            1e-6
        );

    [Fact]
    public void RunsThatDisagreeGiveWelchsIntervalOnTheirMeansHoweverFew()
    {
        // R: t.test(c(100, 130, 160), c(10, 50)) gives 2.243 to 197.757.
        ((double[] x, Scheme ofX), (double[] y, Scheme ofY)) = (
            SlowSeries.Repeated([100, 130, 160], 200, 1),
            SlowSeries.Repeated([10, 50], 200, 2)
        );
        ComparisonResult both = BuiltIn.Mean.Bootstrap(x, ofX, Seeded).Compare(BuiltIn.Mean.Bootstrap(y, ofY, Seeded));

        Close.To([2.243, 197.757], [both.Difference.Interval().Lower, both.Difference.Interval().Upper], 0, 1.5);
        Assert.Contains(both.Cautions, warning => warning.Kind == WarningKind.RunsDisagree);
    }

    [Fact]
    public void LongMemoryWidensAComparisonAndIsToldOfBySide()
    {
        double[] timings = TestData.Column("latencies.csv", 0);
        (double[] early, double[] late) = (timings[..12_000], timings[12_000..]);
        ComparisonResult both = BuiltIn.Median.Compare(early, late, Seeded with { LongMemory = true });

        Assert.True(both.Difference.AdjustedStandardError > 1.5 * double.Hypot(both.First.StandardError, both.Second.StandardError));
        Assert.Contains(both.Notes, note =>
            note.Kind == WarningKind.LongMemory && note.Finding.StartsWith("First series: ", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void SharesOfNoEventsStillLeaveADoubt()
    {
        ComparisonResult both = BuiltIn.ShareAbove(100).Compare(Slower, Faster, Seeded);

        Assert.True(both.First.Interval().Upper > 0);
        Close.To(both.First.Interval().Upper, both.Difference.Interval().Upper, 1e-9);
        Close.To(-both.Second.Interval().Upper, both.Difference.Interval().Lower, 1e-9);
    }

    [Fact]
    public void TheSidesMayHaveAModelAndBlocks()
    {
        BootstrapResult modelled = BuiltIn.Mean.Bootstrap(Slower, Scheme.Sieve(), Seeded);
        ComparisonResult mixed = modelled.Compare(BuiltIn.Mean.Bootstrap(Faster, Scheme.Stationary(8), Seeded));

        Close.To(BuiltIn.Mean.Compare(Slower, Faster, Seeded).Ratio.Interval().Width, mixed.Ratio.Interval().Width, 0.3);
        Close.To(0.05, mixed.Ratio.PValue(mixed.Ratio.Interval().Upper), 1e-4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void AVectorIsComparedOutputByOutputAndStored(bool isPaired)
    {
        var both = VectorStatistic.FromWindows(
            (f, result) => (result[0], result[1]) = (f.Mean(x => x[0]), f.Variance(x => x[0])),
            "mean",
            "variance"
        );
        (double[] first, Scheme scheme) = (Slower[..Faster.Length], Scheme.CircularBlock(10));
        VectorComparisonResult all = isPaired
            ? both.ComparePaired(first, Faster, scheme, Seeded)
            : both.Compare(first, Faster, scheme, Seeded);
        ComparisonResult one = isPaired
            ? BuiltIn.Variance.ComparePaired(first, Faster, scheme, Seeded)
            : BuiltIn.Variance.Compare(first, Faster, scheme, Seeded);
        var stored = ResultSummary.FromJson(all.Summarize(0.9).ToJson());

        Close.To(one.Ratio.Interval().Upper, all["variance"].Ratio.Interval().Upper, 1e-5);
        Assert.Same(all[1].Difference, all.Difference["variance"]);
        Assert.Equal(("comparison", 1L, "variance / ratio"), (stored.Kind, stored.Seed!.Value, stored.Outputs[7].Name));
        Assert.Equal(all.Ratio[1].Interval(0.9), stored.Outputs[7].Interval);
        Assert.Equal(all.Difference[0].PValue(), stored.Figures["mean / difference / pValue"]);
        Assert.Equal(one.Difference.PValue(), one.Summarize().PValue);
        Assert.Contains(all.Ratio[1].Interval().ToString(), all.ToString());
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void ThreadsChangeNoBitAndTheRunReportsAndStops(bool isPaired)
    {
        List<double> reports = [];
        using var source = new CancellationTokenSource();
        ResultSummary alone = Run(Seeded with { MaxDegreeOfParallelism = 1, Progress = new Told(reports.Add) }).Summarize();
        ComparisonResult unseeded = Run(new() { Replicates = 99 });

        Assert.Equal(alone, Run(Seeded with { MaxDegreeOfParallelism = 3 }).Summarize());
        Assert.Equal(unseeded.Summarize(), Run(new() { Replicates = 99, Seed = unseeded.Seed }).Summarize());
        Assert.Equal(reports.Order(), reports);
        Assert.Equal(1, reports[^1]);
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Run(Seeded with { CancellationToken = source.Token, Progress = new Told(_ => source.Cancel()) })
        );

        ComparisonResult Run(ResamplingOptions options) =>
            isPaired ? BuiltIn.Median.ComparePaired(Slower[..400], Faster, options) : BuiltIn.Median.Compare(Slower, Faster, options);
    }

    [Fact]
    public void EachStatisticOfATableKeepsItsOwnWindowsAndInterval()
    {
        var table = VectorStatistic.Of(("lag", BuiltIn.Autocorrelation(1)), ("p99", Named("p99").Select(v => 1_000 * v)));
        (double[] first, Scheme scheme) = (Slower[..Faster.Length], Scheme.CircularBlock(10));

        Assert.Equal(
            BuiltIn.Autocorrelation(1).Compare(Slower, Faster, scheme, Seeded).Difference.Interval(),
            table.Compare(Slower, Faster, scheme, Seeded).Difference["lag"].Interval()
        );
        Close.To(
            Named("p99").ComparePaired(first, Faster, scheme, Seeded).Ratio.Interval().Upper,
            table.ComparePaired(first, Faster, scheme, Seeded).Ratio["p99"].Interval().Upper,
            1e-6
        );
    }

    [Fact]
    public void BadInputIsRefusedWithItsCause()
    {
        VectorBootstrapResult lags = BuiltIn.Correlogram(2).Bootstrap(Slower, Seeded);

        Refusal.Says("first.Compare(second)", () =>
            BuiltIn.Mean.Compare(Slower, Faster, Scheme.Repeats(Slower.Select((_, row) => row / 100)))
        );
        Refusal.Says("The second series has 2 column(s)", () => BuiltIn.Mean.Compare(Slower, Series.FromColumns(Faster, Faster)));
        Refusal.Says("the same data", () => lags[0].Compare(lags[1]));
        Refusal.Says("has the outputs", () => lags.Compare(BuiltIn.Correlogram(3).Bootstrap(Faster, Seeded)));
        Refusal.Says("they are not pairs", () => BuiltIn.Mean.ComparePaired(Slower, Faster));
        Refusal.Says("would part the pairs", () => BuiltIn.Mean.ComparePaired(Faster, Faster, Scheme.Sieve()));
        Refusal.Says("value must be a finite number", () => BuiltIn.Mean.Compare(Slower, Faster, Seeded).Ratio.PValue(double.NaN));
        Refusal.Says("between 0 and 1", () => BuiltIn.Mean.Compare(Slower, Faster, Seeded).Ratio.Interval(95));
    }

    private sealed class Told(Action<double> tell) : IProgress<double>
    {
        public void Report(double value) => tell(value);
    }
}
