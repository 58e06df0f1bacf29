namespace StatGen.Orleans;

/// <summary>Numbered items, of which any range can be computed anywhere. The client and each silo set up the same.</summary>
internal interface IRangeWork
{
    Fingerprint Fingerprint { get; }

    /// <summary>Arrays that each join end to end with those of the next range. Several threads call it at once.</summary>
    double[][] Compute(int first, int count, ResamplingOptions options);
}
