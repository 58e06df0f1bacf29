using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>Counts values by their coarse buckets. It has a page of counts for each 1,024 of them that it has met.</summary>
internal sealed class BucketCounter
{
    private const int Word = 64;
    private const int PageBits = 10;
    private const int PageSize = 1 << PageBits;

    /// <summary>At the most shift, enough for both signs over 19 powers of ten. It grows for wider data.</summary>
    private const int UsualPages = 128;

    /// <summary>Where each page starts among the counts; 0 where there is none, so the first is never used.</summary>
    private readonly int[] _starts = new int[1 << 12];
    private long[] _counts = new long[UsualPages * PageSize];
    private int _used = PageSize;

    /// <summary>Writes the counts of a bag as another, which may take its place, and returns the number of bytes.</summary>
    /// <param name="bag">The values.</param>
    /// <param name="counts">Where their counts go. Its shift is no smaller.</param>
    /// <param name="lowest">A bucket of that shift with no value below it, and none over four million above.</param>
    public int Count(BucketCode bag, BucketCode counts, int lowest)
    {
        Add(bag, counts.Shift, lowest);
        return Drain(counts, lowest);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(BucketCode code, int shift, int lowest)
    {
        while (code.TryRead(out int fine, out long count))
        {
            CountOf((fine >> shift) - lowest) += count;
            if (code.IsAtAValue)
            {
                AddValues(code.ReadValues(), shift + 2, lowest);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddValues(ReadOnlySpan<uint> entries, int shift, int lowest)
    {
        foreach (uint entry in entries)
        {
            CountOf((int)(entry >> shift) - lowest)++;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref long CountOf(int place)
    {
        int start = _starts[place >> PageBits] is > 0 and var known ? known : NewPage(place >> PageBits);
        return ref _counts[start + (place & (PageSize - 1))];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Drain(BucketCode code, int lowest)
    {
        for (int page = 0; _starts.AsSpan(page).IndexOfAnyExcept(0) is >= 0 and var skipped; page++)
        {
            page += skipped;
            Span<long> counts = _counts.AsSpan(_starts[page], PageSize);
            for (int first = 0; first < counts.Length; first += Word)
            {
                for (ulong held = HeldAmong(counts.Slice(first, Word)); held != 0; held &= held - 1)
                {
                    int place = first + BitOperations.TrailingZeroCount(held);
                    code.Write(lowest + (page << PageBits) + place, counts[place]);
                }
            }

            counts.Clear();
            _starts[page] = 0;
        }

        _used = PageSize;
        return code.Length;
    }

    /// <summary>A bit for each count that is not 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong HeldAmong(ReadOnlySpan<long> counts)
    {
        ulong empty = 0;
        for (int i = 0; i < Word; i += Vector256<long>.Count)
        {
            empty |= (ulong)Vector256.Equals(Vector256.Create(counts[i..]), Vector256<long>.Zero).ExtractMostSignificantBits() << i;
        }

        return ~empty;
    }

    private int NewPage(int page)
    {
        if (_used == _counts.Length)
        {
            Array.Resize(ref _counts, 2 * _used);
        }

        _used += PageSize;
        return _starts[page] = _used - PageSize;
    }
}
