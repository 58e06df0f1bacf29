using StatGen.Models;
using StatGen.Robust;

namespace StatGen.Hypotheses;

public static partial class BootstrapTest
{
    /// <summary>
    /// Tests whether the statistic's true value is the same throughout the series, against one break at an unknown row, and says where
    /// that row lies. A break in the first or last tenth is found less often.
    /// </summary>
    /// <param name="statistic">Any statistic but one of the path, such as a drawdown.</param>
    /// <param name="series">The data, in time order, with at least 20 windows. It may have gaps.</param>
    /// <param name="scheme">
    /// How the noise round the likeliest break is resampled. Left out, it is in circular blocks of a length chosen from that noise.
    /// <see cref="Scheme.SeasonalBlock"/> takes the seasons out first.
    /// </param>
    /// <param name="options">Replicates, seed, threads, long memory, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The series is too short or does not fit the statistic, the statistic is one of the path, the scheme has groups or weights, or an
    /// option is out of range.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static BreakTestResult NoBreak(Statistic statistic, Series series, Scheme? scheme = null, ResamplingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(statistic);
        return BreakTest.Run(() => statistic.Definition.Bind(series), outputs: 1, scheme, options);
    }

    /// <summary>
    /// Tests whether every output of the statistic, of at most 1,000, is the same throughout the series. The p-value allows for the search
    /// among them, and the rest of the result is about the one with the strongest evidence.
    /// </summary>
    /// <inheritdoc cref="NoBreak(Statistic, Series, Scheme, ResamplingOptions)"/>
    public static BreakTestResult NoBreak(
        VectorStatistic statistic,
        Series series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(statistic);
        return BreakTest.Run(() => statistic.Definition.Bind(series), statistic.Definition.Outputs, scheme, options);
    }

    /// <summary>Tests whether a coefficient of a regression is the same throughout its rows, against one break at an unknown row.</summary>
    /// <param name="fit">A fit to at least 20 rows in time order.</param>
    /// <param name="coefficient">
    /// The name of one. Left out, all are tested together, and the result is about the one with the strongest evidence.
    /// </param>
    /// <param name="scheme">How the noise is resampled. Left out, it is in circular blocks of a length chosen from it.</param>
    /// <param name="options">Replicates, seed, threads, long memory, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The name is unknown, the rows are too few, the scheme has groups or weights, or an option is out of range.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static BreakTestResult NoBreak(
        LeastSquaresRegression fit,
        string? coefficient = null,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => CoefficientBreak.Of(fit ?? throw new ArgumentNullException(nameof(fit)), coefficient, scheme, options);

    /// <summary>
    /// The same for a robust fit, whose coefficients are <c>Intercept</c>, <c>x[0]</c>, <c>x[1]</c> and so on. The values before and after
    /// the break are one step from the whole fit, as its replicates are. A short stretch far off the fit passes for outliers.
    /// </summary>
    /// <inheritdoc cref="NoBreak(LeastSquaresRegression, string, Scheme, ResamplingOptions)"/>
    public static BreakTestResult NoBreak(
        RobustRegression fit,
        string? coefficient = null,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => CoefficientBreak.Of(fit ?? throw new ArgumentNullException(nameof(fit)), coefficient, scheme, options);

    /// <summary>
    /// Mann and Kendall's test of whether a series tends to rise or to fall, with Theil and Sen's slope. It allows for dependence, long
    /// memory, ties and gaps, and a few wild values do not move it. It takes O(n log n) steps.
    /// </summary>
    /// <param name="series">One column of 10 to 10 million evenly spaced rows, in time order. It may have gaps.</param>
    /// <param name="period">
    /// The rows after which a season comes again, such as 12 for months. Only values of one season are then compared. The series must
    /// cover three such cycles.
    /// </param>
    /// <param name="scheme">
    /// How the noise round the line is resampled. Left out, it is in circular blocks of a length chosen from that noise.
    /// <see cref="Scheme.Iid"/> gives nearly the textbook's test.
    /// </param>
    /// <param name="options">Replicates, seed, threads, long memory, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The series has several columns or is too short or too long, the scheme has groups or weights, or an option is out of range.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static TrendTestResult NoTrend(Series series, int period = 1, Scheme? scheme = null, ResamplingOptions? options = null) =>
        TrendTest.Run(series, period, scheme, options);
}
