namespace StatGen.Orleans;

/// <summary>The replicates of a bootstrap.</summary>
internal sealed class BootstrapWork : IRangeWork
{
    public BootstrapWork(
        StatisticDefinition statistic,
        Series series,
        Scheme? scheme,
        ResamplingOptions options,
        Func<BoundStatistic, bool> needsErrors
    )
    {
        using var watch = Cancellation.Watch(options.CancellationToken);
        BoundStatistic bound = statistic.Bind(series, scheme?.Groups);
        Run = new BootstrapRun(bound, scheme, options);
        Run.Runner.KeepTables();
        SendsErrors = Run.HasErrors && needsErrors(bound);
        string shape = Invariant.Text(
            $"{statistic.Name} (dimension {statistic.Dimension}, stride {statistic.Stride}, "
                + $"{(Run.HasErrors ? "a" : "no")} gradient) with the estimate"
        );
        Fingerprint = new(shape, bound.Estimate);
    }

    public BootstrapRun Run { get; }

    public Fingerprint Fingerprint { get; }

    /// <summary>Whether each replicate comes with its own standard error, which only the studentized intervals need.</summary>
    public bool SendsErrors { get; }

    /// <summary>Each output's replicates, and then any standard errors of each output.</summary>
    public double[][] Compute(int first, int count, ResamplingOptions options) =>
        [.. Run.Runner.Replicates(first, count, options), .. SendsErrors ? Run.Runner.StandardErrors(first, count, options) : []];
}
