namespace StatGen.Hypotheses;

/// <summary>Writes the values of one replicate. It must not allocate.</summary>
internal delegate void NullReplicate(int replicate, ref RandomStream stream, Span<double> values);

/// <summary>Draws test statistics under a null hypothesis. Replicate i depends on the seed and on i alone.</summary>
internal static class NullReplicates
{
    /// <summary>The replicates of each output. The options have been resolved, and each thread makes its own worker.</summary>
    public static ReplicateSet[] Draw(int outputs, ResamplingOptions options, Func<NullReplicate> createWorker) =>
        Extend(NoneYet(outputs), options.Replicates, options, createWorker);

    /// <summary>The same, but under <see cref="ResamplingOptions.DecideAt"/> only as many as settle the verdict of the p-value.</summary>
    public static ReplicateSet[] DrawUntilDecided(
        int outputs,
        ResamplingOptions options,
        Func<NullReplicate> createWorker,
        Func<ReplicateSet[], double> pValue
    )
    {
        if (options.DecideAt is not { } level)
        {
            return Draw(outputs, options, createWorker);
        }

        double[][] replicates = NoneYet(outputs);
        for (int wanted = ReplicatePretest.FirstReplicates; ; wanted = (2 * wanted) + 1)
        {
            int count = Math.Min(wanted, options.Replicates);
            ResamplingOptions ofStage = options.ForStretch(replicates[0].Length, count, options.Replicates);
            ReplicateSet[] sets = Extend(replicates, count, ofStage, createWorker);
            if (count == options.Replicates)
            {
                return sets;
            }

            if (ReplicatePretest.IsDecided(pValue(sets), sets[0].Count, level))
            {
                options.Progress?.Report(1);
                return sets;
            }
        }
    }

    private static double[][] NoneYet(int outputs) => [.. Enumerable.Repeat(Array.Empty<double>(), outputs)];

    /// <summary>Lengthens each output's replicates to the total.</summary>
    private static ReplicateSet[] Extend(double[][] replicates, int total, ResamplingOptions options, Func<NullReplicate> createWorker)
    {
        (int outputs, int done) = (replicates.Length, replicates[0].Length);
        foreach (ref double[] values in replicates.AsSpan())
        {
            Array.Resize(ref values, total);
        }

        long seed = options.Seed!.Value;
        ParallelRanges.Run(total - done, options, cancellation =>
        {
            NullReplicate worker = createWorker();
            double[] values = new double[outputs];
            return (first, count) =>
            {
                for (int i = done + first; i < done + first + count; i++)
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
