namespace StatGen;

/// <summary>One call of <c>BootstrapEach</c>: it checks the arguments, and gives each series its name and its seed.</summary>
internal sealed class EachCall
{
    private readonly ResamplingOptions _options;
    private readonly EachRun _run;

    public EachCall(StatisticDefinition? statistic, Scheme? scheme, ResamplingOptions? options)
    {
        ArgumentNullException.ThrowIfNull(statistic);
        _options = ResamplingOptions.Resolve(options, statistic.Outputs);
        _run = new(statistic, scheme, _options);
    }

    private long Seed => _options.Seed!.Value;

    public EachResult<TResult> ByPlace<T, TResult>(IEnumerable<T> series, Func<T, Series> read, Func<BootstrapResult[], TResult> present)
    {
        SeriesTask[] tasks = ReadAll(series, (item, place) =>
            SeriesTask.Of(Invariant.Text($"series {place}"), RandomStream.DeriveSeed(Seed, place), () => read(item))
        );
        return new(_run.Execute(tasks), present);
    }

    public KeyedResult<TKey, TResult> ByKey<T, TKey, TResult>(
        IEnumerable<T> series,
        Func<T, TKey> keyOf,
        Func<T, Series> read,
        Func<BootstrapResult[], TResult> present
    )
        where TKey : notnull
    {
        (TKey Key, SeriesTask Task)[] all = ReadAll(series, (item, _) => (keyOf(item), SeriesTask.Of("", 0, () => read(item))));
        var keys = new SeriesKeys<TKey>(Array.ConvertAll(all, each => each.Key), nameof(series));
        SeriesTask[] tasks = [.. all.Zip(keys.Texts, (each, text) => each.Task with { Name = text, Seed = SeriesTask.SeedOf(Seed, text) })];
        return new(keys, _run.Execute(tasks), present);
    }

    /// <summary>Each series is copied before the next is asked for, since a source may fill one buffer again and again.</summary>
    private TRead[] ReadAll<T, TRead>(IEnumerable<T> series, Func<T, int, TRead> read)
    {
        ArgumentNullException.ThrowIfNull(series);
        using var watch = Cancellation.Watch(_options.CancellationToken);
        TRead[] all = [.. series.Take(Limits.MaxOutputs + 1).Select(read)];
        return all.Length > 0 ? all : throw Guard.Error(nameof(series), $"series is empty, but needs at least one series.");
    }
}
