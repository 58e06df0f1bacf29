using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;
using static StatGen.Tests.HardEquations;

namespace StatGen.Tests;

/// <summary>Roots from starts where Newton's method fails. Those of starts.json come from R's optim and rrcov's CovSest.</summary>
public class PoorStartTests
{
    private static readonly ResamplingOptions Few = new() { Seed = 1, Replicates = 49 };
    private static readonly double[] WorstLosses = [.. TestData.DaxLogReturns.Chunk(20).Select(month => -month.Min())];

    [Theory]
    [InlineData(0, 1, 0.1)]
    [InlineData(0, 0.01, 1)]
    [InlineData(0.1, 100, -0.5)]
    public void ExtremeValuesOfLossesMatchR(double location, double scale, double shape) =>
        AssertRoot("worstLosses", ExtremeValueStatistic([location, scale, shape]), WorstLosses);

    [Fact]
    public void ExtremeValuesOfLatenciesMatchR()
    {
        double[] worst = [.. TestData.Column("latencies.csv", 0).Chunk(200).Select(batch => batch.Max())];
        AssertRoot("worstLatencies", ExtremeValueStatistic([0, 1, 0.1]), worst);
    }

    [Fact]
    public void AFastBootstrapFindsItsFarEndBySolving()
    {
        double[] waits = [.. TestData.Ar1(150, 0, 4).Select(Math.Exp)];
        waits[70] = 60;
        Statistic rate = Equations.RateStatistic([1]);
        ResamplingOptions options = new() { Seed = 1, Replicates = 999 };
        BootstrapResult fast = rate.FastRobustBootstrap(waits, Scheme.Iid(), options);

        // A linear step on data that is tilted towards the long wait would go past every replicate.
        Assert.InRange(fast.Interval().Lower, fast.Replicates.ToArray().Min(), fast.Estimate);
    }

    [Fact]
    public void StudentsDistributionOfReturnsMatchesR() => AssertRoot("student", StudentStatistic([0, 1, 10]), TestData.DaxLogReturns);

    [Fact]
    public void AnSEstimatorFromTheMedianAndTheIdentityMatchesR()
    {
        double[] closes = TestData.Column("stock-indices.csv", 1);
        double[][] columns =
        [
            TestData.DaxLogReturns,
            [.. closes.Skip(1).Zip(closes, (today, yesterday) => Math.Log(today / yesterday))],
            TestData.Column("mark-pound-returns.csv", 0)[..1800],
        ];
        double[] start = [.. columns.Select(column => BuiltIn.Median.Evaluate(column)), 1, 0, 1, 0, 0, 1];
        AssertRoot("scatter", ScatterStatistic(start), Series.FromColumns([.. columns]));
    }

    [Fact]
    public void EverySampleOfDependentMaximaIsSolvedAtAPeakOfItsLikelihood() => Assert.All(Enumerable.Range(0, 200), seed =>
        {
            double[] shares = [.. TestData.Ar1(60, 0.7, seed).Select(value => Normal.CDF(0, 1 / Math.Sqrt(0.51), value))];
            double[] x = Array.ConvertAll(shares, share => 10 + (20 * (Math.Pow(-Math.Log(share), -0.1) - 1)));
            double[] root = [.. ExtremeValueStatistic([10, 2, 0.1]).Evaluate(x)];
            Assert.All(from unknown in Enumerable.Range(0, 3) from move in (double[])[-1e-5, 1e-5] select (unknown, move), nudge =>
            {
                double[] beside = [.. root];
                beside[nudge.unknown] += nudge.move;
                Assert.True(LogLikelihood(x, beside) < LogLikelihood(x, root));
            });
        });

    [Theory]
    [InlineData(1e-9)]
    [InlineData(1)]
    [InlineData(1e4)]
    public void GumbelsRootIsThatOfItsProfileInAnyUnits(double unit)
    {
        double[] x = WorstLosses;
        double scale = Bisection.FindRoot(
            s => x.Average() - s - (x.Sum(v => v * Math.Exp(-v / s)) / x.Sum(v => Math.Exp(-v / s))),
            1e-3,
            1,
            1e-14
        );
        double location = -scale * Math.Log(x.Average(v => Math.Exp(-v / scale)));
        Close.To([location * unit, scale * unit], [.. GumbelStatistic([0, 1]).Evaluate(Array.ConvertAll(x, v => v * unit))], 1e-8);
    }

    [Fact]
    public void APsiWithItsSignTurnedIsSolvedToo()
    {
        double[] x = [.. TestData.DaxLogReturns.Where(value => value < -0.01).Select(value => -0.01 - value)];
        OutputList<double> root = ParetoStatistic([0.1, 1]).Evaluate(x);
        double ratio = root[1] / root[0];
        Close.To([root[1], 1 / (1 + root[1])], [x.Average(v => Math.Log(1 + (ratio * v))), x.Average(v => 1 / (1 + (ratio * v)))], 1e-8);
        Assert.InRange(root[1], 0.05, 0.5);
    }

    [Fact]
    public void ARobustAutoregressionIsFoundFarFromZero()
    {
        double[] x = [.. TestData.Ar1(150, 0.5, seed: 1).Select((value, t) => value + (t % 17 == 0 ? 1030 : 1000))];
        Close.To(
            [.. Equations.GmAr2Statistic([1000, 0, 0], 1000, 1).Evaluate(x)],
            [.. Equations.GmAr2Statistic([0, 0, 0], 1000, 1).Evaluate(x)],
            1e-7
        );
    }

    [Fact]
    public void ReplicatesAndIntervalsDoNotDependOnTheStart()
    {
        VectorBootstrapResult near = ExtremeValueStatistic([0.013, 0.006, 0.23]).Bootstrap(WorstLosses, Scheme.CircularBlock(3), Few),
            far = ExtremeValueStatistic([0, 1, 0.1]).Bootstrap(WorstLosses, Scheme.CircularBlock(3), Few);
        Assert.All(Enumerable.Range(0, 3), unknown =>
        {
            Close.To(near[unknown].Replicates.Span, far[unknown].Replicates.Span, 1e-7);
            Close.To(near[unknown].Interval().Width, far[unknown].Interval().Width, 1e-4);
        });
    }

    [Fact]
    public void ALikelihoodThatRisesForEverIsRefused()
    {
        double[] x = [.. Enumerable.Range(0, 40).Select(row => row / 39.0)];
        Series separated = Series.FromColumns(x, Array.ConvertAll(x, value => value > 0.5 ? 1.0 : 0));
        Refusal.Says("theta[j] is too small", () => LogitStatistic([0, 0]).Evaluate(separated));

        // Even values have lighter tails than any t.
        Refusal.Says("theta[j] is too small", () => StudentStatistic([0, 1, 10]).Evaluate(x));
        Refusal.Says("theta[j] is too small", () => GumbelStatistic([0, 1]).Evaluate([3.0, 3, 3, 3]));
    }

    private static void AssertRoot(string name, VectorStatistic equation, Series series) =>
        Close.To(TestData.Values(name, "starts.json"), [.. equation.Evaluate(series)], 1e-5);

    private static double LogLikelihood(double[] x, double[] theta) =>
        x.Select(value => 1 + (theta[2] * (value - theta[0]) / theta[1]))
            .Sum(t => -Math.Log(theta[1]) - ((1 + (1 / theta[2])) * Math.Log(t)) - Math.Pow(t, -1 / theta[2]));
}
