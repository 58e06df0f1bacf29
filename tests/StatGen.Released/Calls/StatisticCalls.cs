using StatGen;

namespace Released;

/// <summary>Each form of statistic, and each way to make a series.</summary>
internal static partial class StatisticCalls
{
    [Statistic(Dimension = 2, Stride = 1)]
    public static double Lag(Empirical f) => f.Covariance(x => x[0], x => x[^1]) / f.Variance(x => x[0]);

    [Statistic(Columns = 2)]
    public static (double Link, double Middle) Pair(Empirical f) => (f.Correlation(x => x[0, 0], x => x[^1, ^1]), f.Median(x => x[0, 1]));

    [Statistic]
    public static double Shortfall(Empirical f, double p)
    {
        double limit = f.Quantile(x => x[0], p);
        return f.Mean(x => Math.Min(x[0], limit));
    }

    [Statistic]
    public static double Looped(Empirical f)
    {
        double sum = 0;
        foreach (Window x in f)
        {
            sum += x.Column(0)[x.Length - 1];
        }

        return sum / f.Count / f[0].Length;
    }

    [Statistic(Outputs = 2)]
    public static void Extremes(Span<double> x, Span<double> result)
    {
        x.Sort();
        (result[0], result[1]) = (x[0], x[^1]);
    }

    [Statistic]
    public static void Location(Window x, ReadOnlySpan<double> theta, Span<double> psi, double scale) => psi[0] = (x[0] - theta[0]) / scale;

    [Statistic(Outputs = 2)]
    public static void Moments(Window x, ReadOnlySpan<double> theta, Span<double> psi) =>
        (psi[0], psi[1]) = (x[0] - theta[0], (x[0] * x[0]) - theta[1]);

    public static void Run()
    {
        double[] x = [1, 2, 6];
        List<double> list = [.. x];
        ReadOnlySpan<double> view = x;
        Statistic mean = BuiltIn.Mean;
        Expect.Same(3, mean.Evaluate(x), mean.Evaluate(list), mean.Evaluate(view), mean.Evaluate(x.AsSpan()), mean.Evaluate([1, 2, 6]));
        Expect.Same(3, mean.Evaluate([.. x]), mean.Evaluate(Series.Create([1, 2, 6])), mean.Evaluate(Series.FromColumns(x)));
        Expect.Same(
            3,
            LoopedStatistic.Evaluate(series: x),
            LocationStatistic([0], scale: 2).Evaluate(x),
            MomentsStatistic([0, 1]).Evaluate(x)[0]
        );
        Expect.Same(6, Statistic.FromSeries(v => v[^1]).Evaluate(x), Statistic.FromSeries(Last, name: "last").Evaluate(x));
        Expect.Same(5.0 / 3, ShortfallStatistic(p: 0.5).Evaluate(x));

        Series pair = Series.FromColumns([1, 2, 6], [2, 4, 12]);
        Expect.Same(12, pair[2, 1], pair.Column(1)[2], Series.FromColumns([x, [2, 4, 12]])[2, column: 1], 2 * pair.Rows * pair.Columns);
        OutputList<double> outputs = PairStatistic.Evaluate(pair);
        IReadOnlyList<double> values = outputs;
        Expect.Same(1, outputs["Link"], values[0], BuiltIn.Correlation.Evaluate(pair));
        Expect.That(outputs.Names is ["Link", "Middle"] && ExtremesStatistic.WithStride(1).Evaluate(x) is [1, 6]);
        Expect.That(LagStatistic.WithDimension(3).WithStride(2) is { Name: "Lag", Dimension: 3, Stride: 2, Columns: 1 });

        Expect.Are<Statistic>(BuiltIn.Variance, BuiltIn.StandardDeviation, BuiltIn.Median, BuiltIn.MaxDrawdown, BuiltIn.Quantile(0));
        Expect.Are<Statistic>(BuiltIn.SharpeRatio(), BuiltIn.SharpeRatio(0), BuiltIn.Autocorrelation(1), BuiltIn.Autocovariance(lag: 1));
        Expect.Are<Statistic>(BuiltIn.FastRobustAutocorrelation(1), BuiltIn.TrimmedAutocorrelation(1), BuiltIn.MaGentonAutocorrelation(1));
        Expect.Are<Func<int, Statistic>>(BuiltIn.Autocorrelation, BuiltIn.PartialAutocorrelation, BuiltIn.MaGentonAutocorrelation);
    }

    private static double Last(ReadOnlySpan<double> x) => x[^1];
}
