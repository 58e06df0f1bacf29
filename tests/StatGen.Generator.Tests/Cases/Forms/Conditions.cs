public static partial class Stats
{
    [Statistic]
    public static double Conditions(Empirical f, double limit)
    {
        Empirical gains = f.Where(x => x[0] > limit);
        double mean = gains.Mean(x => x[0]);
        double large = f.Share(x =>
        {
            double size = Math.Abs(x[0]);
            return size > 1;
        });
        return large + gains.Share(x => x[0] > mean) + gains.Median(x => x[0]);
    }
}

public static class Check
{
    public static object[] All => [Stats.ConditionsStatistic(0)];
}
