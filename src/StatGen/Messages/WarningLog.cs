namespace StatGen;

/// <summary>The warnings of one result, each once. Threads that share the result may add to it at the same time.</summary>
internal sealed class WarningLog(IEnumerable<Warning> first)
{
    private readonly List<Warning> _warnings = [.. first.Distinct()];
    private readonly List<Lazy<Warning[]>> _deferred = [];

    /// <summary>Adds warnings that are looked for only when the list is first read. To be called before the result is shared.</summary>
    public void Defer(Func<IEnumerable<Warning>> find) => _deferred.Add(new(() => [.. find()], LazyThreadSafetyMode.PublicationOnly));

    public void Add(WarningKind kind, Phrase finding, Remedy? advice = null) => Add(new Warning(kind, finding, advice));

    public void Add(Warning warning)
    {
        lock (_warnings)
        {
            if (!_warnings.Contains(warning))
            {
                _warnings.Add(warning);
            }
        }
    }

    public IReadOnlyList<Warning> ToList()
    {
        Warning[] found = [.. _deferred.SelectMany(warnings => warnings.Value)];
        lock (_warnings)
        {
            return [.. _warnings.Union(found)];
        }
    }
}
