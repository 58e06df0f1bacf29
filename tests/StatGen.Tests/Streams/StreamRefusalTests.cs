using static StatGen.Tests.Runs;
using static StatGen.Tests.Streamed;

namespace StatGen.Tests;

/// <summary>What a stream refuses, and that nothing is lost by it.</summary>
public partial class StreamRefusalTests
{
    private static readonly Dictionary<string, (Statistic Statistic, string Reason)> Refused = new()
    {
        ["span"] = (Stats.MidrangeStatistic, "takes a span"),
        ["lambda"] = (VectorStatistic.FromWindows((f, result) => result[0] = f.Mean(x => x[0]), "a").Select(v => v[0]), "is a lambda"),
        ["equation"] = (Stats.MeanEquationStatistic([0]), "is fitted"),
        ["foreach"] = (Stats.RisesStatistic, "one by one"),
        ["earlier result"] = (BuiltIn.Mad, "uses an earlier result"),
        ["only when long"] = (BuiltIn.TrimmedMean(1e-6), "uses an earlier result"),
        ["ranks"] = (BuiltIn.Spearman, "rank of a window"),
        ["pairs"] = (BuiltIn.Gini, "over pairs"),
        ["drawdown"] = (BuiltIn.MaxDrawdown, "drawdown follows"),
        ["part of a table"] = (BuiltIn.Performance(12).Select(v => v[0]), "rests on MaxDrawdown"),
        ["count in a kernel"] = (ScaledByCountStatistic, "until all the rows are"),
        ["count of a subset"] = (GainsStatistic, "Use Share"),
        ["reused array"] = (ReusedArrayStatistic, "cannot be streamed"),
    };

    public static TheoryData<string> RefusedNames => [.. Refused.Keys];

    [Theory]
    [MemberData(nameof(RefusedNames))]
    public void AStatisticThatNeedsItsRowsIsRefusedAtOnce(string name) =>
        AssertRefuses("statistic", Refused[name].Reason, () => Refused[name].Statistic.Accumulate());

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void EitherBranchOfAStatisticIsSummed(int sign)
    {
        double[] x = Array.ConvertAll(Latencies(Rows), value => sign * value);

        Close.To(BranchesStatistic.Evaluate(x), Of(BranchesStatistic, x).Estimate(), 1e-12);
    }

    [Fact]
    public void ACallThatNoRehearsalReachedIsAnError()
    {
        Accumulator sums = Of(HiddenStatistic, [.. Enumerable.Repeat(12345.0, Rows)]);

        Assert.Contains("nothing was summed for it", Assert.ThrowsAny<InvalidOperationException>(() => sums.Bootstrap()).Message);
    }

    [Fact]
    public void BadRowsAreRefusedAndNothingIsLost()
    {
        Accumulator sums = Of(BuiltIn.Variance, Latencies(16_384));
        byte[] before = sums.ToBytes();

        Refuses("value", "NaN for row 16384", () => sums.Add(double.NaN));
        Refuses("values", "for row 16386", () => sums.Add([1, 2, double.PositiveInfinity]));
        Refuses("rows", "NaN for row 16385", () => sums.AddRows(Series.WithGaps([1, double.NaN])));
        Refuses("row", "2 column(s)", () => sums.AddRow(1, 2));
        Refuses("later", "but this statistic is Variance", () => sums.Append(BuiltIn.StandardDeviation.Accumulate()));
        Refuses("value", "Give AddRow", () => BuiltIn.Correlation.Accumulate().Add(1));
        AssertRefuses("options", "whole batches", () => sums.Bootstrap(new() { ResampleSize = 10 }));
        Assert.Equal(before, sums.ToBytes());
    }

    [Fact]
    public void TooFewRowsAreAnError() =>
        Assert.Contains("has 1 row(s)", Assert.Throws<InvalidOperationException>(() => Of(Stats.Lag1Statistic, [1]).Bootstrap()).Message);

    [Fact]
    public void APieceThatStartsBetweenTwoStridesIsRefused()
    {
        Statistic statistic = BuiltIn.Mean.WithStride(2);
        Accumulator sums = Of(statistic, [1, 2, 3]);

        Refuses("later", "multiples of 2", () => sums.Append(Of(statistic, Latencies(Rows))));
        Assert.Equal(3, sums.Count);
    }

    [Fact]
    public void AKernelThatThrowsLeavesTheRowsHeld()
    {
        double[] x = Latencies(Rows);
        x[10_000] = -1;
        Accumulator sums = GuardedStatistic.Accumulate();

        Assert.Throws<ArithmeticException>(() => sums.Add(x));
        Assert.Equal(16_384, sums.Count);
        Assert.Equal(16_384, GuardedStatistic.Accumulate(sums.ToBytes()).Count);
    }

    [Fact]
    public void ABootstrapCanBeCancelled() =>
        Assert.Throws<OperationCanceledException>(() =>
            Of(BuiltIn.Mean, Latencies(Rows)).Bootstrap(new() { CancellationToken = new(canceled: true) })
        );

    private static void Refuses(string name, string words, Action call) =>
        Assert.Contains(words, Assert.Throws<ArgumentException>(name, call).Message, StringComparison.Ordinal);

    [Statistic]
    private static double ScaledByCount(Empirical f)
    {
        int n = f.Count;
        return f.Mean(x => Math.Min(x[0], n));
    }

    [Statistic]
    private static double Gains(Empirical f) => f.Where(x => x[0] > 0).Count;

    [Statistic]
    private static double ReusedArray(Empirical f)
    {
        double[] limit = [0];
        double first = f.Mean(x => Math.Min(x[0], limit[0]));
        limit[0] = 1;
        return first + f.Mean(x => Math.Min(x[0], limit[0]));
    }

    [Statistic]
    private static double Branches(Empirical f) =>
        f.Mean(x => x[0]) > 0 ? f.Where(x => x[0] > 2).Mean(x => x[0]) : f.Where(x => x[0] < -3).Variance(x => x[0]);

    [Statistic]
    private static double Hidden(Empirical f) => f.Mean(x => x[0]) == 12345 ? f.Share(x => x[0] > 1) : 0;

    [Statistic]
    private static double Guarded(Empirical f) => f.Mean(x => x[0] >= 0 ? x[0] : throw new ArithmeticException());
}
