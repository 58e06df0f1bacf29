public static partial class Stats
{
    [Statistic]
    public static double Skewness(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Pow(x[0] - mean, 3)) / Math.Pow(f.Variance(x => x[0]), 1.5);
    }
}

public static class Check
{
    public static object[] All => [Stats.SkewnessStatistic];
}
