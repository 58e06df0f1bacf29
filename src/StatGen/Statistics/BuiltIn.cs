namespace StatGen;

/// <summary>The everyday statistics. They are written in the statistic language, and compiled as yours are.</summary>
public static partial class BuiltIn
{
    /// <summary>The mean.</summary>
    public static Statistic Mean { get; } = Methods.MeanStatistic;

    /// <summary>The variance with divisor n. R's <c>var</c> divides by n - 1.</summary>
    public static Statistic Variance { get; } = Methods.VarianceStatistic;

    /// <summary>The square root of <see cref="Variance"/>.</summary>
    public static Statistic StandardDeviation { get; } = Methods.StandardDeviationStatistic;

    /// <summary>The median.</summary>
    public static Statistic Median { get; } = Named(Methods.QuantileStatistic(0.5), "Median");

    /// <summary>Pearson's correlation of a series of two columns; NaN where either is constant.</summary>
    public static Statistic Correlation { get; } = Methods.CorrelationStatistic;

    /// <summary>
    /// The largest fall of compounded simple returns from an earlier peak, as a share of that peak: 0.25 for a loss of a
    /// quarter. Wealth starts at 1, which counts as a peak. A return of -1 or less loses everything, and gives 1.
    /// </summary>
    public static Statistic MaxDrawdown { get; } = Methods.MaxDrawdownStatistic;

    /// <summary>The quantile of R's default type 7.</summary>
    /// <param name="p">The probability, from 0 to 1.</param>
    public static Statistic Quantile(double p) => Named(Methods.QuantileStatistic(Guard.Probability(p)), "Quantile", p);

    /// <summary>
    /// Over the N - lag pairs (x[t], x[t + lag]), their covariance divided by the variance of x[t]. R's <c>acf</c> uses one
    /// mean and the divisor N throughout, and differs by O(lag / N).
    /// </summary>
    /// <param name="lag">The distance in rows, from 0.</param>
    public static Statistic Autocorrelation(int lag) => CorrelationAtLag(Methods.AutocorrelationStatistic, lag);

    /// <summary>The covariance of the N - lag pairs (x[t], x[t + lag]), with divisor N - lag.</summary>
    /// <param name="lag">The distance in rows, from 0.</param>
    public static Statistic Autocovariance(int lag) => AtLag(Methods.AutocovarianceStatistic, lag);

    /// <summary>
    /// The mean return in excess of the risk-free rate, over <see cref="StandardDeviation"/>. It is per period, not annualised.
    /// </summary>
    /// <param name="riskFree">The risk-free return of one period.</param>
    public static Statistic SharpeRatio(double riskFree = 0) =>
        Named(Methods.SharpeRatioStatistic(Guard.Finite(riskFree)), "SharpeRatio", riskFree);

    /// <summary>A statistic of the first and last row of its windows, at a lag that its name then shows.</summary>
    internal static Statistic AtLag(Statistic statistic, int lag) =>
        Named(statistic.WithDimension(Guard.InRange(lag, 0, Limits.MaxRows) + 1), statistic.Name, lag);

    private static Statistic CorrelationAtLag(Statistic statistic, int lag) =>
        new(AtLag(statistic, lag).Definition with { IsCorrelation = true });

    private static Statistic Named(Statistic statistic, string name, double? argument = null) =>
        new(statistic.Definition with { Name = argument is null ? name : Invariant.Text($"{name}({argument})"), IsBuiltIn = true });

    private static partial class Methods
    {
        [Statistic]
        internal static double Mean(Empirical f) => f.Mean(x => x[0]);

        [Statistic]
        internal static double Variance(Empirical f) => f.Variance(x => x[0]);

        [Statistic]
        internal static double StandardDeviation(Empirical f) => Math.Sqrt(f.Variance(x => x[0]));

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
