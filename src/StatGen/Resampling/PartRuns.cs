namespace StatGen;

/// <summary>A jackknife or subsampling of a statistic's <see cref="StatisticDefinition.Parts"/>, one after another.</summary>
internal static class PartRuns
{
    /// <summary>The parts all take the method as the one that needs the longest stretches resolves it.</summary>
    /// <param name="statistic">The statistic.</param>
    /// <param name="series">The data.</param>
    /// <param name="method">The deletion or the subsamples, as they were given.</param>
    /// <param name="options">The resolved options.</param>
    /// <param name="resolve">Fills in what the method leaves out, for one part.</param>
    /// <param name="run">Runs one part.</param>
    public static TResult[] Of<TMethod, TResult>(
        StatisticDefinition statistic,
        Series series,
        TMethod method,
        ResamplingOptions options,
        Func<RunContext, (TMethod Resolved, int Length)> resolve,
        Func<BoundStatistic, TMethod, ResamplingOptions, TResult[]> run
    )
    {
        using var watch = Cancellation.Watch(options.CancellationToken);
        BoundStatistic[] parts = [.. statistic.Parts.Select(part => part.Bind(series))];
        if (parts is [var only])
        {
            return run(only, method, options);
        }

        (int longest, (TMethod shared, _)) = parts.Select(part => resolve(new(part, options))).Index().MaxBy(each => each.Item.Length);
        return [.. parts.SelectMany((part, place) => run(part, place == longest ? method : shared, options.ForPart(place, parts.Length)))];
    }
}
