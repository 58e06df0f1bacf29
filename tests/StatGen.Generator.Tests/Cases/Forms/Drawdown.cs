public static partial class Stats
{
    [Statistic]
    public static double Fall(Empirical f, double cost) => f.MaxDrawdown(x => x[0] - cost);
}

public static class Check
{
    public static object[] All => [Stats.FallStatistic(0.1)];
}
