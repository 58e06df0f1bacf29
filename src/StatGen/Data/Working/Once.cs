namespace StatGen;

/// <summary>
/// A value that one thread makes when it is first needed. Unlike <see cref="Lazy{T}"/>, it tries again after a cancellation.
/// </summary>
internal sealed class Once<T>(Func<T> make)
{
    private readonly Lock _lock = new();
    private volatile bool _isMade;
    private T? _value;

    public T Value
    {
        get
        {
            if (!_isMade)
            {
                Make();
            }

            return _value!;
        }
    }

    private void Make()
    {
        lock (_lock)
        {
            if (!_isMade)
            {
                _value = make();
                _isMade = true;
            }
        }
    }
}
