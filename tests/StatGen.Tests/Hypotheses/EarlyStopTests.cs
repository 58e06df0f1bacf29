using MathNet.Numerics.Distributions;
using StatGen.Hypotheses;

namespace StatGen.Tests;

public class EarlyStopTests
{
    private static readonly ResamplingOptions Early = new() { Seed = 1, DecideAt = 0.05 };
    private static readonly double[] Lake = TestData.Column("lake-huron.csv", 1);

    [Theory]
    [InlineData(199, 0.05)]
    [InlineData(1599, 0.01)]
    [InlineData(399, 0.5)]
    public void ThePretestIsABinomialTest(int replicates, double level)
    {
        double[] chances = [.. Enumerable.Range(0, replicates + 1).Select(count => Binomial.PMF(level, replicates, count))];
        Assert.All(Enumerable.Range(0, replicates + 1), extreme =>
            Assert.Equal(
                Math.Min(chances[..(extreme + 1)].Sum(), chances[extreme..].Sum()) < 0.001,
                ReplicatePretest.IsDecided((extreme + 1.0) / (replicates + 1), replicates, level)
            )
        );
    }

    [Theory]
    [InlineData("unit root")]
    [InlineData("cointegration")]
    [InlineData("reality check")]
    [InlineData("spa")]
    public void ATestIsThatOfTheFirstNumberOfReplicatesThatDecidesIt(string name)
    {
        // A level near the p-value takes several stages.
        double near = 0.7 * Test(name, new() { Seed = 1, Replicates = 999 }).PValue;
        Assert.All([0.05, near], level =>
        {
            TestResult expected = ((int[])[199, 399, 799, 1599, 3199, 6399, 9999])
                .Select(count => (Count: count, Result: Test(name, new() { Seed = 1, Replicates = count })))
                .First(run => run.Count == 9999 || ReplicatePretest.IsDecided(run.Result.PValue, run.Count, level))
                .Result;
            Assert.All([1, 3], threads =>
                Assert.Equal(expected.ToString(), Test(name, Early with { DecideAt = level, MaxDegreeOfParallelism = threads }).ToString())
            );
        });
    }

    [Fact]
    public void AClearCaseStopsAtOnceAndACloseOneAtTheLimit()
    {
        Assert.Contains(" 199 replicates", UnitRoot.Test(TestData.DaxLogReturns, options: Early).ToString());
        Assert.Contains(" 50 replicates", UnitRoot.Test(Lake, options: Early with { Replicates = 50 }).ToString());
        UnitRootResult full = UnitRoot.Test(Lake, options: new() { Seed = 1, Replicates = 1000 });
        Assert.Equal(full.ToString(), UnitRoot.Test(Lake, options: Early with { Replicates = 1000, DecideAt = full.PValue }).ToString());
    }

    [Fact]
    public void ProgressRisesToOneAndATokenStopsALaterStage()
    {
        List<double> shares = [];
        UnitRoot.Test(Lake, options: Early with { Progress = new Watcher(shares.Add) });
        Assert.Equal(shares.Order().Distinct(), shares);
        Assert.Equal(1, shares[^1]);

        using var stop = new CancellationTokenSource();
        var canceller = new Watcher(share => (share > 0.03 ? stop : null)?.Cancel());
        ResamplingOptions close = Early with { DecideAt = UnitRoot.Test(Lake, options: new() { Seed = 1 }).PValue };
        Assert.Throws<OperationCanceledException>(() =>
            UnitRoot.Test(Lake, options: close with { Progress = canceller, CancellationToken = stop.Token })
        );
    }

    [Fact]
    public void WhatCannotStopEarlyRefusesTheOption()
    {
        Series losses = Series.FromColumns(TestData.Ar1(50, 0, 1), TestData.Ar1(50, 0, 2));
        Refusal.Says("can stop early", () => BuiltIn.Mean.Bootstrap(Lake, Early));
        Refusal.Says("can stop early", () => BootstrapTest.Value(BuiltIn.Mean, Lake, options: Early));
        Refusal.Says("can stop early", () => BootstrapTest.NoTrend(Lake, options: Early));
        Refusal.Says("can stop early", () => ModelComparison.StepM(TestData.Ar1(50, 0, 3), losses, options: Early));
        Refusal.Says("can stop early", () => ModelComparison.ConfidenceSet(losses, options: Early));
        Assert.All([0, 0.95, 5, double.NaN], level =>
            Refusal.Says("between 0 and 0.5", () => UnitRoot.Test(Lake, options: Early with { DecideAt = level }))
        );
    }

    private static TestResult Test(string name, ResamplingOptions options)
    {
        Series losses = Series.FromColumns(TestData.Ar1(98, 0, 1), TestData.Ar1(98, 0, 2));
        double[] benchmark = [.. TestData.Ar1(98, 0, 3).Select(loss => loss + 0.2)];
        return name switch
        {
            "unit root" => UnitRoot.Test(Lake, options: options),
            "cointegration" => Cointegration.Test(Lake, TestData.Ar1(98, 0.99, 4), options: options),
            "reality check" => ModelComparison.RealityCheck(benchmark, losses, options: options),
            _ => ModelComparison.Spa(benchmark, losses, options: options),
        };
    }

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
