namespace StatGen;

/// <summary>The everyday statistics. They are written in the statistic language, and compiled as yours are.</summary>
public static partial class BuiltIn
{
    /// <summary>The mean.</summary>
    public static Statistic Mean => field ??= Own(Methods.MeanStatistic);

    /// <summary>The variance with divisor n. R's <c>var</c> divides by n - 1.</summary>
    public static Statistic Variance => field ??= Own(Methods.VarianceStatistic);

    /// <summary>The square root of <see cref="Variance"/>.</summary>
    public static Statistic StandardDeviation => field ??= Own(Methods.StandardDeviationStatistic);

    /// <summary>The third central moment over the variance to the power 1.5, both with divisor n. It is 0 for symmetric data.</summary>
    public static Statistic Skewness => field ??= Own(Methods.SkewnessStatistic);

    /// <summary>The fourth central moment over the square of the variance, both with divisor n, less 3. It is 0 for normal data.</summary>
    public static Statistic ExcessKurtosis => field ??= Own(Methods.ExcessKurtosisStatistic);

    /// <summary>The median.</summary>
    public static Statistic Median => field ??= Named(Methods.QuantileStatistic(0.5), "Median");

    /// <summary>Pearson's correlation of a series of two columns; NaN where either is constant.</summary>
    public static Statistic Correlation => field ??= Own(Methods.CorrelationStatistic);

    /// <summary>
    /// The slope of the second of two columns on the first, by least squares. So the market comes first, and then the asset.
    /// </summary>
    public static Statistic Beta => field ??= Own(Methods.BetaStatistic);

    /// <summary>The <see cref="SharpeRatio"/> of the first of two columns of excess returns, less that of the second.</summary>
    public static Statistic SharpeDifference => field ??= Own(Methods.SharpeDifferenceStatistic);

    /// <summary>
    /// The largest fall of compounded simple returns from an earlier peak, as a share of that peak: 0.25 for a loss of a
    /// quarter. Wealth starts at 1, which counts as a peak. A return of -1 or less loses everything, and gives 1.
    /// </summary>
    public static Statistic MaxDrawdown =>
        field ??= new(
            Methods.MaxDrawdownStatistic.Definition with
            {
                Form = new CompoundedDrawdown(Methods.MaxDrawdownStatistic.Definition.Form),
            }
        );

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

    /// <summary>
    /// The mean return in excess of a target, over the root mean square of the shortfalls below it, in which the other periods count as 0.
    /// It is per period, and not finite where no return falls short.
    /// </summary>
    /// <param name="target">The least acceptable return of one period.</param>
    public static Statistic SortinoRatio(double target = 0) =>
        Named(Methods.SortinoRatioStatistic(Guard.Finite(target)), "SortinoRatio", target);

    /// <summary>
    /// The mean of the lowest share of the values, as <see cref="Empirical.TailMean"/> gives it. It keeps their sign, as
    /// <see cref="Quantile"/> does, so a loss is negative.
    /// </summary>
    /// <param name="p">The share, such as 0.05 for the worst 5%.</param>
    public static Statistic ExpectedShortfall(double p) =>
        Named(Methods.ExpectedShortfallStatistic(Guard.Probability(p)), "ExpectedShortfall", p);

    /// <summary>
    /// Pearson's correlation of x[t] with x[t + lag] at each lag from 1, named <c>Lag1</c>, <c>Lag2</c> and so on. All take the same
    /// N - maxLag values of t, and each lies from -1 to 1. R's <c>acf</c> differs by O(maxLag / N).
    /// </summary>
    /// <param name="maxLag">The last lag, from 1.</param>
    public static VectorStatistic Correlogram(int maxLag)
    {
        Guard.InRange(maxLag, 1, Limits.MaxOutputs);
        VectorStatistic shaped = Methods.CorrelogramStatistic.WithDimension(maxLag + 1).WithOutputs(maxLag);
        IEnumerable<string> names = Enumerable.Range(1, maxLag).Select(lag => Invariant.Text($"Lag{lag}"));
        return new(shaped.WithOutputNames(names).Definition with { Name = Invariant.Text($"Correlogram({maxLag})"), IsBuiltIn = true });
    }

    /// <summary>A statistic of the first and last row of its windows, at a lag that its name then shows.</summary>
    internal static Statistic AtLag(Statistic statistic, int lag) =>
        Named(statistic.WithDimension(Guard.InRange(lag, 0, Limits.MaxRows) + 1), statistic.Name, lag);

    private static Statistic CorrelationAtLag(Statistic statistic, int lag) =>
        new(AtLag(statistic, lag).Definition with { IsCorrelation = true });

    private static Statistic Own(Statistic statistic) => Named(statistic, statistic.Name);

    private static Statistic Named(Statistic statistic, string name, double? argument = null)
    {
        Call? call = argument is null ? null : new(name, new CallArgument(nameof(argument), argument));
        return new(statistic.Definition with { Name = call?.ToString() ?? name, Call = call, IsBuiltIn = true });
    }
}
