using System.Collections.Concurrent;
using StatGen.Studies;

namespace StatGen.Orleans;

/// <summary>
/// The statistics and studies that a cluster can run, and its sources of data, by name. Code never travels, so the client and each silo
/// make the same catalog, best by calling one method of a library that they share.
/// </summary>
public sealed class ClusterCatalog
{
    private readonly ConcurrentDictionary<string, object> _entries = new(StringComparer.Ordinal);

    /// <summary>Adds a statistic, with its arguments, and returns this catalog.</summary>
    /// <exception cref="ArgumentException">The name is blank or taken.</exception>
    public ClusterCatalog Add(string name, Statistic statistic) =>
        Put(name, statistic ?? throw new ArgumentNullException(nameof(statistic)));

    /// <inheritdoc cref="Add(string, Statistic)"/>
    public ClusterCatalog Add(string name, VectorStatistic statistic) =>
        Put(name, statistic ?? throw new ArgumentNullException(nameof(statistic)));

    /// <summary>Adds a study, and returns this catalog.</summary>
    /// <exception cref="ArgumentException">The name is blank or taken.</exception>
    public ClusterCatalog Add(string name, Study study) => Put(name, study ?? throw new ArgumentNullException(nameof(study)));

    /// <summary>Adds a source of data that the silos read in pieces, and returns this catalog. Only the silos need it.</summary>
    /// <exception cref="ArgumentException">The name is blank or taken.</exception>
    public ClusterCatalog AddSource(string name, PieceReader reader) =>
        Put(name, reader ?? throw new ArgumentNullException(nameof(reader)));

    internal string Contents =>
        _entries.IsEmpty ? "It is empty." : $"The names are {string.Join(", ", _entries.Keys.Order(StringComparer.Ordinal))}.";

    internal object? Find(string name) => _entries.GetValueOrDefault(name);

    internal T Get<T>(string name, bool accumulates = false)
    {
        ArgumentNullException.ThrowIfNull(name);
        return Find(name) switch
        {
            T entry => entry,
            null => throw Guard.Error(nameof(name), $"The client's catalog has nothing called \"{name}\". {Contents}"),
            var other => throw Guard.Error(
                nameof(name),
                $"\"{name}\" is a {other.GetType().Name}, not a {typeof(T).Name}. {AdviceFor(other, accumulates)}"
            ),
        };
    }

    private static string AdviceFor(object entry, bool accumulates) =>
        entry switch
        {
            Statistic when accumulates => $"Call {nameof(StatGenCluster.AccumulateAsync)}.",
            VectorStatistic when accumulates => $"Call {nameof(StatGenCluster.AccumulateVectorAsync)}.",
            Statistic => $"Call {nameof(StatGenCluster.BootstrapAsync)}.",
            VectorStatistic => $"Call {nameof(StatGenCluster.BootstrapVectorAsync)}.",
            Study => $"Call {nameof(StatGenCluster.RunStudyAsync)}.",
            _ => $"Give it as the source of {nameof(StatGenCluster.AccumulateAsync)}.",
        };

    private ClusterCatalog Put(string name, object entry)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        return _entries.TryAdd(name, entry)
            ? this
            : throw Guard.Error(nameof(name), $"The catalog already has something called \"{name}\".");
    }
}
