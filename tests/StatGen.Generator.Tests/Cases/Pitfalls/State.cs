public static partial class Check
{
    private static double s_centre;
    private static int s_calls;

    public static object[] All => [MutableFieldStatistic, ThroughHelperStatistic, EvaluatedOnceStatistic];

    private static double Centre => s_centre;

    [Statistic] // table, loop
    public static double MutableField(Empirical f)
    {
        s_centre = f.Mean(x => x[0]);
        return f.Mean(x => Math.Abs(x[0] - s_centre));
    }

    [Statistic] // table, loop
    public static double ThroughHelper(Empirical f)
    {
        s_centre = f.Median(x => x[0]);
        return f.Variance(x => Distance(x[0]));
    }

    // The result counts the calls of Next, and depends on their order.
    [Statistic] // loop
    public static double EvaluatedOnce(Empirical f)
    {
        s_calls = 0;
        return f.Covariance(x => Square(Next() * x[0]), x => Next() * x[0]) / 1e4 + s_calls;
    }

    private static double Distance(double value) => Math.Abs(value - Centre);

    private static double Next() => ++s_calls;

    private static double Square(double v) => v * v;
}
