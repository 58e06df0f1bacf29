public static partial class Stats
{
    [Statistic(Columns = 2)]
    public static (double Alpha, double Beta) Line(Empirical f)
    {
        double beta = f.Covariance(x => x[0, 0], x => x[0, 1]) / f.Variance(x => x[0, 0]);

        // The line passes through the means.
        return (f.Mean(x => x[0, 1]) - beta * f.Mean(x => x[0, 0]), beta);
    }
}

public static class Check
{
    public static object[] All => [Stats.LineStatistic];
}
