namespace StatGen;

/// <summary>
/// The bootstrap of a statistic's <see cref="StatisticDefinition.Parts"/>. They take the same seed, scheme and number of replicates, so
/// those that have the same windows see the same resamples.
/// </summary>
internal sealed class JointRun(BootstrapRun[] parts, ResamplingOptions options) : IReplicateRanges
{
    private int _drawn;

    public IReadOnlyList<BootstrapRun> Parts => parts;

    /// <summary>Where the replicates are computed; null for local threads.</summary>
    public IReplicateRanges? Ranges { get; set; }

    /// <summary>
    /// Where the length is left out, the replicates have the longest that any part needs. The options have been resolved.
    /// </summary>
    public static JointRun Plan(StatisticDefinition statistic, Series series, Scheme? scheme, ResamplingOptions options)
    {
        BootstrapRun[] alone = [.. statistic.Parts.Select(part => new BootstrapRun(part.Bind(series, scheme?.Groups), scheme, options))];
        BootstrapRun longest = alone.MaxBy(run => run.Plan.BlockLength)!;
        return new([.. alone.Select(run => run != longest && run.HasChosenLength ? run.DrawnBy(longest.Plan.Resolved) : run)], options);
    }

    /// <summary>Draws the replicates that were asked for, and more until the precision is met.</summary>
    public BootstrapResult[] Execute()
    {
        BootstrapResult[] results = options.Precision is { } precision
            ? new PrecisionRule(precision, parts.Sum(part => part.Statistic.Outputs)).Run(options, Extend)
            : Extend(options.Replicates, options);
        double[][]? errors = Ranges?.KnownErrors;
        foreach ((BootstrapRun part, Range outputs) in WithOutputs())
        {
            part.Finish(results[outputs], errors?[outputs], isLocal: Ranges is null);
        }

        return results;
    }

    public double[][] Replicates(int first, int count, ResamplingOptions options) =>
        [.. parts.SelectMany((part, place) => part.Runner.Replicates(first, count, options.ForPart(place, parts.Length)))];

    /// <summary>Each replicate's own standard error, and an empty array for an output that has none.</summary>
    public double[][] StandardErrors(int first, int count, ResamplingOptions options) =>
        [
            .. parts.SelectMany(part =>
                part.HasErrors ? part.Runner.StandardErrors(first, count, options) : part.Statistic.Names.Select(_ => Array.Empty<double>())
            ),
        ];

    private BootstrapResult[] Extend(int total, ResamplingOptions round)
    {
        double[][] further = (Ranges ?? this).Replicates(_drawn, total - _drawn, round);
        _drawn = total;
        return [.. WithOutputs().SelectMany(each => each.Part.Extend(further[each.Outputs], round))];
    }

    private IEnumerable<(BootstrapRun Part, Range Outputs)> WithOutputs()
    {
        int first = 0;
        foreach (BootstrapRun part in parts)
        {
            yield return (part, first..(first + part.Statistic.Outputs));
            first += part.Statistic.Outputs;
        }
    }
}
