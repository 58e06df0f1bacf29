using MathNet.Numerics.Distributions;
using StatGen;
using StatGen.Models;
using StatGen.Robust;

namespace Released;

/// <summary>The runs whose values are promised. Each gives every length, order and bandwidth, since defaults may improve.</summary>
internal static partial class PinnedRuns
{
    private static readonly ResamplingOptions Options = new() { Seed = 20_240_229, Replicates = 399 };

    private static readonly (string Name, Statistic Statistic)[] Statistics =
    [
        ("moment", RatioStatistic),
        ("quantile", BuiltIn.Quantile(0.7)),
        ("span", RoughnessStatistic),
    ];

    private static readonly (string Name, Scheme Scheme)[] Blocks =
    [
        ("Iid", Scheme.Iid()),
        ("CircularBlock", Scheme.CircularBlock(7)),
        ("MovingBlock", Scheme.MovingBlock(7)),
        ("MovingBlock spaced", Scheme.MovingBlock(7, spacing: 3)),
        ("NonOverlappingBlock", Scheme.NonOverlappingBlock(7)),
        ("Stationary", Scheme.Stationary(6.5)),
        ("TaperedBlock", Scheme.TaperedBlock(7)),
        ("SeasonalBlock", Scheme.SeasonalBlock(11, 7)),
        ("MatchedBlock", Scheme.MatchedBlock(7, neighbours: 9)),
    ];

    private static readonly (string Name, Scheme Scheme)[] Models =
    [
        ("MissingValueBlock", Scheme.MissingValueBlock(7, gap: 2, order: 2)),
        ("Smoothed", Scheme.Smoothed(5)),
        ("Autoregressive", Scheme.Autoregressive(2, ArMethod.LeastSquares)),
        ("Autoregressive YuleWalker Observed", Scheme.Autoregressive(2, ArMethod.YuleWalker, start: SeriesStart.Observed)),
        ("Autoregressive RandomBlock smoothed", Scheme.Autoregressive(2, start: SeriesStart.RandomBlock, smoothed: true)),
        ("Sieve", Scheme.Sieve(4)),
        ("Wild Mammen", Scheme.Wild(2, WildWeights.Mammen)),
        ("Wild Rademacher", Scheme.Wild(2, WildWeights.Rademacher)),
        ("Wild Normal", Scheme.Wild(2, WildWeights.Normal)),
        ("Parametric continuous", Scheme.Parametric(random => new Gamma(2, 0.04, random))),
        ("Parametric discrete", Scheme.Parametric(random => new Poisson(45, random))),
    ];

    private static readonly (string Name, Scheme Scheme)[] SearchedModels =
    [
        ("Arma", Scheme.Arma(2, 1)),
        ("Autoregressive Robust", Scheme.Autoregressive(2, ArMethod.Robust)),
        ("Autoregressive MM", Scheme.Autoregressive(2, ArMethod.MM)),
    ];

    private static readonly (string Name, Deletion Deletion)[] Deletions =
    [
        ("One", Deletion.One()),
        ("Subsets", Deletion.Subsets(20)),
        ("MovingBlock", Deletion.MovingBlock(7)),
        ("TaperedBlock", Deletion.TaperedBlock(7)),
        ("MissingValueBlock", Deletion.MissingValueBlock(7, order: 2)),
    ];

    private static readonly (string Name, Subsamples Subsamples)[] Stretches =
    [
        ("Overlapping", Subsamples.Overlapping(15)),
        ("Disjoint", Subsamples.Disjoint(15)),
        ("Random", Subsamples.Random(15)),
    ];

    public static IEnumerable<PinnedRun> All() =>
        [.. Bootstraps(), .. Jackknives(), .. Subsamplings(), .. Forecasts(), .. FastRobustBootstraps(), .. Intervals(), .. Methods()];

    [Statistic]
    public static double Ratio(Empirical f) => f.Mean(x => x[0]) / Math.Sqrt(f.Variance(x => x[0]));

    [Statistic(Dimension = 2)]
    public static double Rise(Empirical f) => f.Quantile(x => x[1] - x[0], 0.7);

    /// <summary>It depends on the order of the values, so it also pins the order of the blocks.</summary>
    [Statistic]
    public static double Roughness(ReadOnlySpan<double> x)
    {
        double sum = 0;
        for (int t = 1; t < x.Length; t++)
        {
            sum += Math.Abs(x[t] - x[t - 1]);
        }

        return sum / x.Length;
    }

    [Statistic]
    public static void Huber(Window x, ReadOnlySpan<double> theta, Span<double> psi) => psi[0] = Math.Clamp((x[0] - theta[0]) / 30, -1, 1);

    private static IEnumerable<PinnedRun> Bootstraps()
    {
        foreach ((string kind, Statistic statistic) in Statistics)
        {
            foreach ((string name, Scheme scheme) in Blocks.Concat(Models))
            {
                yield return Pin($"bootstrap {name}, {kind}", () => statistic.Bootstrap(Data.Sunspots, scheme, Options));
            }

            foreach ((string name, Scheme scheme) in SearchedModels)
            {
                yield return Pin($"bootstrap {name}, {kind}", () => statistic.Bootstrap(Data.Sunspots, scheme, Options), iterates: true);
            }

            ResamplingOptions smaller = Options with { ResampleSize = 500 };
            foreach ((string name, Scheme scheme) in Blocks)
            {
                yield return Pin($"bootstrap {name}, {kind} of returns", () => statistic.Bootstrap(Data.Dax, scheme, Options));
                yield return Pin($"m out of n {name}, {kind} of returns", () => statistic.Bootstrap(Data.Dax, scheme, smaller));
            }
        }

        Statistic lagged = BuiltIn.Autocorrelation(2);
        foreach ((string name, Scheme scheme) in Blocks.Concat(Models))
        {
            yield return Pin($"bootstrap {name}, windows", () => lagged.Bootstrap(Data.Sunspots, scheme, Options));
        }

        // This scheme makes windows of a lag and a new value, not a series, so it takes no span.
        Scheme local = Scheme.Nonparametric(1, bandwidth: 15);
        yield return Pin("bootstrap Nonparametric, moment", () => BuiltIn.Autocorrelation(1).Bootstrap(Data.Sunspots, local, Options));
        yield return Pin("bootstrap Nonparametric, quantile", () => RiseStatistic.Bootstrap(Data.Sunspots, local, Options));
    }

    private static IEnumerable<PinnedRun> Jackknives() =>
        from each in Statistics
        from way in Deletions
        select Pin($"jackknife {way.Name}, {each.Name}", () => each.Statistic.Jackknife(Data.Sunspots, way.Deletion, Options));

    private static IEnumerable<PinnedRun> Subsamplings() =>
        from each in Statistics
        from way in Stretches
        select Pin($"subsample {way.Name}, {each.Name}", () => each.Statistic.Subsample(Data.Sunspots, way.Subsamples, Options));

    private static IEnumerable<PinnedRun> Forecasts() =>
        from method in new[] { ArMethod.YuleWalker, ArMethod.LeastSquares, ArMethod.Robust, ArMethod.MM }
        from differences in Enumerable.Range(0, 2)
        select new PinnedRun(
            $"forecast {method}, {differences} differences",
            () => Digest(ArModel.Fit(Data.Sunspots, 2, method, differences: differences).Forecast(3, Options)),
            Iterates: method is ArMethod.Robust or ArMethod.MM
        );

    private static IEnumerable<PinnedRun> FastRobustBootstraps()
    {
        Statistic location = HuberStatistic([40]);
        var fitting = new RobustRegressionOptions
        {
            Seed = 1,
            Subsets = 500,
            Efficiency = 0.95,
        };
        var mm = MMRegression.Fit(Data.Dax.AsSpan(0, 300), Data.Ftse.AsSpan(0, 300), fitting);
        var s = SRegression.Fit(Data.Temperature, Data.Light, fitting);
        foreach ((string name, Scheme scheme) in Blocks)
        {
            yield return Pin($"bootstrap {name}, equation", () => location.Bootstrap(Data.Sunspots, scheme, Options), iterates: true);
            yield return Pin($"fast {name}, equation", () => location.FastRobustBootstrap(Data.Sunspots, scheme, Options), iterates: true);
            yield return new($"fast {name}, MM regression", () => Digest(mm.FastRobustBootstrap(scheme, Options)), Iterates: true);
            yield return new($"fast {name}, S regression", () => Digest(s.FastRobustBootstrap(scheme, Options)), Iterates: true);
        }
    }

    /// <summary>Here the two methods that are left out stand for the default, which may improve.</summary>
    private static IEnumerable<PinnedRun> Intervals() =>
        from each in Statistics
        from way in Blocks.Concat(Models)
        where way.Name is "Iid" or "CircularBlock" or "MovingBlock" or "Stationary" or "TaperedBlock" or "Autoregressive"
        from method in Enum.GetValues<IntervalMethod>()
        where method is not (IntervalMethod.Calibrated or IntervalMethod.TestInversion)
        select new PinnedRun($"interval {method}, {way.Name}, {each.Name}", () =>
            Ends(each.Statistic.Bootstrap(Data.Sunspots, way.Scheme, Options), method)
        );

    private static double[] Ends(BootstrapResult result, IntervalMethod method)
    {
        (double lower, double upper) = result.Interval(0.9, method);
        double atLeast = result.Interval(0.8, method, Alternative.Greater).Lower;
        double atMost = result.Interval(0.8, method, Alternative.Less).Upper;
        return [lower, upper, atLeast, atMost];
    }

    private static PinnedRun Pin(string name, Func<ResamplingResult> run, bool iterates = false) =>
        new(name, () => Digest(run()), iterates);

    private static double[] Digest(IEnumerable<ResamplingResult> outputs) => [.. outputs.SelectMany(Digest)];

    private static double[] Digest(ResamplingResult result) => Digest(result.Replicates.ToArray());

    /// <summary>The count, the first two replicates, the last, and a sum in which each replicate has a weight of its own.</summary>
    private static double[] Digest(double[] replicates)
    {
        double weighted = replicates.Select((value, index) => double.IsNaN(value) ? 0 : value * Math.Cos(index)).Sum();
        return [replicates.Length, replicates[0], replicates[1], replicates[^1], weighted];
    }
}
