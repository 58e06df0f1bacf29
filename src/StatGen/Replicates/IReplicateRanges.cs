namespace StatGen;

/// <summary>Where a run's replicates are computed. Each depends on the seed and its number alone, so that may be another machine.</summary>
internal interface IReplicateRanges
{
    /// <summary>For each output, the replicates from first to first + count - 1.</summary>
    double[][] Replicates(int first, int count, ResamplingOptions options);

    /// <summary>For each output, the standard error that each of those replicates gives itself.</summary>
    double[][] StandardErrors(int first, int count, ResamplingOptions options);
}
