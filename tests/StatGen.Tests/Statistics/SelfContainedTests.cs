using static StatGen.Tests.Runs;

namespace StatGen.Tests;

public partial class SelfContainedTests
{
    private static readonly double[] X = TestData.Ar1(80, 0.3, 1);
    private static readonly double[] Shared = [1];

    [Fact]
    public void ChangingAnArgumentAfterTheRunChangesNoResult()
    {
        (double[] array, List<double> list, Mix mix) = ([1], [2], new([3], 4));
        Statistic statistic = WeightedStatistic(array, list, mix);
        Interval before = statistic.Bootstrap(X, Scheme.CircularBlock(4), Seeded()).Interval(0.9, IntervalMethod.Studentized);
        BootstrapResult result = statistic.Bootstrap(X, Scheme.CircularBlock(4), Seeded());

        (array[0], list[0], mix.Weights[0]) = (100, 200, 300);

        Assert.Equal(before, result.Interval(0.9, IntervalMethod.Studentized));
        Assert.True(statistic.Definition.Bind(X).IsSelfContained);
        Assert.NotEqual(result.Estimate, statistic.Evaluate(X));
    }

    [Fact]
    public void BuiltInsAndPlainMethodsAreSelfContained()
    {
        Statistic[] builtIns =
        [
            BuiltIn.Correlation,
            BuiltIn.Median,
            BuiltIn.PartialAutocorrelation(2),
            BuiltIn.FastRobustAutocorrelation(1),
        ];

        Assert.All(builtIns, statistic =>
            Assert.True(statistic.Definition.Bind(statistic.Columns == 1 ? X : Series.FromColumns(X, X)).IsSelfContained)
        );
        Assert.All(Stats.ByLowering.Values, statistic => Assert.True(statistic.Bind(X).IsSelfContained, statistic.Name));
    }

    [Fact]
    public void WhatCanReadOrWriteOtherStateIsNot()
    {
        Statistic[] statistics =
        [
            Statistic.FromSeries(x => x[0]),
            ReadsStaticStatistic,
            ReadsClockStatistic,
            CallsDelegateStatistic(Math.Abs),
            CountsStatistic([0]),
        ];

        Assert.All(statistics, statistic => Assert.False(statistic.Definition.Bind(X).IsSelfContained, statistic.Name));
    }

    [Statistic]
    private static double Weighted(Empirical f, double[] array, List<double> list, Mix mix) =>
        (array[0] * f.Mean(x => x[0])) + (list.Sum() * f.Variance(x => x[0])) + f.Mean(x => mix.Apply(x[0]));

    [Statistic]
    private static double ReadsStatic(Empirical f) => f.Mean(x => x[0]) * First();

    [Statistic]
    private static double ReadsClock(ReadOnlySpan<double> x) => x[0] + Environment.TickCount;

    [Statistic]
    private static double CallsDelegate(Empirical f, Func<double, double> map) => map(f.Mean(x => x[0]));

    [Statistic]
    private static double Counts(Empirical f, int[] calls) => f.Mean(x => x[0]) + Next(calls);

    private static double First() => Shared[0];

    private static int Next(int[] calls) => calls[0]++;

    private sealed record Mix(double[] Weights, double Cap)
    {
        public double Apply(double value) => Math.Min(Weights[0] * value, Cap);
    }
}
