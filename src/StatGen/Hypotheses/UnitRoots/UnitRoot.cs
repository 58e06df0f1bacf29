namespace StatGen.Hypotheses;

/// <summary>Tests whether a series wanders like a random walk.</summary>
public static class UnitRoot
{
    /// <summary>
    /// The augmented Dickey-Fuller test. A small p-value says that the series is stationary round its trend.
    /// The statistic is the t ratio of g in dx[t] = trend + g x[t - 1] + a1 dx[t - 1] + ... + ap dx[t - p] + e[t],
    /// as in statsmodels' <c>adfuller</c> and R's <c>tseries::adf.test</c>.
    /// Its distribution under the null hypothesis of a unit root comes from a sieve bootstrap.
    /// </summary>
    /// <param name="series">One column, in time order.</param>
    /// <param name="lags">p. Left out, AIC chooses it from 0 to 12 (n / 100)^(1/4).</param>
    /// <param name="trend">The fixed terms of the regression.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The series is too short for the lags or has no random part, the lags pass <see cref="Limits.MaxUnitRootLags"/>,
    /// or an option is out of range.
    /// </exception>
    public static UnitRootResult Test(Series series, int? lags = null, Trend trend = Trend.Constant, ResamplingOptions? options = null)
    {
        Guard.SingleColumn(series);
        return new(RootTest.Run("Augmented Dickey-Fuller test", series, nameof(series), trend, lags, RootTest.Resolve(options)));
    }
}
