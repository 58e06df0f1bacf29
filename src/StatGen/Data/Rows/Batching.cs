namespace StatGen;

/// <summary>What a series of batch means knows of the stream that it stands for.</summary>
/// <param name="FirstRows">The stream's row at which each batch starts.</param>
/// <param name="Windows">The windows in all batches.</param>
/// <param name="Deviations">The standard deviation of each of the stream's columns.</param>
internal sealed record Batching(long[] FirstRows, long Windows, double[] Deviations)
{
    /// <summary>It stops at the largest int.</summary>
    public int RowOf(int batch) => (int)Math.Min(FirstRows[batch], int.MaxValue);
}
