using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>What every method promises about seeds, threads, memory and errors.</summary>
public class PromiseTests
{
    private static readonly double[] X = [.. TestData.Ar1(203, 0.5, 1).Select(value => value / 10)];

    [Theory]
    [MemberData(nameof(Stats.Lowerings), MemberType = typeof(Stats))]
    public void OneTwoAndSevenThreadsGiveTheSameBits(string lowering)
    {
        var statistic = new VectorStatistic(Stats.ByLowering[lowering]);

        Assert.Equal(Bits(1), Bits(2));
        Assert.Equal(Bits(1), Bits(7));

        long[] Bits(int threads)
        {
            ResamplingOptions options = Seeded(300) with { MaxDegreeOfParallelism = threads };
            ResamplingResult[] results =
            [
                .. statistic.Bootstrap(X, options),
                .. statistic.Bootstrap(X, Scheme.Stationary(2.5), options),
                .. statistic.Bootstrap(X, Scheme.Iid(), options),
                .. statistic.Jackknife(X, Deletion.Subsets(20), options),
                .. statistic.Subsample(X, options),
            ];
            return
            [
                .. results
                    .SelectMany(result => (double[])[result.StandardError, result.Interval().Lower, .. result.Replicates.Span])
                    .Select(BitConverter.DoubleToInt64Bits),
            ];
        }
    }

    [Theory]
    [MemberData(nameof(Stats.Lowerings), MemberType = typeof(Stats))]
    public void AReplicateAllocatesNothing(string lowering)
    {
        BoundStatistic statistic = Stats.ByLowering[lowering].Bind(X);
        var context = new RunContext(statistic, Seeded());
        List<ResamplePlan> plans =
        [
            .. SchemeNames.Cast<string>().Select(name => SchemeOf(name, 10).Plan(context)),
            Deletion.MovingBlock(10).Plan(context),
            Deletion.Subsets(3).Plan(context),
            Deletion.Subsets(50).Plan(context),
            Subsamples.Overlapping(20).Plan(context),
            Subsamples.Random(20).Plan(context),
            .. context.TakesWeights ? (ResamplePlan[])[Scheme.TaperedBlock(10).Plan(context), Deletion.TaperedBlock(10).Plan(context)] : [],
        ];

        foreach (ResamplePlan plan in plans)
        {
            Assert.Equal(0, BytesIn100Replicates(statistic, plan, evaluator => evaluator));
            if (plan is BootstrapPlan && statistic.Smoothness == Smoothness.Differentiable)
            {
                Assert.Equal(
                    0,
                    BytesIn100Replicates(statistic, plan, evaluator => new StandardErrorEvaluator(evaluator, statistic.Outputs))
                );
            }
        }
    }

    [Fact]
    public void WhatTheUsersOwnCodeAllocatesIsSeen()
    {
        BoundStatistic statistic = Statistic.FromSeries(x => x.ToArray().Max()).Definition.Bind(X);

        Assert.InRange(
            BytesIn100Replicates(statistic, Scheme.Iid().Plan(new RunContext(statistic, Seeded())), evaluator => evaluator),
            100 * 8 * X.Length,
            long.MaxValue
        );
    }

    [Theory]
    [MemberData(nameof(SchemeNames), MemberType = typeof(Runs))]
    public void ALongerRunStartsWithTheShorter(string scheme) =>
        Assert.Equal(
            Stats.Lag1Statistic.Bootstrap(X, SchemeOf(scheme, 5), Seeded(77)).Replicates.Span,
            Stats.Lag1Statistic.Bootstrap(X, SchemeOf(scheme, 5), Seeded(1000)).Replicates.Span[..77]
        );

    [Fact]
    public void ADrawnSeedAndAChosenSchemeRepeatTheRun()
    {
        BootstrapResult first = BuiltIn.Mean.Bootstrap(X),
            again = BuiltIn.Mean.Bootstrap(X, first.Scheme, new() { Seed = first.Seed });

        Assert.Equal(first.Replicates.Span, again.Replicates.Span);
        Assert.NotEqual(first.Replicates.ToArray(), BuiltIn.Mean.Bootstrap(X, new() { Seed = first.Seed + 1 }).Replicates.ToArray());
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    public void AnExceptionFromTheStatisticArrivesAsItself(int threads)
    {
        var thrown = new FormatException();
        int calls = 0;
        Statistic failing = Statistic.FromSeries(x => Interlocked.Increment(ref calls) == 50 ? throw thrown : x[0]);

        Assert.Same(
            thrown,
            Assert.Throws<FormatException>(() => failing.Bootstrap(X, new() { Replicates = 10_000_000, MaxDegreeOfParallelism = threads }))
        );
        Assert.InRange(calls, 50, 5_000_000);
    }

    [Fact]
    public void CancellationStopsAtTheNextReplicate()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        Statistic cancelling = Statistic.FromSeries(x =>
        {
            if (++calls == 50)
            {
                source.Cancel();
            }

            return x[0];
        });

        var exception = Assert.Throws<OperationCanceledException>(() =>
            cancelling.Bootstrap(X, new() { MaxDegreeOfParallelism = 1, CancellationToken = source.Token })
        );
        Assert.Equal((50, source.Token), (calls, exception.CancellationToken));
    }

    [Fact]
    public void AResultOutlivesItsToken()
    {
        var source = new CancellationTokenSource();
        BootstrapResult disposed = BuiltIn.Mean.Bootstrap(X, Seeded() with { CancellationToken = source.Token }),
            cancelled = BuiltIn.Mean.Bootstrap(X, Seeded() with { CancellationToken = source.Token });
        source.Cancel();
        Interval interval = cancelled.Interval();
        source.Dispose();

        Assert.Equal(interval, disposed.Interval());
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.02)]
    public void ProgressRisesToOne(double? precision)
    {
        var progress = new Recorder();

        BuiltIn.Mean.Bootstrap(X, Seeded(1234) with { Progress = progress, MaxDegreeOfParallelism = 3, Precision = precision }).Interval();

        Assert.Equal(progress.Order().Distinct(), progress);
        Assert.InRange(progress.Count, 10, 1000);
        Assert.Equal(1, progress[^1]);
    }

    [Fact]
    public void BadOptionsAreRefusedByName()
    {
        AssertRefuses("Replicates", "but is 0", () => BuiltIn.Mean.Bootstrap(X, new() { Replicates = 0 }));
        AssertRefuses("Replicates", "to 100000000", () => BuiltIn.Mean.Bootstrap(X, new() { Replicates = int.MaxValue }));
        AssertRefuses("Replicates", "to 25000000", () => Stats.ManyMomentsStatistic.Bootstrap(X, new() { Replicates = 30_000_000 }));
        AssertRefuses("MaxDegreeOfParallelism", "but is 0", () => BuiltIn.Mean.Bootstrap(X, new() { MaxDegreeOfParallelism = 0 }));
        AssertRefuses("ResampleSize", "but is 0", () => BuiltIn.Mean.Bootstrap(X, new() { ResampleSize = 0 }));
        AssertRefuses("Precision", "but is 5", () => BuiltIn.Mean.Bootstrap(X, new() { Precision = 5 }));
        AssertRefuses("options", "ResampleSize is 9", () => BuiltIn.Mean.Jackknife(X, new() { ResampleSize = 9 }));
    }

    /// <summary>A first pass lets the worker make its buffers, and the second, over the same replicates, is measured.</summary>
    internal static long BytesIn100Replicates(BoundStatistic statistic, ResamplePlan plan, Func<Evaluator, Evaluator> wrap)
    {
        Sampler sampler = plan.CreateSampler();
        Evaluator evaluator = wrap(statistic.Prepare(plan.Layout!, TableMemory.Lasting)(sampler.Resample));
        var loop = new CompilerServices.ReplicateLoop(sampler, evaluator, 1, [.. statistic.Names.Select(_ => new double[100])], 0, default);
        loop.Begin(0, 100);
        evaluator.Run(loop);

        long before = GC.GetAllocatedBytesForCurrentThread();
        loop.Begin(0, 100);
        evaluator.Run(loop);
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private sealed class Recorder : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
