using StatGen;

namespace Released;

/// <summary>The resampling methods, in each shape that a new overload could make ambiguous, and their results.</summary>
internal static class ResamplingCalls
{
    public static void Run()
    {
        double[] x = Data.Sunspots;
        Bootstraps(x, BuiltIn.Mean, StatisticCalls.ExtremesStatistic.WithOutputs(2));
        Jackknives(x, BuiltIn.Mean, StatisticCalls.ExtremesStatistic);
        Subsamplings(x, BuiltIn.Mean, StatisticCalls.ExtremesStatistic);
        Equations(x, StatisticCalls.LocationStatistic([40], 30), StatisticCalls.MomentsStatistic([40, 3000]));
        Lengths(x, BuiltIn.Mean, StatisticCalls.MomentsStatistic([40, 3000]));
        Results(x);
        Ways();
    }

    private static void Bootstraps(double[] x, Statistic mean, VectorStatistic both)
    {
        Expect.Are<BootstrapResult>(
            mean.Bootstrap(x),
            mean.Bootstrap([.. x]),
            mean.Bootstrap(x, new()),
            mean.Bootstrap(x, new() { Seed = 1, Replicates = 99 }),
            mean.Bootstrap(x, null),
            mean.Bootstrap(x, default),
            mean.Bootstrap(x, null, null),
            mean.Bootstrap(x, null, new() { Replicates = 99 }),
            mean.Bootstrap(x, Scheme.CircularBlock(5)),
            mean.Bootstrap(x, Scheme.CircularBlock(5), null),
            mean.Bootstrap([.. x], Scheme.CircularBlock(5), new()),
            mean.Bootstrap(x, scheme: null),
            mean.Bootstrap(series: x, options: new())
        );
        Expect.Are<VectorBootstrapResult>(
            both.Bootstrap(x),
            both.Bootstrap([.. x]),
            both.Bootstrap(x, new()),
            both.Bootstrap(x, new() { Seed = 1, Replicates = 99 }),
            both.Bootstrap(x, null),
            both.Bootstrap(x, default),
            both.Bootstrap(x, null, null),
            both.Bootstrap(x, null, new() { Replicates = 99 }),
            both.Bootstrap(x, Scheme.CircularBlock(5)),
            both.Bootstrap(x, Scheme.CircularBlock(5), null),
            both.Bootstrap([.. x], Scheme.CircularBlock(5), new()),
            both.Bootstrap(x, scheme: null),
            both.Bootstrap(series: x, options: new())
        );
    }

    private static void Jackknives(double[] x, Statistic mean, VectorStatistic both)
    {
        Expect.Are<JackknifeResult>(
            mean.Jackknife(x),
            mean.Jackknife([.. x]),
            mean.Jackknife(x, new()),
            mean.Jackknife(x, new() { Seed = 1, Replicates = 99 }),
            mean.Jackknife(x, null),
            mean.Jackknife(x, default),
            mean.Jackknife(x, null, null),
            mean.Jackknife(x, null, new() { Replicates = 99 }),
            mean.Jackknife(x, Deletion.One()),
            mean.Jackknife(x, Deletion.One(), null),
            mean.Jackknife([.. x], Deletion.One(), new()),
            mean.Jackknife(x, deletion: null),
            mean.Jackknife(series: x, options: new())
        );
        Expect.Are<VectorResult<JackknifeResult>>(
            both.Jackknife(x),
            both.Jackknife([.. x]),
            both.Jackknife(x, new()),
            both.Jackknife(x, new() { Seed = 1, Replicates = 99 }),
            both.Jackknife(x, null),
            both.Jackknife(x, default),
            both.Jackknife(x, null, null),
            both.Jackknife(x, null, new() { Replicates = 99 }),
            both.Jackknife(x, Deletion.One()),
            both.Jackknife(x, Deletion.One(), null),
            both.Jackknife([.. x], Deletion.One(), new()),
            both.Jackknife(x, deletion: null),
            both.Jackknife(series: x, options: new())
        );
    }

    private static void Subsamplings(double[] x, Statistic mean, VectorStatistic both)
    {
        Expect.Are<SubsampleResult>(
            mean.Subsample(x),
            mean.Subsample([.. x]),
            mean.Subsample(x, new()),
            mean.Subsample(x, new() { Seed = 1, Replicates = 99 }),
            mean.Subsample(x, null),
            mean.Subsample(x, default),
            mean.Subsample(x, null, null),
            mean.Subsample(x, null, new() { Replicates = 99 }),
            mean.Subsample(x, Subsamples.Disjoint(10)),
            mean.Subsample(x, Subsamples.Disjoint(10), null),
            mean.Subsample([.. x], Subsamples.Disjoint(10), new()),
            mean.Subsample(x, subsamples: null),
            mean.Subsample(series: x, options: new())
        );
        Expect.Are<VectorResult<SubsampleResult>>(
            both.Subsample(x),
            both.Subsample([.. x]),
            both.Subsample(x, new()),
            both.Subsample(x, new() { Seed = 1, Replicates = 99 }),
            both.Subsample(x, null),
            both.Subsample(x, default),
            both.Subsample(x, null, null),
            both.Subsample(x, null, new() { Replicates = 99 }),
            both.Subsample(x, Subsamples.Disjoint(10)),
            both.Subsample(x, Subsamples.Disjoint(10), null),
            both.Subsample([.. x], Subsamples.Disjoint(10), new()),
            both.Subsample(x, subsamples: null),
            both.Subsample(series: x, options: new())
        );
    }

    private static void Equations(double[] x, Statistic mean, VectorStatistic both)
    {
        Expect.Are<BootstrapResult>(
            mean.FastRobustBootstrap(x),
            mean.FastRobustBootstrap([.. x]),
            mean.FastRobustBootstrap(x, new()),
            mean.FastRobustBootstrap(x, new() { Seed = 1, Replicates = 99 }),
            mean.FastRobustBootstrap(x, null),
            mean.FastRobustBootstrap(x, default),
            mean.FastRobustBootstrap(x, null, null),
            mean.FastRobustBootstrap(x, null, new() { Replicates = 99 }),
            mean.FastRobustBootstrap(x, Scheme.Iid()),
            mean.FastRobustBootstrap(x, Scheme.Iid(), null),
            mean.FastRobustBootstrap([.. x], Scheme.Iid(), new()),
            mean.FastRobustBootstrap(x, scheme: null),
            mean.FastRobustBootstrap(series: x, options: new())
        );
        Expect.Are<VectorBootstrapResult>(
            both.FastRobustBootstrap(x),
            both.FastRobustBootstrap([.. x]),
            both.FastRobustBootstrap(x, new()),
            both.FastRobustBootstrap(x, new() { Seed = 1, Replicates = 99 }),
            both.FastRobustBootstrap(x, null),
            both.FastRobustBootstrap(x, default),
            both.FastRobustBootstrap(x, null, null),
            both.FastRobustBootstrap(x, null, new() { Replicates = 99 }),
            both.FastRobustBootstrap(x, Scheme.Iid()),
            both.FastRobustBootstrap(x, Scheme.Iid(), null),
            both.FastRobustBootstrap([.. x], Scheme.Iid(), new()),
            both.FastRobustBootstrap(x, scheme: null),
            both.FastRobustBootstrap(series: x, options: new())
        );
    }

    private static void Lengths(double[] x, Statistic mean, VectorStatistic both)
    {
        Expect.Are<BlockLengthChoice>(BlockLength.Default(mean, x), BlockLength.Default(both, [.. x]), BlockLength.PlugIn(mean, [.. x]));
        Expect.Are<BlockLengthChoice>(BlockLength.PlugIn(both, x), BlockLength.NonparametricPlugIn(mean, x));
        Expect.Are<BlockLengthChoice>(BlockLength.CrossValidation(mean, x, default, new() { Replicates = 99 }));
        Expect.That(BlockLength.PolitisWhite([.. x]) is { Circular: > 1, Stationary: > 1, LongRunVariance: > 0 });
    }

    private static void Results(double[] x)
    {
        var options = new ResamplingOptions
        {
            Seed = 1,
            Replicates = 199,
            MaxDegreeOfParallelism = 1,
            Precision = null,
            ResampleSize = null,
            Progress = new Progress<double>(),
            CancellationToken = default,
        };
        BootstrapResult result = BuiltIn.Mean.Bootstrap(x, Scheme.MovingBlock(5), options);
        ResamplingResult general = result;
        (double lower, double upper) = result.Interval();
        Expect.Same(lower, general.Interval(0.95).Lower, result.Interval(level: 0.95, Alternative.TwoSided).Lower);
        Expect.That(new Interval(Lower: lower, Upper: upper).Contains(result.Estimate) && result.Scheme.Equals(Scheme.MovingBlock(5)));
        Expect.Finite(result.Interval(0.9, IntervalMethod.BCa).Width, result.Interval(0.9, result.DefaultIntervalMethod, default).Width);
        Expect.Finite(result.IntervalMonteCarloError().Lower, result.IntervalMonteCarloError(0.9, null).Upper, result.MonteCarloError);
        Expect.Finite(result.PValue(), result.PValue(40), result.PValue(default, Alternative.Less), result.Cdf(40), result.Quantile(0.5));
        Expect.Finite(
            result.Bias,
            result.Centre,
            result.CorrectedEstimate,
            result.StandardError,
            result.Variance,
            result.Replicates.Span[0]
        );
        Expect.That(result is { Seed: 1, BlockLength: 5, FailedReplicates: 0 });

        VectorBootstrapResult vector = StatisticCalls.PairStatistic.Bootstrap(Series.FromColumns(Data.Dax, Data.Ftse), Expect.Few);
        IReadOnlyList<BootstrapResult> outputs = vector;
        Expect.Same(vector["Link"].Variance, outputs[0].Variance, vector.Covariance[0, 0]);
        Expect.Are<IReadOnlyList<string>>(result.Warnings, vector.Warnings, vector.Names);
    }

    private static void Ways()
    {
        Expect.Are<Scheme>(Scheme.CircularBlock(), Scheme.CircularBlock(null), Scheme.MovingBlock(null, 2), Scheme.MovingBlock(default));
        Expect.Are<Scheme>(Scheme.Stationary(), Scheme.Stationary(null), Scheme.Stationary(5), Scheme.Stationary(meanLength: 2.5));
        Expect.Are<Scheme>(
            Scheme.NonOverlappingBlock(),
            Scheme.NonOverlappingBlock(null),
            Scheme.TaperedBlock(),
            Scheme.TaperedBlock(null)
        );
        Expect.Are<Scheme>(
            Scheme.SeasonalBlock(12),
            Scheme.SeasonalBlock(12, null),
            Scheme.MatchedBlock(),
            Scheme.MatchedBlock(null, null)
        );
        Expect.Are<Scheme>(Scheme.MissingValueBlock(), Scheme.MissingValueBlock(null, 1, null), Scheme.Smoothed(), Scheme.Smoothed(null));
        Expect.Are<Scheme>(Scheme.Autoregressive(), Scheme.Autoregressive(null), Scheme.Autoregressive(2, default, smoothed: true));
        Expect.Are<Scheme>(Scheme.Arma(), Scheme.Arma(null, null), Scheme.Arma(1), Scheme.Sieve(), Scheme.Sieve(null, default));
        Expect.Are<Scheme>(Scheme.Wild(), Scheme.Wild(null, default), Scheme.Nonparametric(), Scheme.Nonparametric(null, null));
        Expect.Are<Deletion>(Deletion.MovingBlock(), Deletion.MovingBlock(null), Deletion.TaperedBlock(), Deletion.TaperedBlock(null));
        Expect.Are<Deletion>(
            Deletion.Subsets(),
            Deletion.Subsets(null),
            Deletion.MissingValueBlock(),
            Deletion.MissingValueBlock(null, null)
        );
        Expect.Are<Subsamples>(
            Subsamples.Overlapping(),
            Subsamples.Overlapping(null).WithRate(n => n),
            Subsamples.Random().WithRate(Math.Sqrt)
        );
        Expect.Are<Subsamples>(Subsamples.Random(null), Subsamples.Disjoint(), Subsamples.Disjoint(null));
    }
}
