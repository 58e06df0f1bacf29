using System.Buffers;

namespace StatGen;

/// <summary>Working memory from the shared pool, with arbitrary contents, that a <c>using</c> gives back.</summary>
internal readonly ref struct Scratch<T>
{
    private readonly T[] _rented;

    public Scratch(int length)
    {
        _rented = ArrayPool<T>.Shared.Rent(length);
        Span = _rented.AsSpan(0, length);
    }

    public Span<T> Span { get; }

    public void Dispose() => ArrayPool<T>.Shared.Return(_rented);
}
