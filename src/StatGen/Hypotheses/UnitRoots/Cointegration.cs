namespace StatGen.Hypotheses;

/// <summary>Tests whether series that wander are tied together.</summary>
public static class Cointegration
{
    /// <summary>Residuals below this share of y's size are rounding.</summary>
    private const double Rounding = 1e-14;

    /// <summary>
    /// Engle and Granger's test: y is regressed on the trend and x, and the statistic is the Dickey-Fuller t ratio of the
    /// residuals, with no fixed terms. The bootstrap makes independent walks with the short-run dynamics of the residuals
    /// and of x, and repeats both steps. A small p-value says that the series are cointegrated.
    /// </summary>
    /// <param name="y">One column with a unit root, in time order.</param>
    /// <param name="x">One or more such columns at the same times, not cointegrated among themselves.</param>
    /// <param name="lags">The lagged changes in the second regression. Left out, AIC chooses them.</param>
    /// <param name="trend">The fixed terms of the first regression.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The series are too short, differ in length or are collinear, x has more columns than
    /// <see cref="Limits.MaxCointegrationColumns"/>, or the lags or an option are out of range.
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
        Guard.NoGaps(x);
        if (x.Rows != y.Rows)
        {
            throw Guard.Error(nameof(x), $"x has {x.Rows} rows, but y has {y.Rows}.");
        }

        if (x.Columns > Limits.MaxCointegrationColumns)
        {
            throw Guard.Error(nameof(x), $"x has {x.Columns} columns, and the limit is {Limits.MaxCointegrationColumns}.");
        }

        options = RootTest.Resolve(options);
        var all = new Series(Prepend(response, x, options.CancellationToken), y.Rows, x.Columns + 1);
        RootTest.RoomForLags(all, nameof(y), trend, lags);
        LeastSquares fit = Regress(response, x, trend, options.CancellationToken);
        RootTest test = RootTest.Run("Engle-Granger test", all, nameof(y), trend, lags, options);
        return new(test, fit.Coefficients[^x.Columns..], fit.Residuals);
    }

    /// <summary>Copies a column at a time, since one copy of a wide series can take seconds.</summary>
    private static double[] Prepend(ReadOnlySpan<double> first, Series x, CancellationToken cancellation)
    {
        double[] values = new double[first.Length + x.Values.Length];
        first.CopyTo(values);
        for (int column = 0; column < x.Columns; column++)
        {
            cancellation.ThrowIfCancellationRequested();
            x.Column(column).CopyTo(values.AsSpan((column + 1) * x.Rows));
        }

        return values;
    }

    private static LeastSquares Regress(ReadOnlySpan<double> y, Series x, Trend trend, CancellationToken cancellation)
    {
        int timeColumns = trend == Trend.Linear ? 1 : 0;
        double[] regressors = trend == Trend.Linear ? Prepend(DickeyFuller.Line(x.Rows, first: 0, step: 1), x, cancellation) : x.Values;
        LeastSquares fit = LeastSquares.Fit(regressors, y, trend != Trend.None, cancellation);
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
