using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>Sizes that are refused at once, and set-up that a token stops.</summary>
public partial class LimitTests
{
    private static readonly double[] X = TestData.Ar1(200, 0.3, 1);

    [Theory]
    [InlineData(1_000)]
    [InlineData(50_000)]
    public void TooManyUnknownsAreRefused(int unknowns) =>
        AssertRefuses("outputs", "at most 256 unknowns", () => MeansStatistic(new double[unknowns], () => { }).WithOutputs(unknowns));

    [Fact]
    public void TooManyOutputsAreRefused() =>
        AssertRefuses("outputs", "at most 1000000 outputs", () => Stats.LagsStatistic.WithOutputs(100_000_000));

    [Fact]
    public void TooManyUnknownsForTheWindowsAreRefused() =>
        AssertRefuses("series", "Limits.MaxRows", () =>
            MeansStatistic(new double[256], () => { }).WithOutputs(256).Evaluate(new double[400_000])
        );

    [Fact]
    public void ManyUnknownsAreSolved() =>
        Assert.All(MeansStatistic(new double[64], () => { }).WithOutputs(64).Evaluate(X), root => Close.To(X.Average(), root, 1e-9));

    /// <summary>The products of 190 lags are more sums than keyed calls may add to a table.</summary>
    [Fact]
    public void CallsThatFindTheTableFullTakeTheLoop()
    {
        StatisticDefinition statistic = AllLagsStatistic.WithDimension(190).Definition;

        Assert.True(AllLagsStatistic.WithDimension(20).Definition.Bind(X).IsTabled);
        Assert.False(statistic.Bind(X).IsTabled);
        PlainResamples.AssertSameAsBootstrap(statistic, X, Scheme.CircularBlock(3), Seeded(3));
    }

    [Fact]
    public void SolvingStopsWithinOnePass()
    {
        using var stop = new CancellationTokenSource();
        int calls = 0;
        VectorStatistic means = MeansStatistic(new double[20], () => CancelAt(++calls, 1000, stop)).WithOutputs(20);

        Assert.ThrowsAny<OperationCanceledException>(() => means.Bootstrap(X, new() { CancellationToken = stop.Token }));
        Assert.InRange(calls, 1000, 1000 + X.Length);
    }

    /// <summary>The passes are those of the estimate, the survey and the influence, which all come before the first replicate.</summary>
    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    [InlineData(40)]
    public void SetUpStopsWithinOnePass(int pass)
    {
        using var stop = new CancellationTokenSource();
        int calls = 0;
        Statistic statistic = ChainStatistic(() => CancelAt(++calls, pass * X.Length, stop));

        Assert.ThrowsAny<OperationCanceledException>(() => statistic.Bootstrap(X, new() { CancellationToken = stop.Token }));
        Assert.InRange(calls, pass * X.Length, (pass + 1) * X.Length);
    }

    [Fact]
    public void ATokenDoesNotOutliveItsRun()
    {
        using var stop = new CancellationTokenSource();
        BootstrapResult result = Stats.SkewnessStatistic.Bootstrap(X, Scheme.Iid(), Seeded(99) with { CancellationToken = stop.Token });

        stop.Cancel();

        Assert.Equal(Stats.SkewnessStatistic.Bootstrap(X, Scheme.Iid(), Seeded(99)).Interval(), result.Interval());
    }

    private static void CancelAt(int call, int last, CancellationTokenSource stop)
    {
        if (call == last)
        {
            stop.Cancel();
        }
    }

    private static double Seen(double value, Action onCall)
    {
        onCall();
        return value;
    }

    [Statistic]
    private static double AllLags(Empirical f)
    {
        double sum = 0;
        for (int i = 0; i < f[0].Length; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                sum += f.Covariance(x => x[i], x => x[j]);
            }
        }

        return sum;
    }

    [Statistic]
    private static double Chain(Empirical f, Action onCall)
    {
        double level = 0;
        for (int step = 0; step < 8; step++)
        {
            level += f.Mean(x => Math.Tanh(Seen(x[0], onCall) - level));
        }

        return level;
    }

    [Statistic]
    private static void Means(Window x, ReadOnlySpan<double> theta, Span<double> psi, Action onCall)
    {
        onCall();
        for (int i = 0; i < psi.Length; i++)
        {
            psi[i] = x[0] - theta[i];
        }
    }
}
