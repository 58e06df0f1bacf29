using static StatGen.Tests.Runs;

namespace StatGen.Tests;

/// <summary>Conditions, ranks, pairs and paths against R, and against plain code on the resamples themselves.</summary>
public sealed class VerbValueTests
{
    private static readonly double[] Dax = Tenths(0);
    private static readonly double[] Ftse = Tenths(1);
    private static readonly double[] Latencies = TestData.Column("latencies.csv", 0)[..3000];

    [Fact]
    public void EstimatesAreThoseOfRWithTies()
    {
        Series both = Series.FromColumns(Dax, Ftse);
        double[] shares = [0, 0.0004, 0.1, 0.2501, 0.499];

        Close.To(R("spearman"), BuiltIn.Spearman.Evaluate(both), 1e-11);
        Close.To(R("kendall"), BuiltIn.Kendall.Evaluate(both), 1e-11);
        Close.To(R("auc"), BuiltIn.Auc.Evaluate(Series.FromColumns(Dax, Labels(Ftse))), 1e-11);
        Close.To(R("gini"), BuiltIn.Gini.Evaluate(Latencies), 1e-11);
        Close.To(R("mad"), BuiltIn.Mad.Evaluate(Latencies), 1e-11);
        Close.To(R("shareAbove"), BuiltIn.ShareAbove(10).Evaluate(Dax), 1e-11);
        Close.To(TestData.Values("conditional", "verbs.json"), VerbStats.WhenUpStatistic.Definition.Bind(both).Estimate, 1e-11);
        Close.To(
            TestData.Values("trimmed", "verbs.json"),
            [.. shares.Select(share => BuiltIn.TrimmedMean(share).Evaluate(Latencies))],
            1e-11
        );

        static double R(string name) => TestData.Value(name, "verbs.json");
    }

    [Theory]
    [MemberData(nameof(SchemeNames), MemberType = typeof(Runs))]
    public void ReplicatesAreThoseOfPlainCodeOnTheDrawnResamples(string scheme)
    {
        (double[] a, double[] b) = (Dax[..301], Ftse[..301]);
        Check(BuiltIn.Spearman, Series.FromColumns(a, b), (x, y) => MathNet.Numerics.Statistics.Correlation.Spearman(x, y));
        Check(BuiltIn.Kendall, Series.FromColumns(a, b), (x, y) => Signs(x, y) / Math.Sqrt(Signs(x, x) * Signs(y, y)));
        Check(BuiltIn.Auc, Series.FromColumns(a, Labels(b)), Auc);
        Check(BuiltIn.Gini, Latencies[..301], (x, _) => x.SelectMany(u => x.Select(v => Math.Abs(u - v))).Average() / 2 / x.Average());
        Check(BuiltIn.TrimmedMean(0.1), Latencies[..301], (x, _) => x.Order().Skip(30).SkipLast(30).Average());
        Check(BuiltIn.ShareAbove(3), a, (x, _) => x.Count(value => value > 3) / 301.0);
        Check(VerbStats.UpperMeanStatistic, a, (x, _) => x.Where(value => value > 0).Average());
        Check(VerbStats.LopsidedStatistic, TestData.DaxLogReturns[..301], (x, _) => x.Average(u => x.Average(v => Math.Abs(u - (v / 2)))));

        void Check(Statistic statistic, Series series, Func<double[], double[], double> plain) =>
            AssertSameAsPlain(statistic, series, SchemeOf(scheme, 8), plain);
    }

    [Theory]
    [InlineData(4, 64)]
    [InlineData(5, 127)]
    [InlineData(25, 1024)]
    [InlineData(700, 1800)]
    public void DrawdownsJoinStretchesOfAnyLength(int length, int rows)
    {
        double[] returns = TestData.DaxLogReturns[..rows];
        double[] withRuin = [.. returns[..^1], -1.5];
        foreach (Scheme scheme in (Scheme[])[Scheme.Stationary(length), Scheme.CircularBlock(length), Scheme.Iid(), Scheme.Sieve()])
        {
            AssertSameAsPlain(VerbStats.FallStatistic, returns, scheme, (x, _) => Fall(x));
            AssertSameAsPlain(BuiltIn.MaxDrawdown, returns, scheme, (x, _) => Compounded(x));
            AssertSameAsPlain(BuiltIn.MaxDrawdown, withRuin, scheme, (x, _) => Compounded(x));
        }

        static double Compounded(double[] x) => x.Min() <= -1 ? 1 : 1 - Math.Exp(-Fall([.. x.Select(value => Math.Log(1 + value))]));
    }

    [Fact]
    public void AnOutlierCostsNoDigitsWhereItIsLeftOut()
    {
        double[] x = [.. TestData.SineNoise(100), -1e17];

        Close.To(x.Order().Skip(10).SkipLast(10).Average(), BuiltIn.TrimmedMean(0.1).Evaluate(x), 1e-10);
        AssertSameAsPlain(VerbStats.LopsidedStatistic, x, Scheme.CircularBlock(9), (y, _) =>
            y.Average(u => y.Average(v => Math.Abs(u - (v / 2))))
        );
    }

    [Fact]
    public void SortedPairsHaveNoLimitAndOthersSayTheirs()
    {
        int n = Limits.MaxPairWindows + 1;
        double[] steps = [.. Enumerable.Range(0, n).Select(i => (double)i)];

        Close.To((((double)n * n) - 1) / (3.0 * n), VerbStats.MeanDistanceStatistic.Evaluate(steps), 1e-12);
        Assert.Equal(-1, BuiltIn.Kendall.Evaluate(Series.FromColumns(steps, [.. steps.Reverse()])));
        Refusal.Says("Limits.MaxPairWindows", () => VerbStats.LopsidedStatistic.Evaluate(steps));
    }

    [Fact]
    public void BadInputIsRefusedWithItsCause()
    {
        Refusal.Says("the second column holds 2", () => BuiltIn.Auc.Evaluate(Series.FromColumns([1.0, 2, 3], [0.0, 1, 2])));
        Refusal.Says("below 0.5", () => BuiltIn.TrimmedMean(0.5));
        Refusal.Says("cannot take weights", () => VerbStats.FallStatistic.Bootstrap(Dax, Scheme.TaperedBlock(5)));
        Refusal.Says("cannot take weights", () => VerbStats.SubsetSizeStatistic.Bootstrap(Dax, Scheme.TaperedBlock(5)));
        Assert.Equal(double.NaN, BuiltIn.Gini.Evaluate([-1.0, -2]));
        Assert.Equal(double.NaN, BuiltIn.Auc.Evaluate(Series.FromColumns([1.0, 2], [1.0, 1])));
    }

    private static void AssertSameAsPlain(Statistic statistic, Series series, Scheme scheme, Func<double[], double[], double> plain)
    {
        BootstrapResult result = statistic.Bootstrap(series, scheme, Seeded(8));
        IEnumerable<double> expected = result
            .Scheme.Draw(series, Seeded(8))
            .Select(drawn => plain(drawn.Column(0).ToArray(), drawn.Column(drawn.Columns - 1).ToArray()));
        Close.To([.. expected], result.Replicates.Span, 1e-10);
    }

    private static double[] Tenths(int column)
    {
        double[] closes = TestData.Column("stock-indices.csv", column);
        return [.. closes.Skip(1).Zip(closes, (today, yesterday) => Math.Floor(1000 * (Math.Log(today) - Math.Log(yesterday))))];
    }

    private static double[] Labels(double[] x) => [.. x.Select(value => value > 0 ? 1.0 : 0)];

    private static double Signs(double[] x, double[] y) =>
        x.Zip(y).Sum(p => x.Zip(y).Sum(q => p.First.CompareTo(q.First) * p.Second.CompareTo(q.Second)));

    private static double Auc(double[] scores, double[] labels) =>
        (
            from positive in scores.Where((_, row) => labels[row] == 1)
            from negative in scores.Where((_, row) => labels[row] == 0)
            select (1 + positive.CompareTo(negative)) / 2.0
        ).Average();

    private static double Fall(double[] steps)
    {
        (double sum, double peak, double fall) = (0, 0, 0);
        foreach (double step in steps)
        {
            sum += step;
            peak = Math.Max(peak, sum);
            fall = Math.Max(fall, peak - sum);
        }

        return fall;
    }
}
