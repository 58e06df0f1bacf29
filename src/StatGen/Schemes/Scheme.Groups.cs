namespace StatGen;

// The schemes for rows that come in groups.
public abstract partial class Scheme
{
    /// <summary>
    /// Draws whole groups of rows, as many as there are, for data that is dependent within a group and independent between groups: the
    /// pupils of a school, the years of a firm. Groups may differ in size, and so resamples do. No window spans two groups.
    /// </summary>
    /// <typeparam name="T">The type of a label, such as <see cref="int"/> or <see cref="string"/>.</typeparam>
    /// <param name="ids">The group of each row. The rows of a group need not be next to each other.</param>
    /// <exception cref="ArgumentException">There are no labels, or one is null or NaN.</exception>
    public static Scheme Clusters<T>(IEnumerable<T> ids)
        where T : notnull => new ClusterScheme(RowGroups.Of(ids));

    /// <summary>
    /// Resamples each group of rows by itself, so that each keeps its size: for several independent samples or series. No window spans
    /// two groups.
    /// </summary>
    /// <typeparam name="T">The type of a label, such as <see cref="int"/> or <see cref="string"/>.</typeparam>
    /// <param name="ids">The group of each row. The rows of a group need not be next to each other, but must be in time order.</param>
    /// <param name="within">
    /// How each group is resampled: by <see cref="Iid"/>, unweighted blocks or <see cref="Clusters"/>. Left out, it is
    /// <see cref="CircularBlock"/>. A length that is left out is chosen for each group.
    /// </param>
    /// <exception cref="ArgumentException">There are no labels, one is null or NaN, or the scheme cannot work within a group.</exception>
    public static Scheme Strata<T>(IEnumerable<T> ids, Scheme? within = null)
        where T : notnull => EachByItself(ids, within, "a stratum");

    /// <summary>
    /// For independent runs of one process, such as launches of a benchmark or chains of a sampler. It draws whole runs, and resamples each
    /// drawn run in itself. Runs that agree give nearly the default interval of one long series. Runs that disagree widen it, and a warning
    /// gives their split R-hat. No window spans two runs.
    /// </summary>
    /// <typeparam name="T">The type of a label, such as <see cref="int"/> or <see cref="string"/>.</typeparam>
    /// <param name="ids">The run of each row. The rows of a run need not be next to each other, but must be in time order.</param>
    /// <param name="within">How each run is resampled, as for <see cref="Strata"/>. Left out, it is <see cref="CircularBlock"/>.</param>
    /// <exception cref="ArgumentException">There are no labels, one is null or NaN, or the scheme cannot work within a run.</exception>
    public static Scheme Repeats<T>(IEnumerable<T> ids, Scheme? within = null)
        where T : notnull => new RepeatsScheme(EachByItself(ids, within, "a run"));

    private static StrataScheme EachByItself<T>(IEnumerable<T> ids, Scheme? within, string group)
        where T : notnull =>
        within is { FitsInStratum: false }
            ? throw Guard.Error(
                nameof(within),
                $"within is {within}, but {group} needs a scheme that draws its rows as they are, such as Iid, CircularBlock, "
                    + $"Stationary or Clusters."
            )
            : new(RowGroups.Of(ids), within ?? CircularBlock());
}
