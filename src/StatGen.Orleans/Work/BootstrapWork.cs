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
        Run = JointRun.Plan(statistic, series, scheme, options);
        foreach (BootstrapRun part in Run.Parts)
        {
            part.Runner.KeepTables();
        }

        SendsErrors = Run.Parts.Any(part => part.HasErrors && needsErrors(part.Statistic));
        string gradients = string.Join(", ", Run.Parts.Select(part => part.HasErrors ? "a gradient" : "no gradient"));
        string shape = Invariant.Text(
            $"{statistic.Name} (dimension {statistic.Dimension}, stride {statistic.Stride}, {gradients}) with the estimate"
        );
        Fingerprint = new(shape, [.. Run.Parts.SelectMany(part => part.Statistic.Estimate)]);
    }

    public JointRun Run { get; }

    public Fingerprint Fingerprint { get; }

    /// <summary>Whether each replicate comes with its own standard error, which only the studentized intervals need.</summary>
    public bool SendsErrors { get; }

    /// <summary>Each output's replicates, and then any standard errors of each output.</summary>
    public double[][] Compute(int first, int count, ResamplingOptions options) =>
        [.. Run.Replicates(first, count, options), .. SendsErrors ? Run.StandardErrors(first, count, options) : []];
}
