using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public partial class SelectTests
{
    private static readonly double[] Dax = TestData.DaxLogReturns;
    private static readonly Scheme Blocks = Scheme.CircularBlock(20);

    [Theory]
    [MemberData(nameof(Stats.Lowerings), MemberType = typeof(Stats))]
    public void TheReplicatesAreTheFunctionOfTheSources(string lowering)
    {
        var source = new VectorStatistic(Stats.ByLowering[lowering]);
        foreach (Scheme scheme in (Scheme[])[Blocks, Scheme.Autoregressive(1)])
        {
            BootstrapResult plain = source.Bootstrap(Dax[..200], scheme, Seeded(50))[0],
                selected = source.Select(v => 3 - (2 * v[0])).Bootstrap(Dax[..200], scheme, Seeded(50));

            Assert.Equal(3 - (2 * plain.Estimate), selected.Estimate);
            Close.To([.. plain.Replicates.ToArray().Select(value => 3 - (2 * value))], selected.Replicates.Span, 1e-14);
        }
    }

    [Theory]
    [MemberData(nameof(Stats.Lowerings), MemberType = typeof(Stats))]
    public void AReplicateAllocatesNothing(string lowering)
    {
        Statistic first = new VectorStatistic(Stats.ByLowering[lowering]).Select(v => v[0]);
        BoundStatistic bound = VectorStatistic
            .Of(("a", first), ("b", first.Select(Math.Abs)))
            .Select(v => v["a"] + v["b"])
            .Definition.Bind(Dax[..200]);
        BootstrapPlan plan = Blocks.Plan(new RunContext(bound, Seeded()));

        Assert.Equal(0, PromiseTests.BytesIn100Replicates(bound, plan, evaluator => evaluator));
    }

    [Fact]
    public void AMonotoneFunctionCarriesTheIntervalOfEveryForm()
    {
        Statistic[] forms =
        [
            BuiltIn.SharpeRatio(),
            BuiltIn.Quantile(0.05),
            BuiltIn.MaxDrawdown,
            Equations.HuberLocationStatistic([0], 0.01),
        ];
        foreach (Statistic form in forms)
        {
            BootstrapResult plain = form.Bootstrap(Dax, Seeded());
            (Interval own, Interval falling) = (plain.Interval(), form.Select(v => -16 * v).Bootstrap(Dax, Seeded()).Interval());
            Interval bent = form.Select(Math.Exp).Bootstrap(Dax, Seeded()).Interval();

            Close.To([own.Lower, own.Upper], [falling.Upper / -16, falling.Lower / -16], 0, 1e-6 * own.Width);
            Close.To([own.Lower, own.Upper], [Math.Log(bent.Lower), Math.Log(bent.Upper)], 0, 1e-3 * own.Width);
        }
    }

    [Fact]
    public void AFunctionOfATableIsTheSameAsTheStatisticWrittenOut()
    {
        Statistic ratio = VectorStatistic.Of(("mean", BuiltIn.Mean), ("sd", BuiltIn.StandardDeviation)).Select(v => v["mean"] / v["sd"]);

        BootstrapResult joined = ratio.Bootstrap(Dax, Blocks, Seeded()),
            written = BuiltIn.SharpeRatio().Bootstrap(Dax, Blocks, Seeded());

        Close.To(written.AdjustedStandardError, joined.AdjustedStandardError, 1e-5);
        foreach (IntervalMethod method in (IntervalMethod[])[IntervalMethod.Calibrated, IntervalMethod.Studentized, IntervalMethod.BCa])
        {
            (Interval expected, Interval actual) = (written.Interval(0.9, method), joined.Interval(0.9, method));
            Close.To([expected.Lower, expected.Upper], [actual.Lower, actual.Upper], 1e-4);
        }
    }

    [Fact]
    public void AFunctionOfAnEquationsUnknownsKeepsTheFastBootstrap()
    {
        VectorStatistic both = Equations.LocationAndScaleStatistic([0, 0.01]);

        VectorBootstrapResult plain = both.FastRobustBootstrap(Dax, Blocks, Seeded(99));
        BootstrapResult ratio = both.Select(v => v[0] / v[1]).FastRobustBootstrap(Dax, Blocks, Seeded(99));

        Assert.Equal(plain[0].Replicates.ToArray().Zip(plain[1].Replicates.ToArray(), (a, b) => a / b), ratio.Replicates.ToArray());
        Assert.True(ratio.Interval().Contains(ratio.Estimate));
    }

    [Fact]
    public void ACornerAtTheEstimateIsWarnedOf()
    {
        double mean = BuiltIn.Mean.Evaluate(Dax);

        BuiltIn.Mean.Select(v => Math.Max(v, mean)).Bootstrap(Dax, Seeded()).AssertWarns("a corner");
    }

    [Fact]
    public void ALaterChangeOfACapturedValueChangesNoResult()
    {
        double[] factor = [2];
        List<double> opaque = [2];
        BootstrapResult copied = BuiltIn.Mean.Select(v => v * factor[0]).Bootstrap(Dax, Seeded()),
            settled = BuiltIn.Mean.Select(v => v * opaque.Sum()).Bootstrap(Dax, Seeded());
        (factor[0], opaque[0]) = (100, 100);

        Interval expected = BuiltIn.Mean.Select(v => v * 2).Bootstrap(Dax, Seeded()).Interval();
        Assert.Equal((expected, expected), (copied.Interval(), settled.Interval()));
    }

    [Fact]
    public void APlainLambdaLeavesTheIntervalsForLater() =>
        Assert.True(BuiltIn.Quantiles(0.25, 0.75).Select(v => v[1] - v["Quantile(0.25)"]).Definition.Bind(Dax).TryDetach());

    [Fact]
    public void TheSourceDecidesWhichWindowsAGapCosts()
    {
        var gappy = Series.WithGaps([1, 2, 3, 10], [5, 6, 7, double.NaN]);

        Assert.Equal(2, MeansStatistic.Select(v => v[0]).Evaluate(gappy));
    }

    [Fact]
    public void AShapeReachesTheSource()
    {
        Statistic doubled = Stats.Lag1Statistic.Select(v => 2 * v, "twice");

        Assert.Equal("twice", doubled.Name);
        Assert.Equal(
            2 * Stats.Lag1Statistic.WithStride(3).WithDimension(4).Evaluate(Dax),
            doubled.WithStride(3).WithDimension(4).Evaluate(Dax)
        );
        AssertRefuses("dimension", "takes a span", () => Stats.MidrangeStatistic.Select(v => v).WithDimension(2));
        Assert.Throws<ArgumentNullException>("selector", () => BuiltIn.Mean.Select(null!));
    }

    [Statistic(Columns = 2)]
    private static (double First, double Second) Means(Empirical f) => (f.Mean(x => x[0, 0]), f.Mean(x => x[0, 1]));
}
