using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>The bootstrap.</summary>
public static class BootstrapExtensions
{
    /// <summary>Evaluates the statistic on many resamples of the series, for its standard error, bias and intervals.</summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="series">The data, in time order.</param>
    /// <param name="scheme">
    /// How resamples are made. Left out, they are circular blocks of a length chosen for this statistic on this series.
    /// </param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The series does not fit the statistic or the scheme, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static BootstrapResult Bootstrap(
        this Statistic statistic,
        Series series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => BootstrapRun.Of(statistic?.Definition ?? throw new ArgumentNullException(nameof(statistic)), series, scheme, options)[0];

    /// <inheritdoc cref="Bootstrap(Statistic, Series, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static BootstrapResult Bootstrap(this Statistic statistic, Series series, ResamplingOptions? options) =>
        statistic.Bootstrap(series, null, options);

    /// <inheritdoc cref="Bootstrap(Statistic, Series, Scheme, ResamplingOptions)"/>
    public static VectorBootstrapResult Bootstrap(
        this VectorStatistic statistic,
        Series series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) =>
        new(BootstrapRun.Of(statistic?.Definition ?? throw new ArgumentNullException(nameof(statistic)), series, scheme, options))
        {
            IsTable = statistic.Definition.IsTable,
        };

    /// <inheritdoc cref="Bootstrap(Statistic, Series, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static VectorBootstrapResult Bootstrap(this VectorStatistic statistic, Series series, ResamplingOptions? options) =>
        statistic.Bootstrap(series, null, options);
}
