namespace StatGen.Orleans;

/// <summary>
/// Gives a bootstrap its replicates from a cluster, and keeps the standard errors that come with them until an interval asks.
/// </summary>
internal sealed class ClusterRanges(ClusterJob job, int outputs) : IReplicateRanges
{
    /// <summary>One entry for each call of <see cref="Replicates"/>. A run asks for its replicates in order, from 0.</summary>
    private readonly List<double[][]> _errors = [];

    public double[][] Replicates(int first, int count, ResamplingOptions options)
    {
        double[][] values = job.Compute(first, count, 2 * outputs, options.Progress);
        _errors.Add(values[outputs..]);
        return values[..outputs];
    }

    public double[][] StandardErrors(int first, int count, ResamplingOptions options) =>
        [.. ClusterJob.Join(_errors).Select(errors => errors[first..(first + count)])];
}
