using MathNet.Numerics.Distributions;

namespace StatGen.Tests;

public sealed class DrawnResampleTests
{
    private static readonly double[] X = TestData.Sunspots;
    private static readonly int[] Ids = [.. X.Select((_, row) => row * row % 37)];

    private static readonly Dictionary<string, Scheme> Schemes = new Scheme[]
    {
        Scheme.Iid(),
        Scheme.CircularBlock(),
        Scheme.MovingBlock(7, 2),
        Scheme.NonOverlappingBlock(9),
        Scheme.Stationary(),
        Scheme.SeasonalBlock(11),
        Scheme.MatchedBlock(5),
        Scheme.MissingValueBlock(9),
        Scheme.Clusters(Ids),
        Scheme.Strata(Ids.Select(id => id % 2)),
        Scheme.Sieve(),
        Scheme.Arma(2, 1),
        Scheme.Smoothed(),
        Scheme.Parametric(random => new Normal(0, 1, random)),
    }.ToDictionary(scheme => scheme.ToString());

    public static TheoryData<string> SchemeNames => [.. Schemes.Keys];

    [Theory]
    [MemberData(nameof(SchemeNames))]
    public void ResampleIIsThatOfReplicateI(string name)
    {
        var inOrder = Statistic.FromSeries(x => x.ToArray().Select((value, t) => value * Math.Sin(t + 1)).Sum());
        foreach (int? size in (int?[])[null, 30, 360])
        {
            ResamplingOptions options = Runs.Seeded(12) with { ResampleSize = size };
            BootstrapResult result = inOrder.Bootstrap(X, Schemes[name], options);
            Resamples draws = Schemes[name].Draw(X, options);

            Assert.Equal(result.Scheme, draws.Scheme);
            Assert.Equal(result.Replicates.ToArray(), draws.Select(inOrder.Evaluate));
            Assert.All(draws, path => Assert.Equal(size ?? path.Rows, path.Rows));
        }
    }

    [Fact]
    public void RowNumbersAreThoseOfTheDataInEveryColumn()
    {
        Series series = Series.WithGaps(X, TestData.Presidents);
        foreach (Scheme scheme in Schemes.Values.Where(scheme => scheme is not SimulatedScheme))
        {
            Resamples draws = scheme.Draw(series, Runs.Seeded(5));
            int[] rows = draws.Rows(4);

            Assert.Equal([.. rows.Select(row => series[row, 0]), .. rows.Select(row => series[row, 1])], draws[4].Values);
            Assert.DoesNotContain(double.NaN, draws[4].Values);
            Assert.Contains(draws.Cautions, warning => warning.Kind == WarningKind.Gaps);
        }
    }

    [Fact]
    public void TaperedRowsComeWithTheirWeights()
    {
        Resamples draws = Scheme.TaperedBlock(10).Draw(X, Runs.Seeded(5));
        double[] weights = draws.Weights.ToArray();
        double weighted = draws[3].Values.Zip(weights, (value, weight) => value * weight).Sum() / weights.Sum();

        Close.To(BuiltIn.Mean.Bootstrap(X, Scheme.TaperedBlock(10), Runs.Seeded(5)).Replicates.Span[3], weighted, 1e-12);
        Assert.Contains("weighs the rows", Assert.Single(draws.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void ThreadsAndOrderChangeNothing()
    {
        Resamples draws = Scheme.Wild(2).Draw(X, Runs.Seeded(200));
        Series[] backwards = new Series[draws.Count];
        Parallel.For(0, draws.Count, i => backwards[^(i + 1)] = draws[draws.Count - 1 - i]);

        Assert.Equal(draws.Select(path => path.Values), backwards.Select(path => path.Values));
    }

    [Fact]
    public void NothingIsMadeAheadOrKept()
    {
        long few = Allocated(() => Scheme.Stationary(5).Draw(X, Runs.Seeded(10))[9]);
        long many = Allocated(() => Scheme.Stationary(5).Draw(X, Runs.Seeded(100_000_000))[99_999_999]);
        Resamples draws = Scheme.Stationary(5).Draw(X, Runs.Seeded(10));
        WeakReference path = Weak(draws);
        GC.Collect();

        Assert.InRange(many, 0, few + 100_000);
        Assert.False(path.IsAlive);
        GC.KeepAlive(draws);

        static long Allocated(Func<Series> make)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            make();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        [System.Runtime.CompilerServices.MethodImpl(System.Runtime.CompilerServices.MethodImplOptions.NoInlining)]
        static WeakReference Weak(Resamples draws) => new(draws[0].Values);
    }

    [Fact]
    public void AWalkReportsItsProgressAndCanBeCancelled()
    {
        using var stop = new CancellationTokenSource();
        var shares = new Shares();
        Resamples draws = Scheme.Iid().Draw(X, Runs.Seeded(250) with { Progress = shares, CancellationToken = stop.Token });

        Assert.Equal(250, draws.Sum(_ => 1));
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);
        stop.Cancel();
        Assert.Throws<OperationCanceledException>(() => draws[0]);
    }

    [Fact]
    public void PricesAndShortenedBlocksAreWarnedOf()
    {
        ResamplingOptions month = Runs.Seeded() with { ResampleSize = 20 };

        Assert.Contains(Scheme.Stationary().Draw(TestData.Column("stock-indices.csv", 0)).Cautions, warning =>
            warning.Kind == WarningKind.NotStationary
        );
        Assert.Equal(WarningKind.BlockLengthClamped, Assert.Single(Scheme.Stationary().Draw(TestData.DaxLogReturns, month).Cautions).Kind);
        Assert.Empty(Scheme.Stationary(20).Draw(TestData.DaxLogReturns, month).Cautions);
    }

    [Fact]
    public void BadCallsAreRefused()
    {
        Refusal.Says("index must be from 0 to 998", () => Scheme.Iid().Draw(X, Runs.Seeded())[999]);
        Refusal.Says("Draw has no use for it", () => Scheme.Iid().Draw(X, new() { Precision = 0.1 }));
        Refusal.Says("the limit is", () => Scheme.Iid().Draw(Series.FromColumns(X, X), new() { ResampleSize = 60_000_000 }));
        Refusal.Says("has gaps", () => Scheme.Sieve().Draw(Series.WithGaps(TestData.Presidents)));
        Assert.Contains(
            "no row numbers",
            Assert.Throws<InvalidOperationException>(() => Scheme.Sieve().Draw(X).Rows(0)).Message,
            StringComparison.Ordinal
        );
    }

    private sealed class Shares : List<double>, IProgress<double>
    {
        public void Report(double value) => Add(value);
    }
}
