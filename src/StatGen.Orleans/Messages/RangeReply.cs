namespace StatGen.Orleans;

internal enum RangeState
{
    Running,
    Done,

    /// <summary>It would fail anywhere, so it is not run again.</summary>
    Failed,

    /// <summary>The job is no longer here: its silo was lost, or gave up on the client.</summary>
    Gone,
}

/// <summary>How a range stands. A failure travels as text, since the client may not know the exception's type.</summary>
/// <param name="State">How it stands.</param>
/// <param name="Values">What <see cref="IRangeWork.Compute"/> gave.</param>
/// <param name="Reason">Why it failed, as a sentence.</param>
/// <param name="Error">The exception in full, if there was one.</param>
[GenerateSerializer, Immutable, Alias("StatGen.RangeReply")]
internal sealed record RangeReply(RangeState State, double[][]? Values = null, string? Reason = null, string? Error = null)
{
    /// <summary>A part of a piece's stored accumulator.</summary>
    [Id(0)]
    public byte[]? Bytes { get; init; }

    /// <summary>The bytes in all of its parts.</summary>
    [Id(1)]
    public int StoredLength { get; init; }
}
