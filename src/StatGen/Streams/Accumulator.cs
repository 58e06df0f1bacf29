namespace StatGen;

/// <summary>A <see cref="Statistic"/> on a series that is never held whole. Get one from the statistic's <c>Accumulate</c>.</summary>
public sealed class Accumulator : RowAccumulator
{
    internal Accumulator(StreamState state)
        : base(state) { }

    /// <summary>
    /// Adds the rows of another accumulator of the same statistic, which came straight after these. Windows across the join count. The
    /// other is left as it is.
    /// </summary>
    /// <exception cref="ArgumentException">It is of another statistic, or the rows so far are no multiple of the stride.</exception>
    public void Append(Accumulator later) => AppendRows(later);

    /// <summary>
    /// The bootstrap of all rows so far, with the default interval and its warnings. Adding may go on, and does not change the result. Up
    /// to 16,384 rows, it is that of the series in memory.
    /// </summary>
    /// <param name="options">Replicates, seed, long memory, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">An option is out of range.</exception>
    /// <exception cref="InvalidOperationException">There are too few rows for one window.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public BootstrapResult Bootstrap(ResamplingOptions? options = null) => Run(options)[0];

    /// <summary>Compares the statistic on two streams that are independent of each other.</summary>
    /// <param name="second">The other stream, of any length. It is subtracted from this one, and divides it.</param>
    /// <param name="options">Replicates, seed, long memory, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The other is of another statistic, or an option is out of range.</exception>
    /// <exception cref="InvalidOperationException">One has too few rows for a window.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public ComparisonResult Compare(Accumulator second, ResamplingOptions? options = null) => RunBeside(second, options)[0];
}
