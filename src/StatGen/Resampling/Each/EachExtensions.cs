using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>The bootstrap of many series, and of the stretches of one.</summary>
public static class EachExtensions
{
    /// <summary>
    /// Bootstraps the statistic on each of many series, which may differ in length. Each result depends only on its series, its key or else
    /// its place, and the seed. A series that cannot be resampled is listed among the failures, and does not stop the rest.
    /// </summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="series">The series, each in time order: a list, a dictionary, or the groups of a query.</param>
    /// <param name="scheme">How resamples are made. What is left out is chosen for each series by itself.</param>
    /// <param name="options">The replicates of each series, and the seed, threads, progress and cancellation of the whole.</param>
    /// <exception cref="ArgumentException">There is no series, two keys are alike, or an option or a size is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static EachResult<BootstrapResult> BootstrapEach(
        this Statistic statistic,
        IEnumerable<Series> series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => new EachCall(statistic?.Definition, scheme, options).ByPlace(series, AsGiven, Only);

    /// <inheritdoc cref="BootstrapEach(Statistic, IEnumerable{Series}, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static EachResult<BootstrapResult> BootstrapEach(
        this Statistic statistic,
        IEnumerable<IEnumerable<double>> series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => new EachCall(statistic?.Definition, scheme, options).ByPlace(series, Copy, Only);

    /// <inheritdoc cref="BootstrapEach(Statistic, IEnumerable{Series}, Scheme, ResamplingOptions)"/>
    public static KeyedResult<TKey, BootstrapResult> BootstrapEach<TKey>(
        this Statistic statistic,
        IEnumerable<KeyValuePair<TKey, Series>> series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
        where TKey : notnull =>
        new EachCall(statistic?.Definition, scheme, options).ByKey(series, pair => pair.Key, pair => AsGiven(pair.Value), Only);

    /// <inheritdoc cref="BootstrapEach(Statistic, IEnumerable{Series}, Scheme, ResamplingOptions)"/>
    public static KeyedResult<TKey, BootstrapResult> BootstrapEach<TKey, TValues>(
        this Statistic statistic,
        IEnumerable<KeyValuePair<TKey, TValues>> series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
        where TKey : notnull
        where TValues : IEnumerable<double> =>
        new EachCall(statistic?.Definition, scheme, options).ByKey(series, pair => pair.Key, pair => Copy(pair.Value), Only);

    /// <inheritdoc cref="BootstrapEach(Statistic, IEnumerable{Series}, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static KeyedResult<TKey, BootstrapResult> BootstrapEach<TKey>(
        this Statistic statistic,
        IEnumerable<IGrouping<TKey, double>> series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
        where TKey : notnull => new EachCall(statistic?.Definition, scheme, options).ByKey(series, group => group.Key, Copy, Only);

    /// <inheritdoc cref="BootstrapEach(Statistic, IEnumerable{Series}, Scheme, ResamplingOptions)"/>
    public static EachResult<VectorBootstrapResult> BootstrapEach(
        this VectorStatistic statistic,
        IEnumerable<Series> series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => new EachCall(statistic?.Definition, scheme, options).ByPlace(series, AsGiven, Vector(statistic!));

    /// <inheritdoc cref="BootstrapEach(Statistic, IEnumerable{Series}, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static EachResult<VectorBootstrapResult> BootstrapEach(
        this VectorStatistic statistic,
        IEnumerable<IEnumerable<double>> series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => new EachCall(statistic?.Definition, scheme, options).ByPlace(series, Copy, Vector(statistic!));

    /// <inheritdoc cref="BootstrapEach(Statistic, IEnumerable{Series}, Scheme, ResamplingOptions)"/>
    public static KeyedResult<TKey, VectorBootstrapResult> BootstrapEach<TKey>(
        this VectorStatistic statistic,
        IEnumerable<KeyValuePair<TKey, Series>> series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
        where TKey : notnull =>
        new EachCall(statistic?.Definition, scheme, options).ByKey(
            series,
            pair => pair.Key,
            pair => AsGiven(pair.Value),
            Vector(statistic!)
        );

    /// <inheritdoc cref="BootstrapEach(Statistic, IEnumerable{Series}, Scheme, ResamplingOptions)"/>
    public static KeyedResult<TKey, VectorBootstrapResult> BootstrapEach<TKey, TValues>(
        this VectorStatistic statistic,
        IEnumerable<KeyValuePair<TKey, TValues>> series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
        where TKey : notnull
        where TValues : IEnumerable<double> =>
        new EachCall(statistic?.Definition, scheme, options).ByKey(series, pair => pair.Key, pair => Copy(pair.Value), Vector(statistic!));

    /// <inheritdoc cref="BootstrapEach(Statistic, IEnumerable{Series}, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static KeyedResult<TKey, VectorBootstrapResult> BootstrapEach<TKey>(
        this VectorStatistic statistic,
        IEnumerable<IGrouping<TKey, double>> series,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
        where TKey : notnull =>
        new EachCall(statistic?.Definition, scheme, options).ByKey(series, group => group.Key, Copy, Vector(statistic!));

    /// <summary>
    /// Bootstraps the statistic on each stretch of a series, to show how it changes over time. All stretches have one block length and one
    /// seed, so neither makes an interval differ from its neighbour's.
    /// </summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="series">The data, in time order.</param>
    /// <param name="window">The rows in a stretch. The first stretch starts at the first row.</param>
    /// <param name="step">The rows from the start of one stretch to that of the next.</param>
    /// <param name="scheme">How resamples are made. Left out, the block length is the median of the stretches' own choices.</param>
    /// <param name="options">The replicates of each stretch, and the seed, threads, progress and cancellation of the whole.</param>
    /// <exception cref="ArgumentException">No stretch fits the statistic and the scheme, or an argument is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static RollingResult<BootstrapResult> Rolling(
        this Statistic statistic,
        Series series,
        int window,
        int step = 1,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(statistic);
        return new(new RollingRun(statistic.Definition, new(series, window, step)).Execute(scheme, options), Only);
    }

    /// <inheritdoc cref="Rolling(Statistic, Series, int, int, Scheme, ResamplingOptions)"/>
    public static RollingResult<VectorBootstrapResult> Rolling(
        this VectorStatistic statistic,
        Series series,
        int window,
        int step = 1,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(statistic);
        return new(new RollingRun(statistic.Definition, new(series, window, step)).Execute(scheme, options), Vector(statistic));
    }

    private static BootstrapResult Only(BootstrapResult[] results) => results[0];

    private static Func<BootstrapResult[], VectorBootstrapResult> Vector(VectorStatistic statistic) =>
        results => new(results) { IsTable = statistic.Definition.IsTable };

    private static Series AsGiven(Series series) => series ?? throw Guard.Error(nameof(series), $"series is null.");

    private static Series Copy(IEnumerable<double> series) =>
        Series.Create(series as double[] ?? [.. series?.Take(Limits.MaxRows + 1) ?? throw Guard.Error(nameof(series), $"series is null.")]);
}
