namespace StatGen.Orleans;

/// <summary>A range that is in the queue or with one silo, never both, so that it is counted once.</summary>
internal sealed class PendingRange(int first, int count)
{
    public int First => first;

    public int Count => count;

    /// <summary>Its name, where the range is one piece of a source.</summary>
    public string? Piece { get; init; }

    public int Losses { get; set; }

    /// <summary>Empty until it is done.</summary>
    public double[][] Values { get; set; } = [];

    /// <summary>The stored accumulator of a piece; empty until it is done.</summary>
    public byte[] Bytes { get; set; } = [];

    public override string ToString() =>
        Piece is not null ? $"the piece \"{Piece}\"" : Invariant.Text($"the range {first} to {first + count - 1}");
}
