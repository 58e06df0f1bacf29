using StatGen.Robust;

namespace StatGen.Hypotheses;

public static partial class BootstrapTest
{
    /// <summary>
    /// Tests whether the true locations of all columns are <paramref name="values"/>, by the fast and robust bootstrap. It is the robust
    /// counterpart of Hotelling's test, and finds a difference that no column shows alone.
    /// </summary>
    /// <param name="fit">The robust fit of the columns.</param>
    /// <param name="values">The location of each column under the null hypothesis.</param>
    /// <param name="scheme">How rows are drawn. Left out, they are circular blocks of a length chosen from the data.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">
    /// There is not one finite value for each column, the scheme is a model, or the data holds too few blocks for so many columns.
    /// </exception>
    public static LocationTestResult Location(
        RobustCovariance fit,
        ReadOnlySpan<double> values,
        Scheme? scheme = null,
        ResamplingOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(fit);
        Guard.AllFinite(values);
        return values.Length == fit.Solution.Columns
            ? LocationTest.Run([(fit, scheme)], values.ToArray(), options)
            : throw Guard.Error(
                nameof(values),
                $"values holds {values.Length} number(s), but the fit has {fit.Solution.Columns} columns, and each needs one."
            );
    }

    /// <summary>
    /// Tests whether two series that are independent of each other have the same location in every column. They may differ in length and
    /// in covariance, and each is resampled by itself.
    /// </summary>
    /// <param name="first">The robust fit of one series.</param>
    /// <param name="second">That of the other, with the same columns.</param>
    /// <param name="scheme">How rows are drawn. A length that is left out is chosen for each series.</param>
    /// <param name="options">Replicates, seed, threads, progress and cancellation.</param>
    /// <param name="secondScheme">The second series' scheme, if it needs its own, as for the labels of its clusters.</param>
    /// <exception cref="ArgumentException">
    /// The fits differ in their number of columns, a scheme is a model, or the data holds too few blocks for so many columns.
    /// </exception>
    public static LocationTestResult SameLocation(
        RobustCovariance first,
        RobustCovariance second,
        Scheme? scheme = null,
        ResamplingOptions? options = null,
        Scheme? secondScheme = null
    )
    {
        ArgumentNullException.ThrowIfNull(first);
        ArgumentNullException.ThrowIfNull(second);
        int columns = first.Solution.Columns;
        return second.Solution.Columns == columns
            ? LocationTest.Run([(first, scheme), (second, secondScheme ?? scheme)], new double[columns], options)
            : throw Guard.Error(nameof(second), $"second has {second.Solution.Columns} columns, but first has {columns}.");
    }
}
