using System.Runtime.CompilerServices;
using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>What a result does when it is asked, and what that may depend on.</summary>
public sealed class LaterWorkTests
{
    private static readonly double[] X = TestData.Ar1(80, 0.3, 1);
    private static readonly Scheme Blocks = Scheme.CircularBlock(4);
    private static double s_shift;

    private double _shift;

    [Fact]
    public void ALambdaIsNotRunAgainForErrorsThatNobodyAsksFor()
    {
        int calls = 0;
        Run(
            (f, result) =>
            {
                Interlocked.Increment(ref calls);
                result[0] = f.Mean(x => x[0]) / Math.Sqrt(f.Variance(x => x[0]));
            }
        );

        // Beside the 999 replicates, a few dozen runs on the data find the influence.
        Assert.InRange(calls, 999, 1200);
    }

    [Fact]
    public void ALambdaKeepsWhatItCapturedAtTheRun()
    {
        (double shift, double[] weights) = (1, [2, 3]);
        WindowOutputs lambda = (f, result) => result[0] = f.Mean(x => Math.Exp(weights[0] * x[0])) / f.Mean(x => shift + (x[0] * x[0]));

        Assert.NotNull(LambdaSnapshot.Of(lambda));
        AssertKeepsItsIntervals(lambda, () => (shift, weights[0]) = (50, 0.1));
    }

    [Fact]
    public void ALambdaOfAnOuterScopeKeepsThatToo()
    {
        double outer = 1;
        foreach (double inner in (double[])[2])
        {
            WindowOutputs lambda = (f, result) => result[0] = f.Mean(x => Math.Exp(inner * outer * x[0]));

            Assert.NotNull(LambdaSnapshot.Of(lambda));
            AssertKeepsItsIntervals(lambda, () => outer = 0.1);
        }
    }

    [Fact]
    public void ALambdaThatReadsWhatCannotBeCopiedHasItsErrorsFoundAtOnce()
    {
        (List<double> list, Func<double> read, double[][] nested) = (
            [0],
            () => _shift,
            [
                [0],
            ]
        );
        (WindowOutputs Lambda, Action Change)[] cases =
        [
            ((f, result) => result[0] = f.Mean(x => Math.Exp(x[0] + s_shift)), () => s_shift++),
            ((f, result) => result[0] = f.Mean(x => Math.Exp(x[0] + Shift())), () => s_shift++),
            ((f, result) => result[0] = f.Mean(x => Math.Exp(x[0] + _shift)), () => _shift++),
            ((f, result) => result[0] = f.Mean(x => Math.Exp(x[0] + read())), () => _shift++),
            ((f, result) => result[0] = f.Mean(x => Math.Exp(x[0] + list[0])), () => list[0]++),
            ((f, result) => result[0] = f.Mean(x => Math.Exp(x[0] + nested[0][0])), () => nested[0][0]++),
        ];

        Assert.All(cases, each =>
        {
            Assert.Null(LambdaSnapshot.Of(each.Lambda));
            Interval before = Run(each.Lambda).Interval(0.9, IntervalMethod.Studentized);
            BootstrapResult result = Run(each.Lambda);
            each.Change();
            Assert.Equal(before, result.Interval(0.9, IntervalMethod.Studentized));
        });
    }

    [Fact]
    public void BCaSaysSoWhenTheStatisticNoLongerRuns()
    {
        List<double> factors = [2];
        var scaled = VectorStatistic.FromWindows((f, result) => result[0] = factors[0] * f.Mean(x => x[0]), "Scaled");
        BootstrapResult result = scaled.Bootstrap(X, Blocks, Seeded(99))[0];

        factors.Clear();

        string message = Assert.Throws<InvalidOperationException>(() => result.Interval(0.9, IntervalMethod.BCa)).Message;
        Assert.Contains("changed since the run", message, StringComparison.Ordinal);
    }

    [Fact]
    public void AResultKeepsNothingOfItsRun()
    {
        (BootstrapResult[] results, WeakReference run) = RunAndForget();

        GC.Collect();

        Assert.False(run.IsAlive);
        Assert.All(results, result => Assert.True(result.Interval(0.9, IntervalMethod.BCa).Contains(result.Estimate)));
    }

    [Fact]
    public void ASummaryDoesNotDependOnWhatWasReadBefore()
    {
        VectorBootstrapResult Fresh() => BuiltIn.Correlogram(2).Bootstrap(X, Blocks, Seeded(199));
        VectorBootstrapResult read = Fresh();

        read[0].Interval(0.9999, IntervalMethod.Percentile);
        read[1].Interval(0.9, IntervalMethod.TestInversion);

        read[0].AssertWarns(WarningKind.TooFewReplicates);
        read[1].AssertWarns(WarningKind.UnsuitedMethod);
        Assert.Equal(Fresh().Summarize().ToJson(), read.Summarize().ToJson());
        Assert.Equal(Fresh().ToString(), read.ToString());
        Assert.Equal(Fresh()[0].ToString(), read[0].ToString());
    }

    [Fact]
    public void ASummaryHoldsTheWarningsOfItsOwnInterval()
    {
        SubsampleResult result = BuiltIn.Mean.Subsample(X, Subsamples.Overlapping(10));

        Assert.Contains(result.Summarize(0.999).Cautions, warning => warning.Kind == WarningKind.TooFewReplicates);
        Assert.DoesNotContain(result.Summarize(0.8).Cautions, warning => warning.Kind == WarningKind.TooFewReplicates);
    }

    private static double Shift() => s_shift;

    private static BootstrapResult Run(WindowOutputs lambda) =>
        VectorStatistic.FromWindows(lambda, "Lambda").Bootstrap(X, Blocks, Seeded())[0];

    private static void AssertKeepsItsIntervals(WindowOutputs lambda, Action change)
    {
        Interval[] before = IntervalsOf(Run(lambda));
        BootstrapResult result = Run(lambda);

        change();

        Assert.Equal(before, IntervalsOf(result));
        Assert.NotEqual(result.Estimate, Run(lambda).Estimate);

        static Interval[] IntervalsOf(BootstrapResult result) =>
            [result.Interval(), result.Interval(0.9, IntervalMethod.Studentized), result.Interval(0.9, IntervalMethod.BCa)];
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static (BootstrapResult[], WeakReference) RunAndForget()
    {
        var run = new BootstrapRun(BuiltIn.Correlogram(2).Definition.Bind(X), null, Seeded() with { MaxDegreeOfParallelism = 1 });
        return (run.Execute(), new(run));
    }
}
