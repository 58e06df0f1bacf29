using static StatGen.Tests.Runs;

namespace StatGen.Tests;

// Slopes that are sound on the data, and that rounding or a bend spoils on a replicate.
public partial class CheckedInfluenceTests
{
    [Theory]
    [InlineData(1e-9)]
    [InlineData(1e-11)]
    public void AnOutputThatDwarfsItsChangesKeepsItsSlopeOnReplicates(double unit)
    {
        double[] x = Normal[..200];
        Interval ofMean = BuiltIn.Mean.Bootstrap(x, Scheme.Iid(), Seeded()).Interval(0.95, IntervalMethod.Studentized);
        Interval ofGrowth = GrowthStatistic
            .Bootstrap([.. x.Select(value => unit * value)], Scheme.Iid(), Seeded())
            .Interval(0.95, IntervalMethod.Studentized);

        Close.To([ofMean.Lower, ofMean.Upper], [(ofGrowth.Lower - 1) / unit, (ofGrowth.Upper - 1) / unit], 0, 1e-3);
    }

    /// <summary>Half the signs are up, so all windows have the same influence on their variance, and it dwarfs the rest.</summary>
    [Fact]
    public void AnInfluenceThatAllWindowsShareDoesNotHideASwallowedSlope()
    {
        double[] x = [.. Normal[..41].Select((value, t) => 1e-9 * (t % 2 == 0 ? 1 : -1) * Math.Abs(value))];

        double[] influence = InfluenceOnReplicate(SignsAndMeanStatistic.Definition.Bind(x), 40);

        Assert.InRange(Distance(x[..40], influence), 0, 1e-3);
    }

    /// <summary>The spike cancels in the mean rise, so that this is nudged by little, and the spike's square swallows the nudge.</summary>
    [Fact]
    public void SpikesThatCancelInAMeanKeepTheirInfluenceOnAReplicate()
    {
        double[] x = [.. Normal[..42]];
        x[11] = x[41] = 1e9;
        double[] exact = [.. Enumerable.Range(0, 40).Select(t => (x[t] * x[t]) + (1e8 * (x[t + 1] - x[t])))];

        double[] influence = InfluenceOnReplicate(SquareAndRiseStatistic.Definition.Bind(x), 40);

        Assert.InRange(Distance(exact, influence), 0, 1e-3);
    }

    /// <summary>Within its block a spike moves both moments alike, so that five sound digits in their slopes are too few.</summary>
    [Theory]
    [InlineData(1e7)]
    [InlineData(1e8)]
    [InlineData(1e9)]
    public void SpikesThatCancelInARatioLeaveTheOtherWindowsInfluence(double spike)
    {
        double[] x = [.. Normal[..43]];
        x[11] = x[41] = spike;
        (double mean, double meanRise, double square) = (x[..40].Average(), (x[40] - x[0]) / 40, x[..40].Average(value => value * value));
        double[] products = [.. Enumerable.Range(0, 40).Select(t => (x[t + 1] - x[t] - meanRise) * (x[t] - mean))];
        double ratio = products.Average() / square;
        double[] exact = [.. products.Select((product, t) => (product - (ratio * x[t] * x[t])) / square).Chunk(2).Select(Enumerable.Sum)];

        double[] influence = InfluenceOnReplicate(RiseOverSquareStatistic.Definition.Bind(x), 40, block: 2);

        Assert.InRange(Distance(exact, influence), 0, 0.05);
    }

    /// <summary>The two levels balance, so a nudge of the mean jumps the pole, and rounding leaves few steps that do not.</summary>
    [Fact]
    public void ARoughSlopeReplacesANudgeThatJumpedAPole()
    {
        double[] x = [.. Enumerable.Range(0, 50).Select(t => (t < 20 ? 0 : 1e5) + ((t % 2 == 0 ? 1 : -1) * (t < 20 ? 0.13 : 0.01)))];
        double[] distances = [.. x[..40].Select(value => value - 5e4)];
        double third = -1.5 * 5e4 * ((0.13 * 0.13) - (0.01 * 0.01));
        double[] exact = [.. distances.Select(d => -((d * d * d) - (3 * 25e8 * d)) / (third * third))];

        double[] influence = InfluenceOnReplicate(InverseThirdMomentStatistic.Definition.Bind(x), 40);

        Assert.InRange(Distance(exact, influence), 0, 0.05);
    }

    [Fact]
    public void SlopesThatCancelOnAReplicateAloneAreFound()
    {
        const double Mean = 0.05;
        double[] x = [.. Enumerable.Range(0, 50).Select(t => t < 40 ? Mean + (t % 2 == 0 ? 0.1 : -0.1) : 3)];
        (double gap, double gapSlope) = (Math.Tanh(Mean) - Mean, -Math.Pow(Math.Tanh(Mean), 2));
        double slope = (gap - (Mean * gapSlope)) / (gap * gap);

        double[] influence = InfluenceOnReplicate(OverItsBendStatistic.Definition.Bind(x), 40);

        Assert.InRange(Distance([.. x[..40].Select(value => slope * value)], influence), 0, 0.02);
    }

    /// <summary>A factor inside a logarithm leaves a correlation as it is, so all that a move of the factor shows is rounding.</summary>
    [Fact]
    public void RoundingIsNotTakenForASlopeOnAReplicate()
    {
        int known = 0;
        for (int first = 0; first < 1000; first += 50)
        {
            double[] x = [.. Normal[first..(first + 50)].Select(value => 1e6 + value)];
            BoundStatistic scaled = ScaledLogLagStatistic.Definition.Bind(x);
            known += scaled.HasInfluence(0) ? 1 : 0;
            for (int windows = 20; windows < 49 && scaled.HasInfluence(0); windows++)
            {
                double[] expected = InfluenceOnReplicate(LogLagStatistic.Definition.Bind(x), windows);
                Assert.InRange(Distance(expected, InfluenceOnReplicate(scaled, windows)), 0, 0.05);
            }
        }

        Assert.NotEqual(0, known);
    }

    [Statistic]
    private static double Growth(Empirical f) => 1 + f.Mean(x => x[0]);

    [Statistic]
    private static double SignsAndMean(Empirical f)
    {
        double nearZero = f.Mean(x => x[0] * x[0]);
        return f.Variance(x => x[0] > nearZero ? 1 : 0) + f.Mean(x => x[0]);
    }

    [Statistic(Dimension = 2)]
    private static double SquareAndRise(Empirical f) => f.Mean(x => x[0] * x[0]) + (1e8 * f.Mean(x => x[1] - x[0]));

    [Statistic(Dimension = 2)]
    private static double RiseOverSquare(Empirical f) => f.Covariance(x => x[1] - x[0], x => x[0]) / f.Mean(x => x[0] * x[0]);

    [Statistic]
    private static double InverseThirdMoment(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return 1 / f.Mean(x => Math.Pow(x[0] - mean, 3));
    }

    [Statistic]
    private static double OverItsBend(Empirical f)
    {
        double mean = f.Mean(x => (x[0] + x[0]) / 2);
        return mean / (Math.Tanh(mean) - f.Mean(x => x[0]));
    }

    [Statistic(Dimension = 2)]
    private static double LogLag(Empirical f) => f.Correlation(x => Math.Log(x[1]), x => x[0]);

    [Statistic(Dimension = 2)]
    private static double ScaledLogLag(Empirical f)
    {
        double factor = f.Variance(x => x[0]);
        return f.Correlation(x => Math.Log(x[1] * factor), x => x[0]);
    }

    /// <summary>The influence of each block on a replicate that draws each of the first so many windows once.</summary>
    private static double[] InfluenceOnReplicate(BoundStatistic bound, int windows, int block = 1)
    {
        var drawn = new Resample(bound.Windows, RunLayout.Blocks(windows, block));
        Enumerable.Range(0, windows / block).Select(run => run * block).ToArray().CopyTo(drawn.Starts, 0);
        Evaluator evaluator = bound.Prepare(drawn.Layout, TableMemory.Lasting)(drawn);
        double[][] influence = [new double[windows / block]];
        evaluator.Load();
        Assert.True(evaluator.TryInfluence(influence));
        return influence[0];
    }
}
