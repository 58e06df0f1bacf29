namespace StatGen.Hypotheses;

/// <summary>Tests whether series that wander are tied together.</summary>
public static class Cointegration
{
    /// <summary>Residuals below this share of y's size are rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>
    /// Engle and Granger's test: y is regressed on the trend and x, and the statistic is the Dickey-Fuller t ratio of the
    /// residuals, with no fixed terms. The bootstrap makes series with the data's joint short-run dynamics that are not
    /// cointegrated, and repeats both steps. A small p-value says that the series are cointegrated.
    /// </summary>
    /// <param name="y">One column with a unit root, in time order.</param>
    /// <param name="x">One or more such columns at the same times, not cointegrated among themselves.</param>
    /// <param name="lags">The lagged changes in the second regression. Left out, AIC chooses them.</param>
    /// <param name="trend">The fixed terms of the first regression.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The series are too short, differ in length or are collinear, or an option is out of range.
    /// </exception>
    public static CointegrationResult Test(
        Series y,
        Series x,
        int? lags = null,
        Trend trend = Trend.Constant,
        ResamplingOptions? options = null
    )
    {
        ReadOnlySpan<double> response = Guard.SingleColumn(y);
        ArgumentNullException.ThrowIfNull(x);
        if (x.Rows != y.Rows)
        {
            throw Guard.Error(nameof(x), $"x has {x.Rows} rows, but y has {y.Rows}.");
        }

        var all = new Series([.. response, .. x.Values], y.Rows, x.Columns + 1);
        RootTest.RoomForLags(all, nameof(y), trend, lags);
        LeastSquares fit = Regress(response, x, trend);
        RootTest test = RootTest.Run("Engle-Granger test", all, nameof(y), trend, lags, options);
        return new(test, fit.Coefficients[^x.Columns..], fit.Residuals);
    }

    private static LeastSquares Regress(ReadOnlySpan<double> y, Series x, Trend trend)
    {
        int timeColumns = trend == Trend.Linear ? 1 : 0;
        double[] regressors = [.. Enumerable.Range(0, timeColumns * x.Rows).Select(t => (double)t), .. x.Values];
        LeastSquares fit = LeastSquares.Fit(regressors, y, trend != Trend.None);
        if (fit.CollinearColumn is { } column)
        {
            throw Guard.Error(
                nameof(x),
                $"Column {column - timeColumns} of x is a linear function of the trend and the columns before it. Leave it out."
            );
        }

        return Reductions.SumOfMagnitudes(fit.Residuals) > Rounding * Reductions.SumOfMagnitudes(y)
            ? fit
            : throw Guard.Error(nameof(y), $"y is an exact linear function of the trend and x, so there is nothing to test.");
    }
}
