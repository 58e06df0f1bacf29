using System.Buffers;

namespace StatGen;

/// <summary>
/// The arrays of one run's tables, borrowed from the shared pool and given back when the run ends. New arrays of that
/// size come from the operating system page by page, which can take longer than filling them.
/// </summary>
internal sealed class TableMemory : IDisposable
{
    private readonly List<double[]> _borrowed = [];

    /// <summary>For tables that outlive a run. It makes new arrays, and leaves them to the collector.</summary>
    public static TableMemory Lasting { get; } = new();

    /// <summary>Room for this many values, with whatever it held before.</summary>
    public ArraySegment<double> Borrow(int length)
    {
        if (this == Lasting)
        {
            return GC.AllocateUninitializedArray<double>(length);
        }

        _borrowed.Add(ArrayPool<double>.Shared.Rent(length));
        return new(_borrowed[^1], 0, length);
    }

    /// <summary>No table built on this memory may be read afterwards.</summary>
    public void Dispose()
    {
        _borrowed.ForEach(array => ArrayPool<double>.Shared.Return(array));
        _borrowed.Clear();
    }
}
