public static partial class Stats
{
    [Statistic(Dimension = 2)]
    public static double Ranked(Empirical f)
    {
        Kernel rank = f.Ranks(x => x[0]);
        return f.Correlation(rank, f.Ranks(x => x[1])) + f.Mean(x => x[0] * rank(x)) + Spread(f, f.Ranks(x => x[0] * x[1]));
    }

    private static double Spread(Empirical f, Kernel score) => f.Mean(x => score(x) * x[1]);
}

public static class Check
{
    public static object[] All => [Stats.RankedStatistic];
}
