using StatGen.Studies;

[assembly: CollectionBehavior(DisableTestParallelization = true)]

namespace StatGen.Orleans.Tests;

internal static partial class Stats
{
    public static double[] Data { get; } = Wander(120, seed: 5);

    public static Study Study { get; } =
        new(
            [new Scenario("short", 0, seed => Wander(20, seed)), new Scenario("long", 0, seed => Wander(60, seed))],
            [new StudyEstimator("mean", (x, seed) => new StudyEstimate(
                        x.Average(),
                        BuiltIn
                            .Mean.Bootstrap(
                                x,
                                Scheme.Iid(),
                                new()
                                {
                                    Replicates = 99,
                                    Seed = seed,
                                    MaxDegreeOfParallelism = 1,
                                }
                            )
                            .Interval()
                    )), new StudyEstimator("fussy", x => x[0] > 0.3 ? throw new InvalidOperationException("Too high.") : x[0])]
        );

    [Statistic(Dimension = 2)]
    public static double Lag1(Empirical f) => f.Covariance(x => x[0], x => x[1]) / f.Variance(x => x[0]);

    [Statistic(Columns = 2)]
    public static (double Alpha, double Beta) Line(Empirical f)
    {
        double beta = f.Covariance(x => x[0, 0], x => x[0, 1]) / f.Variance(x => x[0, 0]);
        return (f.Mean(x => x[0, 1]) - (beta * f.Mean(x => x[0, 0])), beta);
    }

    /// <summary>Smooth, and it tells each time that it runs.</summary>
    [Statistic]
    public static double Watched(Empirical f, Action onCall)
    {
        onCall();
        return f.Mean(x => x[0]);
    }

    /// <summary>The first value, with a side effect on every series but <see cref="Data"/> itself.</summary>
    public static Statistic First(Action onReplicate) =>
        Statistic.FromSeries(x =>
        {
            if (!x.SequenceEqual(Data))
            {
                onReplicate();
            }

            return x[0];
        });

    public static double[] Wander(int count, long seed)
    {
        var random = new Random(seed.GetHashCode());
        double value = 0;
        return [.. Enumerable.Range(0, count).Select(_ => value = (0.5 * value) + random.NextDouble() - 0.5)];
    }
}
