public static partial class Stats
{
    [Statistic]
    internal static double Sharpe(Empirical f, double riskFree, int periods = 252) =>
        Math.Sqrt(periods) * f.Mean(x => x[0] - riskFree) / Math.Sqrt(f.Variance(x => x[0]));
}

public static class Check
{
    public static object[] All => [Stats.SharpeStatistic(riskFree: 0.5)];
}
