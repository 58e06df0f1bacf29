namespace StatGen.Hypotheses;

/// <summary>Tests of the value of any statistic.</summary>
public static partial class BootstrapTest
{
    /// <summary>
    /// Tests whether the statistic's true value is <paramref name="value"/>. The p-value is that of <see cref="BootstrapResult.PValue"/>,
    /// so it agrees with the default interval.
    /// </summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="series">The data, in time order.</param>
    /// <param name="value">The value under the null hypothesis.</param>
    /// <param name="alternative">Where the true value lies if the hypothesis is false.</param>
    /// <param name="scheme">How resamples are made. Left out, they are circular blocks of a length chosen from the data.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The series does not fit the statistic or the scheme, or an option is out of range.</exception>
    public static ValueTestResult Value(
        Statistic statistic,
        Series series,
        double value = 0,
        Alternative alternative = Alternative.TwoSided,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        Guard.Finite(value);
        Guard.Defined(alternative);
        BootstrapResult result = statistic.Bootstrap(series, scheme, options);
        return Conclude($"Test of {result.Mention}", result, value, alternative, options);
    }

    /// <summary>
    /// Diebold and Mariano's test of whether two forecasts, or two strategies, have the same expected loss. It tests the mean of the
    /// differences of their losses, and allows for the dependence that forecasts of several steps leave in those.
    /// </summary>
    /// <remarks>To choose among more than two, use <see cref="ModelComparison"/>, which allows for the search.</remarks>
    /// <param name="firstLosses">One loss for each time, such as a squared error or a return with its sign turned.</param>
    /// <param name="secondLosses">The other's losses at the same times.</param>
    /// <param name="alternative"><see cref="Alternative.Less"/> to show that the first has the smaller loss.</param>
    /// <param name="scheme">How resamples are made. Left out, they are circular blocks of a length chosen from the data.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The two are not single columns of one length, or an option is out of range.</exception>
    public static ValueTestResult DieboldMariano(
        Series firstLosses,
        Series secondLosses,
        Alternative alternative = Alternative.TwoSided,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        Guard.Defined(alternative);
        BootstrapResult result = LossDifference.Mean.Bootstrap(LossDifference.Of(firstLosses, secondLosses), scheme, options);
        return Conclude($"Diebold-Mariano test", result, 0, alternative, options);
    }

    /// <summary>
    /// Tests whether the statistic's true value on one series, less that on another, is <paramref name="value"/>. The series must be
    /// independent of each other, and each is resampled by itself. The margins of their default intervals are added by their squares.
    /// </summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="first">One series, in time order.</param>
    /// <param name="second">The other, of any length.</param>
    /// <param name="value">First minus second under the null hypothesis.</param>
    /// <param name="alternative">Where first minus second lies if the hypothesis is false.</param>
    /// <param name="scheme">How resamples are made. A length that is left out is chosen for each series.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">A series does not fit the statistic or the scheme, or an option is out of range.</exception>
    public static ValueTestResult Difference(
        Statistic statistic,
        Series first,
        Series second,
        double value = 0,
        Alternative alternative = Alternative.TwoSided,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(statistic);
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        Guard.Finite(value);
        Guard.Defined(alternative);
        options = ResamplingOptions.Resolve(options).WithoutSizeOrPrecision("a test of a difference");
        return TwoSamples.Test(statistic, (first, second), value, alternative, scheme, options);
    }

    /// <summary>
    /// Tests whether a series is uncorrelated with its own past at every lag up to <paramref name="maxLag"/>. Unlike the test of Ljung
    /// and Box, it holds where the variance changes, as that of returns does.
    /// </summary>
    /// <param name="series">One column, in time order.</param>
    /// <param name="maxLag">The last lag, from 1.</param>
    /// <param name="scheme">
    /// How resamples are made. Left out, windows are drawn one by one, which is right if the past does not help to foretell the series'
    /// mean.
    /// </param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The series is too short for the lags, or an option is out of range.</exception>
    public static AutocorrelationTestResult NoAutocorrelation(
        Series series,
        int maxLag = 10,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        Guard.SingleColumn(series);
        return maxLag < series.Rows / 2
            ? AutocorrelationTest.Run(series, maxLag, scheme, options)
            : throw Guard.Error(nameof(maxLag), $"maxLag is {maxLag}, but must be less than half of the series' {series.Rows} rows.");
    }

    private static ValueTestResult Conclude(
        Phrase name,
        BootstrapResult result,
        double value,
        Alternative alternative,
        ResamplingOptions? options
    )
    {
        double p = Underflow.Hides(result) ? double.NaN : result.PValue(value, alternative);
        options?.CancellationToken.ThrowIfCancellationRequested();
        Phrase method = $"{result.Scheme}, {result.Replicates.Length} replicates";
        return new(
            new(name, method, result.Estimate, p, result.Seed, SlowWarnings.ForVerdict(result.Remarks, p)),
            value,
            alternative,
            result.StandardError
        )
        {
            Bootstrap = result,
        };
    }
}
