namespace StatGen.Hypotheses;

/// <summary>Writes the values of one replicate. It must not allocate.</summary>
internal delegate void NullReplicate(int replicate, ref RandomStream stream, Span<double> values);

/// <summary>Draws test statistics under a null hypothesis. Replicate i depends on the seed and on i alone.</summary>
internal static class NullReplicates
{
    /// <summary>The replicates of each output. The options have been resolved, and each thread makes its own worker.</summary>
    public static ReplicateSet[] Draw(int outputs, ResamplingOptions options, Func<NullReplicate> createWorker)
    {
        double[][] replicates = [.. Enumerable.Range(0, outputs).Select(_ => new double[options.Replicates])];
        long seed = options.Seed!.Value;
        ParallelRanges.Run(options.Replicates, options, cancellation =>
        {
            NullReplicate worker = createWorker();
            double[] values = new double[outputs];
            return (first, count) =>
            {
                for (int i = first; i < first + count; i++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var stream = new RandomStream(seed, i);
                    worker(i, ref stream, values);
                    for (int output = 0; output < outputs; output++)
                    {
                        replicates[output][i] = values[output];
                    }
                }
            };
        });
        return Array.ConvertAll(replicates, values =>
        {
            options.CancellationToken.ThrowIfCancellationRequested();
            return new ReplicateSet(values);
        });
    }
}
