namespace StatGen;

/// <summary>The warnings of one result, each once. Threads that share the result may add to it at the same time.</summary>
internal sealed class WarningLog(IEnumerable<Warning> first)
{
    private readonly List<Warning> _warnings = [.. first.Distinct()];

    public void Add(WarningKind kind, Invariant finding, string? advice = null) => Add(new Warning(kind, finding, advice));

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
        lock (_warnings)
        {
            return [.. _warnings];
        }
    }
}
