public static partial class Stats
{
    [Statistic(Dimension = 2)]
    public static double Lag1(Empirical f) => f.Covariance(x => x[0], x => x[1]) / f.Variance(x => x[0]);
}

public static class Check
{
    public static object[] All => [Stats.Lag1Statistic];
}
