namespace StatGen.Hypotheses;

/// <summary>Tests of the value of any statistic.</summary>
public static class BootstrapTest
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
        double p = result.PValue(value, alternative);
        options?.CancellationToken.ThrowIfCancellationRequested();
        string method = Invariant.Text($"{result.Scheme}, {result.Replicates.Length} replicates");
        return new(
            new($"Test of {result.Name}", method, result.Estimate, p, result.Seed, result.Cautions),
            value,
            alternative,
            result.StandardError
        );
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
        options = ResamplingOptions.Resolve(options).WithoutBootstrapSettings("a test of a difference");
        return TwoSamples.Test(statistic, (first, second), value, alternative, scheme, options);
    }
}
