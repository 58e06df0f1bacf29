namespace StatGen;

public static partial class BuiltIn
{
    private static partial class Methods
    {
        [Statistic]
        internal static double Mean(Empirical f) => f.Mean(x => x[0]);

        [Statistic]
        internal static double Variance(Empirical f) => f.Variance(x => x[0]);

        [Statistic]
        internal static double StandardDeviation(Empirical f) => Math.Sqrt(f.Variance(x => x[0]));

        [Statistic]
        internal static double Skewness(Empirical f)
        {
            double mean = f.Mean(x => x[0]);
            return f.Mean(x => (x[0] - mean) * (x[0] - mean) * (x[0] - mean)) / Math.Pow(f.Variance(x => x[0]), 1.5);
        }

        [Statistic]
        internal static double ExcessKurtosis(Empirical f)
        {
            double mean = f.Mean(x => x[0]);
            return (f.Mean(x => Math.Pow(x[0] - mean, 4)) / Math.Pow(f.Variance(x => x[0]), 2)) - 3;
        }

        [Statistic]
        internal static double ExpectedShortfall(Empirical f, double p) => f.TailMean(x => x[0], p);

        [Statistic]
        internal static double Quantile(Empirical f, double p) => f.Quantile(x => x[0], p);

        [Statistic(Columns = 2)]
        internal static double Correlation(Empirical f) => f.Correlation(x => x[0, 0], x => x[0, 1]);

        [Statistic]
        internal static double Autocorrelation(Empirical f) => f.Covariance(x => x[0], x => x[^1]) / f.Variance(x => x[0]);

        [Statistic]
        internal static double Autocovariance(Empirical f) => f.Covariance(x => x[0], x => x[^1]);

        [Statistic]
        internal static double SharpeRatio(Empirical f, double riskFree) =>
            (f.Mean(x => x[0]) - riskFree) / Math.Sqrt(f.Variance(x => x[0]));

        [Statistic]
        internal static double SortinoRatio(Empirical f, double target) =>
            (f.Mean(x => x[0]) - target) / Math.Sqrt(f.Mean(x => Math.Pow(Math.Min(x[0] - target, 0), 2)));

        [Statistic(Columns = 2)]
        internal static double Beta(Empirical f) => f.Covariance(x => x[0, 0], x => x[0, 1]) / f.Variance(x => x[0, 0]);

        [Statistic(Columns = 2)]
        internal static double SharpeDifference(Empirical f) =>
            (f.Mean(x => x[0, 0]) / Math.Sqrt(f.Variance(x => x[0, 0]))) - (f.Mean(x => x[0, 1]) / Math.Sqrt(f.Variance(x => x[0, 1])));

        [Statistic(Dimension = 2)]
        internal static void Correlogram(Empirical f, Span<double> result)
        {
            for (int lag = 1; lag <= result.Length; lag++)
            {
                result[lag - 1] = f.Correlation(x => x[0], x => x[lag]);
            }
        }

        [Statistic]
        internal static double MaxDrawdown(ReadOnlySpan<double> returns)
        {
            // Wealth is kept as a share of its peak, so it cannot overflow however long the series.
            double share = 1,
                lowest = 1;
            foreach (double periodReturn in returns)
            {
                share = double.MinNative(share * (1 + periodReturn), 1);
                lowest = double.MinNative(share, lowest);
            }

            return 1 - Math.Max(0, lowest);
        }
    }
}
