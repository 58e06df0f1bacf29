using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using StatGen.CompilerServices;

namespace StatGen;

/// <summary>The keys that the run on the data met, each with its verb's position in the table. All workers share them.</summary>
internal sealed class KeyedCalls
{
    private readonly List<(long[] Key, int Position)> _inOrder = [];
    private readonly Dictionary<long[], int> _places = new(SequenceComparer<long>.Instance);

    public bool IsEmpty => _inOrder.Count == 0;

    public void Add(ReadOnlySpan<long> key, int position)
    {
        _inOrder.Add((key.ToArray(), position));
        _places.TryAdd(_inOrder[^1].Key, _inOrder.Count - 1);
    }

    /// <summary>The position for a key; <see cref="TableVerb.None"/> where the data met no such key, or found no room for it.</summary>
    /// <param name="key">The key.</param>
    /// <param name="expected">The worker's place among the calls. A replicate nearly always makes them in the data's order.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Find(ReadOnlySpan<long> key, ref int expected)
    {
        ReadOnlySpan<(long[] Key, int Position)> calls = CollectionsMarshal.AsSpan(_inOrder);
        int place = expected < calls.Length ? expected : 0;
        if (!AreEqual(key, calls[place].Key) && (place = PlaceOf(key)) < 0)
        {
            expected++;
            return TableVerb.None;
        }

        expected = place + 1;
        return calls[place].Position;
    }

    /// <summary>Null where the key is new.</summary>
    public int? Known(ReadOnlySpan<long> key) => PlaceOf(key) is >= 0 and int place ? _inOrder[place].Position : null;

    /// <summary>Word by word, since the key has just been written so, and a wider load would wait for those writes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreEqual(ReadOnlySpan<long> key, long[] known)
    {
        if (key.Length != known.Length)
        {
            return false;
        }

        long difference = 0;
        for (int i = 0; i < known.Length; i++)
        {
            difference |= key[i] ^ known[i];
        }

        return difference == 0;
    }

    private int PlaceOf(ReadOnlySpan<long> key) =>
        _places.GetAlternateLookup<ReadOnlySpan<long>>().TryGetValue(key, out int place) ? place : -1;
}
