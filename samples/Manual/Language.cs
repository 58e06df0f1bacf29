using StatGen;

namespace Manual;

internal static class Language
{
    public static void Run()
    {
        (double[] sunspots, double[] returns, double[] market, double[] fund) = (
            SampleData.Sunspots,
            SampleData.DaxReturns,
            SampleData.FtseReturns,
            SampleData.DaxReturns
        );

        double sharpe = Stats.SharpeStatistic(riskFree: 0.0001).Evaluate(returns);
        Interval beta = Stats.LineStatistic.Bootstrap(Series.FromColumns(market, fund))["Beta"].Interval(0.95);
        BootstrapResult lag11 = Stats.LagStatistic.WithDimension(12).Bootstrap(sunspots);
        BootstrapResult sunny = Statistic.FromSeries(x => x.Length - x.Count(0.0)).Bootstrap(sunspots);
        Console.WriteLine($"{sharpe}\n{beta}\n{lag11}\n{sunny}");

        Console.WriteLine(Stats.SkewnessStatistic.Bootstrap(returns));
        Console.WriteLine(BuiltIn.Gini.Bootstrap(sunspots));
        Console.WriteLine(Stats.DownMedianStatistic.Bootstrap(Series.FromColumns(market, fund)));
        Console.WriteLine(Stats.RankLagStatistic.Bootstrap(sunspots));
        Console.WriteLine(Stats.LSkewStatistic.Bootstrap(returns));
        Console.WriteLine(Stats.NearStatistic(radius: 10).Bootstrap(sunspots));
        Console.WriteLine(Stats.LongestLossStatistic.Bootstrap(returns));
        Console.WriteLine(Stats.CorrelogramStatistic.WithDimension(4).WithOutputs(3).Bootstrap(sunspots));
    }
}

internal static partial class Stats
{
    [Statistic(Dimension = 2)] // the first and last row of each window
    public static double Lag(Empirical f) => f.Covariance(x => x[0], x => x[^1]) / f.Variance(x => x[0]);

    [Statistic] // further parameters become arguments
    public static double Sharpe(Empirical f, double riskFree) => (f.Mean(x => x[0]) - riskFree) / Math.Sqrt(f.Variance(x => x[0]));

    [Statistic(Columns = 2)] // a tuple gives named outputs
    public static (double Alpha, double Beta) Line(Empirical f)
    {
        double beta = f.Covariance(x => x[0, 0], x => x[0, 1]) / f.Variance(x => x[0, 0]);
        return (f.Mean(x => x[0, 1]) - beta * f.Mean(x => x[0, 0]), beta);
    }

    [Statistic] // a kernel may use an earlier result
    public static double Skewness(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => (x[0] - mean) * (x[0] - mean) * (x[0] - mean)) / Math.Pow(f.Variance(x => x[0]), 1.5);
    }

    [Statistic] // order matters, or the code exists already
    public static double LongestLoss(ReadOnlySpan<double> returns)
    {
        int run = 0,
            longest = 0;
        foreach (double value in returns)
        {
            run = value < 0 ? run + 1 : 0;
            longest = Math.Max(longest, run);
        }

        return longest;
    }

    [Statistic(Dimension = 3, Outputs = 2)] // as many outputs as the caller wants
    public static void Correlogram(Empirical f, Span<double> result)
    {
        for (int lag = 1; lag <= result.Length; lag++)
        {
            result[lag - 1] = f.Correlation(x => x[0], x => x[lag]);
        }
    }

    [Statistic(Columns = 2)] // the fund's median return on the days when the market falls
    public static double DownMedian(Empirical f) => f.Where(x => x[0, 0] < 0).Median(x => x[0, 1]);

    [Statistic(Dimension = 2)] // Spearman's correlation of each value with the next
    public static double RankLag(Empirical f) => f.Correlation(f.Ranks(x => x[0]), f.Ranks(x => x[1]));

    [Statistic] // the third L-moment, which measures skewness without taking cubes
    public static double LSkew(Empirical f)
    {
        Kernel rank = f.Ranks(x => x[0]);
        return f.Covariance(x => x[0], x => 6 * rank(x) * (rank(x) - 1));
    }

    [Statistic] // the share of the pairs that lie close together
    public static double Near(Empirical f, double radius) => f.PairMean((x, y) => Math.Abs(x[0] - y[0]) < radius ? 1 : 0);
}
