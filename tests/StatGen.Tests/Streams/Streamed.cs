namespace StatGen.Tests;

/// <summary>Statistics and data for the tests of streams.</summary>
internal static partial class Streamed
{
    /// <summary>Enough for several joins of batches, with some rows left over.</summary>
    public const int Rows = 70_001;

    public static IReadOnlyDictionary<string, VectorStatistic> OfMoments { get; } =
        new Dictionary<string, VectorStatistic>
        {
            ["mean"] = BuiltIn.Mean.WithOutputs(1),
            ["variance"] = BuiltIn.Variance.WithOutputs(1),
            ["kurtosis"] = BuiltIn.ExcessKurtosis.WithOutputs(1),
            ["Sortino"] = BuiltIn.SortinoRatio().WithOutputs(1),
            ["helper"] = Stats.Lag1InHelperStatistic.WithOutputs(1),
            ["correlogram"] = BuiltIn.Correlogram(9),
            ["count"] = Stats.TotalStatistic.WithOutputs(1),
            ["columns"] = BuiltIn.Correlations(3),
            ["share"] = BuiltIn.ShareAbove(1).WithOutputs(1),
            ["subsets"] = SubsetsStatistic,
            ["short stride"] = BuiltIn.Autocorrelation(6).WithStride(3).WithOutputs(1),
            ["long stride"] = BuiltIn.Autocorrelation(1).WithStride(5).WithOutputs(1),
            ["table"] = VectorStatistic.Of(("Yearly", BuiltIn.SharpeRatio().Select(v => 16 * v)), ("Lag", BuiltIn.Autocorrelation(40))),
        };

    public static TheoryData<string> MomentNames => [.. OfMoments.Keys];

    public static Series SeriesFor(VectorStatistic statistic, int rows = Rows) =>
        Series.FromColumns([.. Enumerable.Range(1, statistic.Columns).Select(seed => TestData.Ar1(rows, 0.6, seed))]);

    public static double[] Latencies(int rows, long seed = 1) => Array.ConvertAll(TestData.Ar1(rows, 0.6, seed), Math.Exp);

    public static Accumulator Of(Statistic statistic, ReadOnlySpan<double> values)
    {
        Accumulator sums = statistic.Accumulate();
        sums.Add(values);
        return sums;
    }

    public static VectorAccumulator Of(VectorStatistic statistic, Series rows)
    {
        VectorAccumulator sums = statistic.Accumulate();
        sums.AddRows(rows);
        return sums;
    }

    public static Series Part(this Series series, int first, int end) => series.Take([.. Enumerable.Range(first, end - first)]);

    public static double Estimate(this Accumulator sums) => sums.Bootstrap(Runs.Seeded(1)).Estimate;

    public static double[] Estimates(this VectorAccumulator sums) => [.. sums.Bootstrap(Runs.Seeded(1)).Select(result => result.Estimate)];

    /// <summary>The logarithm is NaN outside its subset.</summary>
    [Statistic(Dimension = 2)]
    public static (double Logs, double Skew, double Share) Subsets(Empirical f)
    {
        Empirical gains = f.Where(x => x[0] > 0);
        Empirical twice = gains.Where(x => x[1] > 0);
        double mean = twice.Mean(x => x[1]);
        return (gains.Mean(x => Math.Log(x[0])), twice.Mean(x => Math.Pow(x[1] - mean, 3)), gains.Share(x => x[1] > 1));
    }

    [Statistic]
    public static (double Low, double Middle, double High, double Tail, double OfLosses) Ranked(Empirical f) =>
        (
            f.Quantile(x => x[0], 0.001),
            f.Median(x => x[0]),
            f.Quantile(x => x[0], 0.99),
            f.TailMean(x => x[0], 0.05),
            f.Where(x => x[0] < 0).Median(x => -x[0])
        );

    [Statistic]
    public static double MeanAbove(Empirical f, double limit) => f.Mean(x => Math.Max(x[0], limit));
}
