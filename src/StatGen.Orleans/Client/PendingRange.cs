namespace StatGen.Orleans;

/// <summary>A range that is in the queue or with one silo, never both, so that it is counted once.</summary>
internal sealed class PendingRange(int first, int count)
{
    public int First => first;

    public int Count => count;

    public int Losses { get; set; }

    /// <summary>Empty until it is done.</summary>
    public double[][] Values { get; set; } = [];

    public override string ToString() => Invariant.Text($"the range {first} to {first + count - 1}");
}
