namespace StatGen;

/// <summary>The windows of a <see cref="WindowSet"/> that does not hold one at every stride.</summary>
/// <param name="Places">The row of the set's series at which each window starts.</param>
internal sealed record WindowChoice(int[] Places)
{
    /// <summary>Where the set's series has been sorted into groups, the user's number for each of its rows.</summary>
    public int[]? SourceRows { get; init; }

    /// <summary>The windows that are not among these because the statistic would read a gap in them.</summary>
    public int LeftOut { get; init; }
}
