using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>The difference and the ratio of a statistic on two series.</summary>
public static class ComparisonExtensions
{
    /// <summary>Compares the statistic on two series that are independent of each other. Each is resampled by itself.</summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="first">One series, in time order.</param>
    /// <param name="second">The other, of any length. It is subtracted from the first, and divides it.</param>
    /// <param name="scheme">
    /// How resamples are made. A length that is left out is chosen for each series. For a scheme each, as runs with labels of their own
    /// need, bootstrap both and call <see cref="Compare(BootstrapResult, BootstrapResult)"/>.
    /// </param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">A series does not fit the statistic or the scheme, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ComparisonResult Compare(
        this Statistic statistic,
        Series first,
        Series second,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => ComparisonRun.Independent(Checked(statistic?.Definition), first, second, scheme, options)[0];

    /// <inheritdoc cref="Compare(Statistic, Series, Series, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static ComparisonResult Compare(this Statistic statistic, Series first, Series second, ResamplingOptions? options) =>
        statistic.Compare(first, second, null, options);

    /// <inheritdoc cref="Compare(Statistic, Series, Series, Scheme, ResamplingOptions)"/>
    public static VectorComparisonResult Compare(
        this VectorStatistic statistic,
        Series first,
        Series second,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => new(ComparisonRun.Independent(Checked(statistic?.Definition), first, second, scheme, options));

    /// <inheritdoc cref="Compare(Statistic, Series, Series, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static VectorComparisonResult Compare(this VectorStatistic statistic, Series first, Series second, ResamplingOptions? options) =>
        statistic.Compare(first, second, null, options);

    /// <summary>Compares two finished bootstraps, of any schemes. Their data must be independent. Their seeds may be equal.</summary>
    /// <param name="first">One result.</param>
    /// <param name="second">The other. It is subtracted from the first, and divides it.</param>
    /// <exception cref="ArgumentException">The two come from one series, and so are not independent.</exception>
    public static ComparisonResult Compare(this BootstrapResult first, BootstrapResult second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        return first.Calibration.Plan.Windows.Series != second.Calibration.Plan.Windows.Series
            ? new(first, second, seed: null)
            : throw Guard.Error(
                nameof(second),
                $"second comes from the same data as first, so the two are not independent. Bootstrap their difference as one statistic."
            );
    }

    /// <summary>Compares two finished bootstraps output by output. Their data must be independent.</summary>
    /// <param name="first">One result.</param>
    /// <param name="second">The other. It is subtracted from the first, and divides it.</param>
    /// <exception cref="ArgumentException">The two have different outputs, or come from one series.</exception>
    public static VectorComparisonResult Compare(this VectorBootstrapResult first, VectorBootstrapResult second)
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        return first.Names.SequenceEqual(second.Names)
            ? new([.. first.Zip(second, Compare)])
            : throw Guard.Error(
                nameof(second),
                $"second has the outputs {string.Join(", ", second.Names)}, but first has {string.Join(", ", first.Names)}."
            );
    }

    /// <summary>
    /// Compares the statistic on two series whose rows belong together, such as two models' scores on the same cases, or two timings taken
    /// in turn. Each resample keeps the pairs, so what both sides share cancels. A gap in one series counts in both.
    /// </summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="first">One series, in time order.</param>
    /// <param name="second">The other, with a row for each of the first. It is subtracted from the first, and divides it.</param>
    /// <param name="scheme">How the pairs are drawn. It cannot be a model's, which writes new rows.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// The series differ in length or do not fit the statistic or the scheme, or an option is out of range.
    /// </exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ComparisonResult ComparePaired(
        this Statistic statistic,
        Series first,
        Series second,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => ComparisonRun.Paired(Checked(statistic?.Definition), first, second, scheme, options)[0];

    /// <inheritdoc cref="ComparePaired(Statistic, Series, Series, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static ComparisonResult ComparePaired(this Statistic statistic, Series first, Series second, ResamplingOptions? options) =>
        statistic.ComparePaired(first, second, null, options);

    /// <inheritdoc cref="ComparePaired(Statistic, Series, Series, Scheme, ResamplingOptions)"/>
    public static VectorComparisonResult ComparePaired(
        this VectorStatistic statistic,
        Series first,
        Series second,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    ) => new(ComparisonRun.Paired(Checked(statistic?.Definition), first, second, scheme, options));

    /// <inheritdoc cref="ComparePaired(Statistic, Series, Series, Scheme, ResamplingOptions)"/>
    [OverloadResolutionPriority(1)]
    public static VectorComparisonResult ComparePaired(
        this VectorStatistic statistic,
        Series first,
        Series second,
        ResamplingOptions? options
    ) => statistic.ComparePaired(first, second, null, options);

    private static StatisticDefinition Checked(StatisticDefinition? statistic) =>
        statistic ?? throw new ArgumentNullException(nameof(statistic));
}
