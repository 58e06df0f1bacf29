namespace StatGen;

/// <summary>One kind of summary for each batch of a stream. Only the last batch takes in more.</summary>
internal interface IBatchStore
{
    /// <summary>Starts an empty batch.</summary>
    void Open();

    /// <summary>Joins neighbours: batch i becomes those before ends[i] that no earlier one has taken.</summary>
    void Regroup(ReadOnlySpan<int> ends);

    /// <summary>Adds one batch of its twin in another stream to its own last batch.</summary>
    void Take(IBatchStore twin, int batch);

    /// <summary>Becomes a copy of its twin, with room for so many more windows.</summary>
    void CopyFrom(IBatchStore twin, int room);

    void Write(BinaryWriter writer);

    void Read(BinaryReader reader, int batches);
}
