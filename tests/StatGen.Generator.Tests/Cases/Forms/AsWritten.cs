public static partial class Stats
{
    [Statistic]
    public static double Gini(Empirical f)
    {
        double sum = 0;
        foreach (Window x in f)
        {
            for (int i = 0; i < f.Count; i++)
            {
                sum += Math.Abs(x[0] - f[i][0]);
            }
        }

        return sum / f.Count / (f.Count - 1);
    }
}

public static class Check
{
    public static object[] All => [Stats.GiniStatistic];
}
