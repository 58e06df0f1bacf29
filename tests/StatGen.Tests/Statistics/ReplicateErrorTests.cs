using StatGen.Studies;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>The standard error that a replicate gives itself, where one nudge of each verb is not enough.</summary>
public partial class ReplicateErrorTests
{
    private static readonly double[] Normal = TestData.Ar1(1000, 0, 5);
    private static readonly int[] Halves = [.. Enumerable.Range(0, 1000).Select(t => t / 500)];

    public static TheoryData<string> Layouts => ["circular", "stationary", "tapered", "clusters", "strata"];

    /// <summary>With no more blocks than groups, each group is one block, and a mean's jackknife is its influence exactly.</summary>
    [Theory]
    [MemberData(nameof(Layouts))]
    public void AnOutputThatDwarfsItsChangesGetsTheErrorOfItsMean(string layout)
    {
        const double Unit = 1e-9;
        Scheme scheme = layout == "stationary" ? Scheme.Stationary(400) : SchemeOf(layout, length: 170);
        double[] ofGrowth = OwnErrors(GrowthStatistic, [.. Normal.Select(value => Unit * value)], scheme);

        Close.To(OwnErrors(BuiltIn.Mean, Normal, scheme), [.. ofGrowth.Select(error => error / Unit)], 1e-3, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void GroupsOfManyBlocksGiveTheSameVarianceOnAverage(string layout)
    {
        const double Unit = 1e-9;
        Scheme scheme = SchemeOf(layout, length: 5);
        double[] ofGrowth = OwnErrors(GrowthStatistic, [.. Normal.Select(value => Unit * value)], scheme, 4000);

        // Each variance has about 15 degrees of freedom, so their mean has a relative error of 0.6%.
        Close.To(OwnErrors(BuiltIn.Mean, Normal, scheme, 4000).Average(e => e * e), ofGrowth.Average(e => e * e) / (Unit * Unit), 0.025);
    }

    /// <summary>Raw moments are means, so moving them together is the same as leaving the rows out.</summary>
    [Theory]
    [InlineData("circular")]
    [InlineData("stationary")]
    public void RawMomentsAtAnOffsetGetTheJackknifeOfTheSameStatisticOnASpan(string layout)
    {
        Series x = RandomProcess.Ar([0.3], 80).Simulate(1000, 2);
        BoundStatistic inVerbs = RawKurtosisStatistic.Definition.Bind(x);
        BootstrapPlan plan = SchemeOf(layout, 10).Plan(new RunContext(inVerbs, Seeded()));
        Sampler sampler = plan.CreateSampler();
        var stream = new RandomStream(1, 0);
        sampler.Draw(0, ref stream);
        Evaluator evaluator = inVerbs.Prepare(plan.Layout!, TableMemory.Lasting)(sampler.Resample);
        double[][] moved = [new double[plan.Layout!.MaxRuns]];
        double[][] deleted = [new double[plan.Layout.MaxRuns]];
        BoundStatistic onSpan = Statistic.FromSeries(Kurtosis).Definition.Bind(x);

        evaluator.Load();
        Assert.True(evaluator.TryInfluence(moved));
        double[] value = onSpan.CreateDirectEvaluator(sampler.Resample).EvaluateOnce(1);
        new GroupJackknife(sampler.Resample, 16, onSpan.Deleting(sampler.Resample, TableMemory.Lasting)).Write(value, deleted);

        Assert.Equal(16, deleted[0].Count(influence => influence != 0));
        Close.To(deleted[0], moved[0], 0, 1e-3);
    }

    [Fact]
    public void TheJackknifeOfAMeanOnASpanIsEachGroupsSumOfDistances()
    {
        double[] x = Normal[..12];
        BoundStatistic mean = Statistic.FromSeries(values => values.ToArray().Average()).Definition.Bind(x);
        double[][] influence = [new double[12]];

        var windows = Resample.OneByOne(mean.Windows);
        new GroupJackknife(windows, 3, mean.Deleting(windows, TableMemory.Lasting)).Write(mean.Estimate, influence);

        double scale = Math.Sqrt(11.0 / 12 * 3 / 2);
        double[] expected = [.. x.Chunk(4).SelectMany(group => (double[])[scale * group.Sum(value => value - x.Average()), 0, 0, 0])];
        Close.To(expected, influence[0], 1e-12, 1e-12);
    }

    /// <summary>The data's mean is 0.5. The replicate's is 1e-9, so that a nudge is a hundred times as large.</summary>
    [Fact]
    public void AReplicateBesideAPoleFailsItsCheck()
    {
        double[] x = [1, -1 + 2e-9, 1, 1];
        BoundStatistic bound = InverseMeanStatistic.Definition.Bind(x);
        var drawn = new Resample(bound.Windows, RunLayout.Blocks(4, 1));
        ((int[])[0, 1, 0, 1]).CopyTo(drawn.Starts, 0);
        Evaluator evaluator = bound.Prepare(drawn.Layout, TableMemory.Lasting)(drawn);
        double[][] influence = [new double[4]];

        evaluator.Load();
        Assert.True(evaluator.TryInfluence(influence));

        // Without a 1 the statistic is -3, and without a -1 it is 3. Three windows are left.
        Close.To([9, -9, 9, -9], influence[0], 1e-5);
    }

    [Fact]
    public void AnOutputThatNeedsTheJackknifeChangesNoOther()
    {
        double[] x = [.. Normal.Select(value => 80 + value)];
        BootstrapResult beside = KurtosisAndMeanStatistic.Bootstrap(x, Scheme.CircularBlock(10), Seeded(199))[1];

        Close.To(OwnErrors(BuiltIn.Mean, x, Scheme.CircularBlock(10)), beside.Calibration.StandardErrors(1).Replicates, 1e-9);
    }

    /// <summary>The influence on the mean distance from the mean m is |x - m| + (2 F(m) - 1) x.</summary>
    [Fact]
    public void ACallThatFollowsAnEarlierOneIsComputedAgain()
    {
        double[] x = [.. Normal[..50].Select(Math.Exp)];
        var lambda = VectorStatistic.FromWindows((f, result) => result[0] = MeanDistance(f), "Distance");
        double[] expected =
        [
            .. Scheme
                .Iid()
                .Draw(x, Seeded(20))
                .Select(drawn => drawn.Column(0).ToArray())
                .Select(drawn =>
                {
                    double mean = drawn.Average();
                    double slope = drawn.Average(value => Math.Sign(mean - value));
                    double[] influence = [.. drawn.Select(value => Math.Abs(value - mean) + (slope * value))];
                    return Math.Sqrt(influence.Sum(value => Math.Pow(value - influence.Average(), 2))) / x.Length;
                }),
        ];

        Close.To(expected, OwnErrors(MeanDistanceStatistic, x, Scheme.Iid(), 20), 1e-6);
        Close.To(expected, lambda.Bootstrap(x, Scheme.Iid(), Seeded(20))[0].Calibration.StandardErrors(0).Replicates, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void TheJackknifeAllocatesNothing(string layout)
    {
        Scheme scheme = SchemeOf(layout, 5);
        BoundStatistic bound = RawKurtosisStatistic.Definition.Bind(Normal.Select(value => 80 + value).ToArray(), scheme.Groups);
        BootstrapPlan plan = scheme.Plan(new RunContext(bound, Seeded()));

        Assert.True(bound.HasInfluence(0));
        Assert.Equal(0, PromiseTests.BytesIn100Replicates(bound, plan, evaluator => new StandardErrorEvaluator(evaluator, 1)));
    }

    private static Scheme SchemeOf(string layout, int length) =>
        layout switch
        {
            "tapered" => Scheme.TaperedBlock(length),
            "clusters" => Scheme.Clusters(Enumerable.Range(0, 1000).Select(t => t / length)),
            "strata" => Scheme.Strata(Halves, Scheme.CircularBlock(length)),
            _ => Runs.SchemeOf(layout, length),
        };

    private static double[] OwnErrors(Statistic statistic, double[] x, Scheme scheme, int replicates = 199) =>
        statistic.Bootstrap(x, scheme, Seeded(replicates)).Calibration.StandardErrors(0).Replicates;

    private static double Kurtosis(ReadOnlySpan<double> values)
    {
        double[] x = [.. values];
        double mean = x.Average();
        return x.Average(value => Math.Pow(value - mean, 4)) / Math.Pow(x.Average(value => Math.Pow(value - mean, 2)), 2);
    }

    [Statistic]
    private static double Growth(Empirical f) => 1 + f.Mean(x => x[0]);

    [Statistic]
    private static double InverseMean(Empirical f) => 1 / f.Mean(x => x[0]);

    [Statistic]
    private static double MeanDistance(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Abs(x[0] - mean));
    }

    [Statistic]
    private static double RawKurtosis(Empirical f)
    {
        (double m1, double m2) = (f.Mean(x => x[0]), f.Mean(x => x[0] * x[0]));
        (double m3, double m4) = (f.Mean(x => Math.Pow(x[0], 3)), f.Mean(x => Math.Pow(x[0], 4)));
        return (m4 - (4 * m3 * m1) + (6 * m2 * m1 * m1) - (3 * Math.Pow(m1, 4))) / Math.Pow(m2 - (m1 * m1), 2);
    }

    [Statistic]
    private static (double, double) KurtosisAndMean(Empirical f) => (RawKurtosis(f), f.Mean(x => x[0]));
}
