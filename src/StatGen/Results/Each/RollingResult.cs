namespace StatGen;

/// <summary>The bootstrap of one statistic on each stretch of a series, the earliest first.</summary>
/// <remarks>The warnings of one result count rows from the start of its stretch, and those of the list count them in the series.</remarks>
/// <typeparam name="TResult"><see cref="BootstrapResult"/>, or <see cref="VectorBootstrapResult"/> for several outputs.</typeparam>
public sealed class RollingResult<TResult> : EachResult<TResult>
{
    internal RollingResult(ResultGrid grid, Func<BootstrapResult[], TResult> present)
        : base(grid, present) => LastRows = [.. Enumerable.Range(0, Count).Select(grid.Stretches!.LastRow)];

    /// <summary>The last row of each stretch, counted from 0. It is the row at which that result could first have been known.</summary>
    public IReadOnlyList<int> LastRows { get; }

    /// <summary>The scheme that all stretches share, with the block length that was chosen if it was left out.</summary>
    public Scheme Scheme => Grid.Scheme;
}
