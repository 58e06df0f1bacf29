public static partial class Stats
{
    [Statistic]
    public static double LargestRise(ReadOnlySpan<double> values)
    {
        double largest = 0;
        for (int t = 1; t < values.Length; t++)
        {
            largest = Math.Max(largest, values[t] - values[t - 1]);
        }

        return largest;
    }
}

public static class Check
{
    public static object[] All => [Stats.LargestRiseStatistic];
}
