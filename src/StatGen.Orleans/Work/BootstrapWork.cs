namespace StatGen.Orleans;

/// <summary>The replicates of a bootstrap.</summary>
internal sealed class BootstrapWork : IRangeWork
{
    public BootstrapWork(StatisticDefinition statistic, Series series, Scheme? scheme, ResamplingOptions options)
    {
        using var watch = Cancellation.Watch(options.CancellationToken);
        BoundStatistic bound = statistic.Bind(series, scheme?.Groups);
        Run = new BootstrapRun(bound, scheme, options);
        Run.KeepTables();
        string shape = Invariant.Text(
            $"{statistic.Name} (dimension {statistic.Dimension}, stride {statistic.Stride}, "
                + $"{(HasErrors ? "a" : "no")} gradient) with the estimate"
        );
        Fingerprint = new(shape, bound.Estimate);
    }

    public BootstrapRun Run { get; }

    public Fingerprint Fingerprint { get; }

    private bool HasErrors => Run.HasErrors;

    /// <summary>
    /// Each output's replicates, and then, where there is a gradient, each output's standard errors. The studentized
    /// intervals need those, and the client would otherwise have to replay every replicate for them.
    /// </summary>
    public double[][] Compute(int first, int count, ResamplingOptions options) =>
        [.. Run.Ranges.Replicates(first, count, options), .. HasErrors ? Run.Ranges.StandardErrors(first, count, options) : []];
}
