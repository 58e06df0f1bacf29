public static partial class Stats
{
    [Statistic(Outputs = 3)]
    public static void Smallest(Span<double> values, Span<double> result)
    {
        values.Sort();
        values[..result.Length].CopyTo(result);
    }
}

public static class Check
{
    public static object[] All => [Stats.SmallestStatistic];
}
