public static partial class Check
{
    public static object[] All =>
    [
        StandardisedStatistic(5), CoSkewnessStatistic, ResidualsStatistic, LagsStatistic, InABlockStatistic, RepeatedStatistic, SlowPowerStatistic(1.5),
        SlowVectorsStatistic(1), SlowGuardedStatistic(4), SlowStridedStatistic,
    ];

    [Statistic] // table, table, keyed
    public static double Standardised(Empirical f, int order)
    {
        double mean = f.Mean(x => x[0]), sd = Math.Sqrt(f.Variance(x => x[0]));
        return f.Mean(x => Math.Pow((x[0] - mean) / sd, order));
    }

    [Statistic(Columns = 2)] // table, table, keyed
    public static double CoSkewness(Empirical f)
    {
        var (a, b) = (f.Mean(x => Math.Log(1 + x[0, 0] * x[0, 0])), f.Mean(x => x[0, 1]));
        return f.Mean(x => -(Math.Log(1 + x[0, 0] * x[0, 0]) - a) * Square(x[0, 1] - b));
    }

    [Statistic(Dimension = 2, Columns = 2)] // table, table, keyed, keyed
    public static (double, double) Residuals(Empirical f)
    {
        double beta = f.Covariance(x => x[0, 0], x => x[0, 1]) / f.Variance(x => x[0, 0]);
        double Residual(Window x, int row) => x[row, 1] - beta * x[row, 0];
        return (f.Variance(x => Residual(x, 0)), f.Correlation(x => Residual(x, 0), x => Residual(x, 1) + x[1] * beta * beta));
    }

    // More calls than a statistic of loops may make and still have an influence.
    [Statistic(Dimension = 21, Outputs = 20)] // table, keyed
    public static void Lags(Empirical f, Span<double> result)
    {
        double mean = f.Mean(x => x[0]);
        for (int lag = 1; lag <= result.Length; lag++)
        {
            result[lag - 1] = f.Mean(x => (x[0] - mean) * (x[lag] - mean));
        }
    }

    [Statistic] // table, keyed
    public static double InABlock(Empirical f)
    {
        const int Two = 2;
        double mean = f.Mean(x => x[0]);
        return f.Covariance(x => x[0] > 3 ? 1 : 0, x =>
        {
            double distance = x[0] - mean, square = distance * distance;
            return square * square / Two + 1;
        });
    }

    [Statistic] // keyed, keyed
    public static double Repeated(Empirical f)
    {
        double level = 0;
        for (int step = 0; step < 2; step++)
        {
            level += f.Mean(x => x[0] - level) / 2;
        }

        return f.Mean(x => Square(x[0] - level));
    }

    [Statistic] // table, keyed
    public static double SlowPower(Empirical f, double power)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => Math.Pow(x[0] + mean, power));
    }

    [Statistic(Dimension = 2)] // table, loop, loop, loop, loop, loop
    public static double SlowVectors(Empirical f, int lag)
    {
        double m = f.Median(x => x[0]);
        return f.Mean(x => Math.Pow(Math.Abs(x[0] - m), 7)) / 100
            + f.Mean(x => x[lag] < m && !(x[0] != m || x[1] == m) || x[0] >= m ? 1 : -2)
            + f.Covariance(x => Math.Clamp(x[0], m - 1, m + 1), x => lag > 0 ? Math.Sqrt(Math.Max(x[^1], m)) : -x[0])
            + f.Median(x => Huber(x[0] - m))
            + f.Mean(x => x[0] / (x[1] + m));
    }

    // No value is so large, so the method never reads the row that the window lacks.
    [Statistic] // table, loop
    public static double SlowGuarded(Empirical f, int lag)
    {
        double m = f.Mean(x => x[0]);
        return f.Mean(x => x[0] > 100 * m ? x[lag] : x[0]);
    }

    [Statistic(Stride = 2)] // table, loop
    public static double SlowStrided(Empirical f)
    {
        double m = f.Mean(x => x[0]);
        return f.Mean(x => Math.Abs(x[0] - m));
    }

    private static double Square(double value) => value * value;

    private static double Huber(double value)
    {
        if (Math.Abs(value) <= 1)
        {
            return value * value / 2;
        }

        return Math.Abs(value) - 0.5;
    }
}
