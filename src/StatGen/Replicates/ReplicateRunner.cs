using StatGen.CompilerServices;

namespace StatGen;

/// <summary>Computes the replicates of a statistic under a plan. Replicate i depends on the seed and on i alone.</summary>
internal sealed class ReplicateRunner(BoundStatistic statistic, ResamplePlan plan, long seed) : IReplicateRanges
{
    private Lazy<Func<Resample, Evaluator>>? _kept;

    /// <summary>That of a bootstrap, for the message of an exception in a replicate.</summary>
    public Scheme? Scheme { get; init; }

    /// <summary>Builds the tables once for all later calls, which otherwise each build their own and give the memory back.</summary>
    public void KeepTables() => _kept = new(() => Prepare(TableMemory.Lasting));

    public double[][] Replicates(int first, int count, ResamplingOptions options) => Run(first, count, options, evaluator => evaluator);

    public double[][] StandardErrors(int first, int count, ResamplingOptions options) =>
        Run(first, count, options, evaluator => new StandardErrorEvaluator(evaluator, statistic.Outputs));

    /// <summary>Pairs each output's replicates with its estimate and centre.</summary>
    public IEnumerable<RunOutput> Describe(double[][] replicates, double[] centre, IReadOnlyList<Warning> warnings) =>
        replicates.Select(
            (values, output) =>
                new RunOutput(statistic.Names[output], statistic.Estimate[output], centre[output], values, plan, warnings)
                {
                    Call = statistic.Call,
                    IsRounded = statistic.WithinBatches?[output].Rounding > 0,
                    SmallestSubset = () => statistic.SmallestSubset,
                    RestsOnNoEvents = () => statistic.FindExtremeShares().Any(share => share.Moves(output)),
                }
        );

    private Func<Resample, Evaluator> Prepare(TableMemory memory) =>
        plan.Layout is { } layout ? statistic.Prepare(layout, memory) : statistic.CreateDirectEvaluator;

    private double[][] Run(int first, int count, ResamplingOptions options, Func<Evaluator, Evaluator> wrap)
    {
        if ((long)count * statistic.Outputs > Limits.MaxReplicates)
        {
            throw Guard.Error(
                "series",
                $"This run would keep {count} replicates of {statistic.Outputs} outputs, and the limit is {Limits.MaxReplicates} values."
            );
        }

        using var watch = Cancellation.Watch(options.CancellationToken);
        using var memory = new TableMemory();
        Func<Resample, Evaluator> createEvaluator = _kept?.Value ?? Prepare(memory);
        double[][] outputs = [.. statistic.Names.Select(_ => GC.AllocateUninitializedArray<double>(count))];
        ParallelRanges.Run(count, options, cancellation =>
        {
            Sampler sampler = plan.CreateSampler();
            var loop = new ReplicateLoop(sampler, wrap(createEvaluator(sampler.Resample)), seed, outputs, first, cancellation);
            return (offset, length) =>
            {
                loop.Begin(first + offset, length);
                try
                {
                    loop.Evaluator.Run(loop);
                }
                catch (Exception exception) when (Scheme is not null && Cancellation.IsRefusal(exception))
                {
                    ReplicateFailure.Explain(exception, loop.Current, sampler.Resample, Scheme, seed);
                    throw;
                }
            };
        });
        return outputs;
    }
}
