namespace StatGen;

/// <summary>
/// The bootstraps of many series. Each is the plain bootstrap of its series with its own seed, so neither the other series nor the threads
/// can change it. The options have been resolved.
/// </summary>
internal sealed class EachRun(StatisticDefinition statistic, Scheme? scheme, ResamplingOptions options)
{
    /// <summary>A series with more than this part of one thread's share of the rows could leave the other threads idle.</summary>
    private const double LongShare = 0.25;

    private long _kept;

    /// <summary>Puts the cause of a failure in words.</summary>
    public Func<Exception, string> Explain { get; init; } = ErrorDetail.PlainMessage;

    /// <summary>Refuses more results than can be kept.</summary>
    /// <param name="count">The number of series.</param>
    /// <param name="argument">What set that number.</param>
    /// <param name="noun">What they are called.</param>
    public void CheckSize(int count, string argument, string noun)
    {
        long results = (long)count * statistic.Outputs;
        if (results > Limits.MaxOutputs)
        {
            throw Guard.Error(argument, $"The {noun} times their {statistic.Outputs} output(s) pass the limit of {Limits.MaxOutputs}.");
        }

        if (results * options.Replicates > Limits.MaxReplicates)
        {
            throw Guard.Error(
                nameof(options.Replicates),
                $"Replicates is {options.Replicates}, but {count} {noun} with {statistic.Outputs} output(s) have room for only "
                    + $"{Limits.MaxReplicates / results} each, since the limit is {Limits.MaxReplicates} values in all."
            );
        }
    }

    /// <summary>Long series run one after another, each on all threads. Each of the rest runs on one thread, beside others.</summary>
    public ResultGrid Execute(SeriesTask[] tasks)
    {
        CheckSize(tasks.Length, "series", "series");
        var outcomes = new SeriesOutcome[tasks.Length];
        double total = tasks.Sum(task => (double)Work(task));
        ILookup<bool, int> byLength = Enumerable
            .Range(0, tasks.Length)
            .ToLookup(place => Work(tasks[place]) > LongShare * total / options.Threads);

        double done = 0;
        foreach (int place in byLength[true])
        {
            outcomes[place] = Run(tasks[place], options with { Progress = ProgressOf(Work(tasks[place])) });
            done += Work(tasks[place]);
            options.Progress?.Report(done / total);
        }

        int[] rest = [.. byLength[false]];
        ResamplingOptions alone = options with { MaxDegreeOfParallelism = 1, Progress = null };
        ParallelRanges.Map(rest.Length, options with { Progress = ProgressOf(total - done) }, index =>
            outcomes[rest[index]] = Run(tasks[rest[index]], alone)
        );
        return new(statistic, scheme ?? Scheme.CircularBlock(), options, outcomes);

        Stage? ProgressOf(double work) => options.Progress is { } whole ? new(whole, done, work, total) : null;
    }

    private static int Work(SeriesTask task) => Math.Max(1, task.Rows);

    private SeriesOutcome Run(SeriesTask task, ResamplingOptions shared)
    {
        using var watch = Cancellation.Watch(options.CancellationToken);
        ResamplingOptions own = shared with { Seed = task.Seed };
        BootstrapResult[] results;
        try
        {
            results = JointRun.Plan(statistic, task.Read(), task.Scheme ?? scheme, own).Execute();
        }
        catch (Exception error) when (Cancellation.IsRefusal(error))
        {
            return new(task.Name, task.Rows, FailedRun.Results(statistic, scheme, own, Explain(error)), error);
        }

        // Only a precision can ask for more replicates than were checked at the start.
        return Interlocked.Add(ref _kept, (long)results.Length * results[0].Replicates.Length) <= Limits.MaxReplicates
            ? new(task.Name, task.Rows, results, null)
            : throw Guard.Error(
                nameof(options.Precision),
                $"Precision is {options.Precision}, which takes more than the limit of {Limits.MaxReplicates} replicates in all."
            );
    }

    /// <summary>It counts in whole rows and divides last, so that the reports rise and end at exactly 1.</summary>
    private sealed class Stage(IProgress<double> whole, double before, double work, double total) : IProgress<double>
    {
        public void Report(double value) => whole.Report((before + (work * value)) / total);
    }
}
