namespace StatGen;

/// <summary>
/// Rules for the length of a block. A scheme whose length is left out uses <see cref="Default(Statistic, Series)"/>.
/// With several outputs, a rule gives the largest of their lengths.
/// </summary>
public static class BlockLength
{
    /// <summary>Politis and White's rule for the mean of a series.</summary>
    /// <remarks>
    /// Each autocorrelation is scaled by the variance of the whole series. <c>optimal_block_length</c> in Python's arch scales each lag by
    /// the series trimmed to that lag, so it may find other lags significant: at 50 rows, about one length in five differs.
    /// </remarks>
    /// <param name="series">One column.</param>
    public static PolitisWhiteLength PolitisWhite(Series series) => new(Guard.SingleColumn(series));

    /// <summary>The same, which a token can stop. On a series that wanders, the rule takes O(n^1.5) time.</summary>
    public static PolitisWhiteLength PolitisWhite(Series series, CancellationToken cancellationToken) =>
        new(Guard.SingleColumn(series), cancellationToken);

    /// <summary>
    /// The length that a scheme gets when it is left out. It is longer than the others, because it aims at intervals that cover.
    /// </summary>
    /// <param name="statistic">The statistic that will be resampled.</param>
    /// <param name="series">The data.</param>
    public static BlockLengthChoice Default(Statistic statistic, Series series) =>
        DefaultBlockLength.Choose(Bind(statistic?.Definition, series));

    /// <inheritdoc cref="Default(Statistic, Series)"/>
    public static BlockLengthChoice Default(VectorStatistic statistic, Series series) =>
        DefaultBlockLength.Choose(Bind(statistic?.Definition, series));

    /// <summary>
    /// The length with the least mean squared error of the variance: Politis and White's rule on the statistic's influence
    /// series. For a quantile that is the indicator of lying below it, and where there is no gradient, the data itself.
    /// </summary>
    /// <param name="statistic">The statistic that will be resampled.</param>
    /// <param name="series">The data.</param>
    public static BlockLengthChoice PlugIn(Statistic statistic, Series series) => PlugInRule.Choose(Bind(statistic?.Definition, series));

    /// <inheritdoc cref="PlugIn(Statistic, Series)"/>
    public static BlockLengthChoice PlugIn(VectorStatistic statistic, Series series) =>
        PlugInRule.Choose(Bind(statistic?.Definition, series));

    /// <inheritdoc cref="PolitisWhite(Series, CancellationToken)"/>
    public static BlockLengthChoice PlugIn(Statistic statistic, Series series, CancellationToken cancellationToken) =>
        PlugInRule.Choose(Bind(statistic?.Definition, series), cancellationToken);

    /// <inheritdoc cref="PolitisWhite(Series, CancellationToken)"/>
    public static BlockLengthChoice PlugIn(VectorStatistic statistic, Series series, CancellationToken cancellationToken) =>
        PlugInRule.Choose(Bind(statistic?.Definition, series), cancellationToken);

    /// <summary>
    /// The nonparametric plug-in rule of Lahiri, Furukawa and Lee (2007) for the variance. It measures the bootstrap's own bias and
    /// variance at a pilot length, on the same series as <see cref="PlugIn(Statistic, Series)"/>.
    /// </summary>
    /// <param name="statistic">The statistic that will be resampled.</param>
    /// <param name="series">The data, with at least 20 windows.</param>
    public static BlockLengthChoice NonparametricPlugIn(Statistic statistic, Series series) =>
        NonparametricPlugInRule.Choose(Bind(statistic?.Definition, series));

    /// <inheritdoc cref="NonparametricPlugIn(Statistic, Series)"/>
    public static BlockLengthChoice NonparametricPlugIn(VectorStatistic statistic, Series series) =>
        NonparametricPlugInRule.Choose(Bind(statistic?.Definition, series));

    /// <summary>
    /// The iterated plug-in rule of Bühlmann and Künsch (1999) for the variance. It weighs the autocorrelations of the same series as
    /// <see cref="PlugIn(Statistic, Series)"/>, and finds how many to take in with no test of their significance.
    /// </summary>
    /// <param name="statistic">The statistic that will be resampled.</param>
    /// <param name="series">The data, with at least 20 windows.</param>
    public static BlockLengthChoice BuhlmannKunsch(Statistic statistic, Series series) =>
        BuhlmannKunschRule.Choose(Bind(statistic?.Definition, series));

    /// <inheritdoc cref="BuhlmannKunsch(Statistic, Series)"/>
    public static BlockLengthChoice BuhlmannKunsch(VectorStatistic statistic, Series series) =>
        BuhlmannKunschRule.Choose(Bind(statistic?.Definition, series));

    /// <summary>
    /// The cross-validation of Hall, Horowitz and Jing (1995). It finds the length at which bootstraps of short stretches come
    /// nearest to that of the whole series, and scales it up. It resamples the statistic itself, so it suits every form.
    /// </summary>
    /// <param name="statistic">The statistic that will be resampled.</param>
    /// <param name="series">The data, with at least 20 windows.</param>
    /// <param name="purpose">What the bootstrap is to estimate.</param>
    /// <param name="options">
    /// The seed, threads, progress and cancellation. Each length that is tried gets this many replicates in all.
    /// </param>
    public static BlockLengthChoice CrossValidation(
        Statistic statistic,
        Series series,
        BlockPurpose purpose = BlockPurpose.Variance,
        ResamplingOptions? options = null
    ) => new CrossValidationRule(Bind(statistic?.Definition, series), Guard.Defined(purpose), options).Choose();

    /// <inheritdoc cref="CrossValidation(Statistic, Series, BlockPurpose, ResamplingOptions)"/>
    public static BlockLengthChoice CrossValidation(
        VectorStatistic statistic,
        Series series,
        BlockPurpose purpose = BlockPurpose.Variance,
        ResamplingOptions? options = null
    ) => new CrossValidationRule(Bind(statistic?.Definition, series), Guard.Defined(purpose), options).Choose();

    private static BoundStatistic Bind(StatisticDefinition? statistic, Series series) =>
        (statistic ?? throw new ArgumentNullException(nameof(statistic))).Bind(series);
}
