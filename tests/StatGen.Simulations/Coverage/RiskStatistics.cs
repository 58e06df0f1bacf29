namespace StatGen.Simulations;

/// <summary>Statistics of risk, written by hand as a user would.</summary>
internal static partial class RiskStatistics
{
    [Statistic]
    public static double Shortfall(Empirical f)
    {
        double edge = f.Quantile(x => x[0], 0.05);
        return f.Mean(x => x[0] <= edge ? x[0] : 0) / f.Mean(x => x[0] <= edge ? 1 : 0);
    }

    [Statistic]
    public static double Skewness(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => (x[0] - mean) * (x[0] - mean) * (x[0] - mean)) / Math.Pow(f.Variance(x => x[0]), 1.5);
    }

    /// <summary>The mean gain over the mean loss.</summary>
    [Statistic]
    public static double Omega(Empirical f) => f.Mean(x => Math.Max(x[0], 0)) / f.Mean(x => Math.Max(-x[0], 0));

    [Statistic(Columns = 2)]
    public static double SharpeDifference(Empirical f)
    {
        double first = f.Mean(x => x[0, 0]) / Math.Sqrt(f.Variance(x => x[0, 0]));
        double second = f.Mean(x => x[0, 1]) / Math.Sqrt(f.Variance(x => x[0, 1]));
        return first - second;
    }
}
