namespace StatGen.Orleans;

/// <summary>Gives a bootstrap its replicates from a cluster, and keeps any standard errors that come with them.</summary>
internal sealed class ClusterRanges(ClusterJob job, int outputs, bool hasErrors) : IReplicateRanges
{
    /// <summary>One entry for each call of <see cref="Replicates"/>. A run asks for its replicates in order, from 0.</summary>
    private readonly List<double[][]> _errors = [];

    public double[][]? KnownErrors => hasErrors ? ClusterJob.Join(_errors) : null;

    public double[][] Replicates(int first, int count, ResamplingOptions options)
    {
        double[][] values = job.Compute(first, count, hasErrors ? 2 * outputs : outputs, options.Progress);
        _errors.Add(values[outputs..]);
        return values[..outputs];
    }
}
