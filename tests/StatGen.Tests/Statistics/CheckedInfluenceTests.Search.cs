using StatGen.CompilerServices;
using StatGen.Studies;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

// A replicate may be nothing like the data, so the steps and directions of a search for its slopes must be its own.
public partial class CheckedInfluenceTests
{
    /// <summary>The spike makes the two means vary as one on the data. A hundred windows are more than there are groups of runs.</summary>
    [Theory]
    [InlineData(40)]
    [InlineData(100)]
    public void AReplicateThatMissesASpikeHasItsOwnSlopes(int windows)
    {
        double[] drawn = [.. Normal[..windows].Select(value => 1 + value)];
        (double mean, double fourth) = (drawn.Average(), drawn.Average(value => Math.Pow(value, 4)));
        double[] exact = [.. drawn.Select(value => (Math.Pow(value, 4) / mean) - (fourth * value / (mean * mean)))];
        BoundStatistic bound = FourthOverMeanStatistic.Definition.Bind((double[])[.. drawn, -2e8]);

        Assert.InRange(Distance(exact, InfluenceOnReplicate(bound, windows)), 0, 1e-6);
    }

    /// <summary>Across steps as wide as the offset suggests, the root of a fourth moment is a parabola with almost no slope.</summary>
    [Fact]
    public void ASearchAtAnOffsetStartsFromTheCallsOwnError()
    {
        double[] x = [.. Normal[..40].Select(value => 1e6 + (0.3 * value)), 3e6];
        double[] distances = [.. x[..40].Select(value => value - x[..40].Average())];
        (double third, double fourth) = (distances.Average(d => d * d * d), distances.Average(d => Math.Pow(d, 4)));
        double[] exact = [.. distances.Select(d => (Math.Pow(d, 4) - (4 * third * d)) / (2 * Math.Sqrt(fourth)))];

        Assert.InRange(Distance(exact, InfluenceOnReplicate(RootOfFourthStatistic.Definition.Bind(x), 40)), 0, 1e-4);
    }

    /// <summary>A factor moves a correlation only where it changes sign, which is within a standard error on this replicate.</summary>
    [Fact]
    public void AJumpBesideAFlatSlopeIsNoSlope()
    {
        double centre = Normal[..40].Average() - 0.05;
        double[] x = [.. Normal[..60].Select((value, t) => value - centre + (t < 40 ? 0 : 9))];
        double[] expected = InfluenceOnReplicate(PlainLagStatistic.Definition.Bind(x), 40);

        Assert.InRange(Distance(expected, InfluenceOnReplicate(OffsetScaledLagStatistic.Definition.Bind(x), 40)), 0, 1e-3);
    }

    /// <summary>Steps of a standard error see a straight line, and their growing disagreement on the way down is no rounding.</summary>
    [Fact]
    public void ABendFarWithinAReplicatesErrorIsFollowed()
    {
        double[] x = [.. Enumerable.Range(0, 50).Select(t => t < 40 ? 0.125 + (t % 2 == 0 ? 1e5 : -1e5) : 1e5)];
        double slope = -Math.Pow(Math.Tanh(0.125), 2);

        double[] influence = InfluenceOnReplicate(BentMeanStatistic.Definition.Bind(x), 40);

        Assert.InRange(Distance([.. x[..40].Select(value => slope * value)], influence), 0, 1e-4);
    }

    /// <summary>Small steps move the output by a few last digits, and wide ones see a curve. Neither makes it flat.</summary>
    [Theory]
    [InlineData(15.5)]
    [InlineData(16)]
    [InlineData(16.3)]
    public void ASlopeThatFadesIntoRoundingIsKept(double mean)
    {
        double[] x = [.. Enumerable.Range(0, 50).Select(t => t < 40 ? mean + (t % 2 == 0 ? 20 : -20) : -60)];
        double slope = Math.Pow(Math.Cosh(mean), -2);

        double[] influence = InfluenceOnReplicate(SquashedMeanStatistic.Definition.Bind(x), 40);

        Assert.InRange(Distance([.. x[..40].Select(value => slope * value)], influence), 0, 0.25);
    }

    /// <summary>Steps across a pole see almost no slope, and agree on that. Rounding ends the search just inside it.</summary>
    [Fact]
    public void ASecantAcrossAPoleGivesWayToOneInsideIt()
    {
        double lastStep = Math.Pow(4, -10);
        double steepness = 0.054 / lastStep;

        Slope.Of(step => (1 / (1 + (steepness * step))) - 1, 0.6 * lastStep, size: 1, out Slope secant);

        Close.To(-steepness, secant.Value, 0.1);
    }

    /// <summary>The drawn values have a mean of exactly 0, where the output is least.</summary>
    [Fact]
    public void AReplicateAtTheFootOfACurveHasNoInfluence()
    {
        double[] x = [.. Enumerable.Range(0, 50).Select(t => t < 40 ? (t % 5) - 2.0 : 2)];

        Assert.All(InfluenceOnReplicate(CurvedMeanStatistic.Definition.Bind(x), 40), influence => Assert.Equal(0, influence));
    }

    /// <summary>Some replicates have almost no slope in one direction, so that all they show there is rounding.</summary>
    [Fact]
    public void RawMomentsAtAnOffsetGiveEachReplicateTheErrorOfTheCentralForm()
    {
        Series x = RandomProcess.Ar([0.3], 290).Simulate(1000, 2);

        Close.To(OwnErrors(KurtosisStatistic.Definition.Bind(x)), OwnErrors(RawKurtosisStatistic.Definition.Bind(x)), 0.02);

        static double[] OwnErrors(BoundStatistic bound)
        {
            BootstrapPlan plan = Scheme.CircularBlock(10).Plan(new RunContext(bound, Seeded()));
            Sampler sampler = plan.CreateSampler();
            var evaluator = new StandardErrorEvaluator(bound.Prepare(plan.Layout!, TableMemory.Lasting)(sampler.Resample), 1);
            double[] errors = new double[500];
            var loop = new ReplicateLoop(sampler, evaluator, 1, [errors], 0, default);
            loop.Begin(0, errors.Length);
            evaluator.Run(loop);
            return errors;
        }
    }

    [Fact]
    public void ASearchOnAReplicateAllocatesNothing()
    {
        BoundStatistic bound = RawKurtosisStatistic.Definition.Bind(Normal[..200].Select(value => 290 + value).ToArray());
        BootstrapPlan plan = Scheme.CircularBlock(2).Plan(new RunContext(bound, Seeded()));

        Assert.True(bound.HasInfluence(0));
        Assert.Equal(0, PromiseTests.BytesIn100Replicates(bound, plan, evaluator => new StandardErrorEvaluator(evaluator, 1)));
    }

    [Statistic]
    private static double FourthOverMean(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Pow(x[0], 4)) / mean;
    }

    /// <summary>A result that is not used, but has a spike far beyond its nudge, has the slopes searched for.</summary>
    [Statistic]
    private static double RootOfFourth(Empirical f)
    {
        _ = f.Mean(x => x[0] > 2e6 ? 1e12 : x[0]);
        double mean = f.Mean(x => x[0]);
        return Math.Sqrt(f.Mean(x => Math.Pow(x[0] - mean, 4)));
    }

    [Statistic(Dimension = 2)]
    private static double PlainLag(Empirical f) => f.Correlation(x => x[0], x => x[1]);

    [Statistic]
    private static double BentMean(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return Math.Tanh(mean) - mean;
    }

    [Statistic]
    private static double SquashedMean(Empirical f) => Math.Tanh(f.Mean(x => x[0]));

    [Statistic]
    private static double CurvedMean(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return mean * mean / (2 - mean);
    }

    /// <summary>The offset dwarfs the influence, so that the slopes are searched for.</summary>
    [Statistic(Dimension = 2)]
    private static double OffsetScaledLag(Empirical f)
    {
        double factor = f.Mean(x => x[0]);
        return 1e7 + f.Correlation(x => x[0] * factor, x => x[1]);
    }
}
