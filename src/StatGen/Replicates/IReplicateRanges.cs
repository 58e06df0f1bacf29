namespace StatGen;

/// <summary>A place where replicates are computed: local threads, or a cluster.</summary>
internal interface IReplicateRanges
{
    /// <summary>For each output, the standard errors of all replicates so far, where they came along; otherwise null.</summary>
    double[][]? KnownErrors => null;

    /// <summary>For each output, the values of the replicates from first to first + count - 1.</summary>
    double[][] Replicates(int first, int count, ResamplingOptions options);
}
