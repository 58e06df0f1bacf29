namespace StatGen;

/// <summary>A stream as it stood at one time: the tables of its statistic, and the series of its batches' means.</summary>
internal sealed class FinishedStream
{
    private readonly StreamPlan _plan;
    private readonly PartTables[] _parts;
    private readonly Series _means;

    public FinishedStream(StreamState state)
    {
        BatchList batches = state.Finished();
        (_plan, _parts) = (state.Plan, Array.ConvertAll(batches.Parts, part => new PartTables(part)));
        _means = MeansOf(_parts[^1].Moments[0], batches.Sizes, _plan.Statistic.Stride);
    }

    /// <summary>Plans the bootstrap of a stream. The options have been resolved.</summary>
    public static JointRun Plan(StreamState state, ResamplingOptions options)
    {
        StatisticDefinition statistic = state.Plan.Statistic;
        if (options.ResampleSize is { } size)
        {
            throw Guard.Error(nameof(options), $"ResampleSize is {size}, but a stream draws whole batches, and as many as it has.");
        }

        if (state.Rows < statistic.Dimension)
        {
            throw new InvalidOperationException(
                Invariant.Text($"The accumulator has {state.Rows} row(s), and one window of {statistic.Name} takes {statistic.Dimension}.")
            );
        }

        return state.IsShort ? JointRun.Plan(statistic, state.HeldRows(), scheme: null, options) : new FinishedStream(state).Plan(options);
    }

    private static Series MeansOf(MomentTable columns, ReadOnlySpan<long> sizes, int stride)
    {
        (double[] counts, double windows) = (columns.SumsOf(0), columns.Totals[0]);
        long[] firstRows = new long[sizes.Length];
        for (int batch = 1; batch < sizes.Length; batch++)
        {
            firstRows[batch] = firstRows[batch - 1] + (sizes[batch - 1] * stride);
        }

        double[] means =
        [
            .. from each in columns.Terms.Powers.Zip(columns.Centres)
            from batch in Enumerable.Range(0, counts.Length)
            select each.Second + (columns.SumsOf(each.First.First)[batch] / counts[batch]),
        ];
        double[] deviations = Array.ConvertAll(columns.Terms.Powers, terms =>
            Math.Sqrt(Math.Max(0, (columns.Totals[terms.Second] / windows) - Math.Pow(columns.Totals[terms.First] / windows, 2)))
        );
        return new(means, counts.Length, deviations.Length) { Batching = new(firstRows, (long)windows, deviations) };
    }

    private JointRun Plan(ResamplingOptions options)
    {
        var run = JointRun.Plan(Under(watcher: null), _means, scheme: null, options);
        IEnumerable<MomentTable> tables = _parts[..^1].SelectMany(part => part.Moments);
        foreach ((int place, BootstrapRun part) in run.Parts.Index())
        {
            part.Statistic.WithinBatches = new StreamSlopes(watcher => Under(watcher).Parts[place].Bind(_means).Estimate).Find(tables);
        }

        return run;
    }

    private StatisticDefinition Under(StreamWatcher? watcher) => _plan.WithForms(part => new StreamedForm(_parts[part], watcher));
}
