namespace StatGen;

/// <summary>
/// What a verb hands out for the length of one run of a statistic. The k-th call of each run gets the same object, so only a worker's first
/// replicate allocates.
/// </summary>
internal sealed class RunSlots<T>(string verb, int windows, Func<T> make)
{
    private readonly List<T> _made = [];
    private int _taken;

    public void Release() => _taken = 0;

    public T Take()
    {
        if (_taken == _made.Count)
        {
            _made.Add(
                (_taken + 1L) * windows <= Limits.MaxRows
                    ? make()
                    : throw Guard.Error(
                        "series",
                        $"The statistic calls {verb} more than {_taken} times on {windows} windows, but those calls times the windows "
                            + $"may be at most {Limits.MaxRows} (Limits.MaxRows)."
                    )
            );
        }

        return _made[_taken++];
    }
}
