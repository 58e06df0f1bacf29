namespace StatGen;

/// <summary>
/// The token of the call that this thread is working for. A statistic's set-up is lazy and runs beneath the user's own code, so the token
/// cannot be handed down to it, and must not stay with it once the call has returned.
/// </summary>
internal readonly ref struct Cancellation
{
    [ThreadStatic]
    private static CancellationToken s_current;

    private readonly CancellationToken _outer;

    private Cancellation(CancellationToken outer) => _outer = outer;

    /// <summary>For work that takes a token of its own.</summary>
    public static CancellationToken Current => s_current;

    /// <summary>Makes <see cref="Check"/> answer to a token until the result is disposed.</summary>
    public static Cancellation Watch(CancellationToken token)
    {
        var scope = new Cancellation(s_current);
        s_current = token;
        return scope;
    }

    /// <summary>To be called once for each pass over the windows.</summary>
    public static void Check() => s_current.ThrowIfCancellationRequested();

    /// <summary>Whether an exception comes from a user's code refusing its input, and not from the run itself.</summary>
    public static bool IsRefusal(Exception exception) =>
        exception is OperationCanceledException ? !s_current.IsCancellationRequested : exception is not OutOfMemoryException;

    public void Dispose() => s_current = _outer;
}
