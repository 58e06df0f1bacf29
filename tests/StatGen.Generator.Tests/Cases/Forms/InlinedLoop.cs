public static partial class Stats
{
    [Statistic]
    public static double MeanDeviation(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Abs(x[0] - mean));
    }
}

public static class Check
{
    public static object[] All => [Stats.MeanDeviationStatistic];
}
