public static partial class Stats
{
    [Statistic(Dimension = 2, Stride = 2, Outputs = 2)]
    public static void Spread(Empirical f, double tail, Span<double> result)
    {
        result[0] = f.Median(x => x[^1] - x[0]);
        result[1] = f.Quantile(x => x[^1] - x[0], 1 - tail) - f.Quantile(x => x[^1] - x[0], tail);
    }
}

public static class Check
{
    public static object[] All => [Stats.SpreadStatistic(0.1)];
}
