public static partial class Stats
{
    [Statistic(Dimension = 4)]
    public static double BoxPierce(Empirical f)
    {
        double sum = 0;
        for (int lag = 1; lag <= 3; lag++)
        {
            sum += Math.Pow(f.Autocorrelation(lag), 2);
        }

        return sum;
    }
}

public static class Lags
{
    private const int Oldest = 0;

    public static double Autocorrelation(this Empirical f, int lag) => f.Correlation(x => x[Oldest], x => x[lag]);
}

public static class Check
{
    public static object[] All => [Stats.BoxPierceStatistic];
}
