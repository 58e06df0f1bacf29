using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>
/// Summaries of stretches of a path, of which any two windows have a pair that covers all between them. The highest bit in which a run's
/// ends differ names a multiple of that power of 2 inside it. That bit's row holds, for each window, the stretch from it up to such a
/// point, or from the point up to it. Only the low bits have rows, and a longer run also joins the whole chunks that it spans.
/// </summary>
internal sealed class DrawdownTable<T>
    where T : IGrowth
{
    private const int MostBits = 8;
    private const int ValuesOfAStretch = 4;

    /// <summary>512 MB.</summary>
    private const int MostCells = 1 << 26;

    private readonly ArraySegment<double> _cells;
    private readonly int _bits;
    private readonly int _windows;

    /// <summary>By the highest bit in which a run's ends differ, where the rows of its two stretches start. It spares a branch.</summary>
    private readonly (int First, int Last)[] _rows;

    private DrawdownTable(ReadOnlySpan<double> steps, int bits, TableMemory memory)
    {
        (_bits, _windows) = (bits, steps.Length);
        _cells = memory.Borrow((int)Cells(steps.Length, bits));
        int width = steps.Length + 1;
        _rows = [.. Enumerable.Range(0, 32).Select(bit => bit < bits ? (bit * width, bit * width) : (bits * width, (bits + 1) * width))];
        for (int bit = 0; bit <= bits; bit++)
        {
            Cancellation.Check();
            for (int start = 0, size = 1 << bit; start <= steps.Length; start += size)
            {
                ReadOnlySpan<double> part = steps[start..Math.Min(start + size, steps.Length)];
                bool isLeft = (start & size) == 0;
                if (isLeft || bit == bits)
                {
                    WriteSuffixes(part, Row(bit)[start..]);
                }

                if (!isLeft || bit == bits)
                {
                    WritePrefixes(part, Row(bit == bits ? bit + 1 : bit)[start..Math.Min(start + size, steps.Length + 1)]);
                }
            }
        }
    }

    /// <summary>Null where the runs are too short to gain by it, it would not fit, or a stretch could overflow.</summary>
    public static DrawdownTable<T>? Of(ReadOnlySpan<double> steps, RunLayout layout, TableMemory memory)
    {
        int bits = Math.Min(BitOperations.Log2((uint)layout.MeanLength) + 2, MostBits);
        if (layout.MeanLength < Resample.ShortRun || Cells(steps.Length, bits) > MostCells || Reductions.IndexOfNonFinite(steps) >= 0)
        {
            return null;
        }

        (double lowest, double highest) = Reductions.Range(steps);
        double largest = Math.Max(-lowest, highest);
        for (int bit = 0; bit < bits; bit++)
        {
            largest = T.Apply(largest, largest);
        }

        return double.IsFinite(largest) ? new(steps, bits, memory) : null;
    }

    /// <summary>The lowest level of the path along the runs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Lowest(Resample resample)
    {
        ReadOnlySpan<Stretch<T>> table = MemoryMarshal.Cast<double, Stretch<T>>(_cells.AsSpan());
        ReadOnlySpan<int> starts = resample.Starts.AsSpan(0, resample.RunCount);
        ReadOnlySpan<int> lengths = resample.Lengths.AsSpan(0, starts.Length);
        ReadOnlySpan<(int First, int Last)> rows = _rows;
        (int bits, int windows, int chunks) = (_bits, _windows, rows[_bits].First);
        (double level, double lowest) = (T.None, T.None);
        for (int run = 0; run < starts.Length; run++)
        {
            // A run that wraps round goes through this twice.
            for (int start = starts[run], reach = start + lengths[run]; start < reach; start = 0, reach -= windows)
            {
                int end = Math.Min(reach, windows);
                (int first, int last) = rows[BitOperations.Log2((uint)(start ^ end))];
                (level, lowest) = table[first + start].After(level, lowest);
                for (int chunk = (start >> bits) + 1; chunk < end >> bits; chunk++)
                {
                    (level, lowest) = table[chunks + (chunk << bits)].After(level, lowest);
                }

                (level, lowest) = table[last + end].After(level, lowest);
            }
        }

        return lowest;
    }

    private static long Cells(int windows, int bits) => (windows + 1L) * (bits + 2) * ValuesOfAStretch;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WriteSuffixes(ReadOnlySpan<double> steps, Span<Stretch<T>> suffixes)
    {
        Stretch<T> suffix = Stretch<T>.Empty;
        for (int i = steps.Length - 1; i >= 0; i--)
        {
            suffixes[i] = suffix = Stretch<T>.Of(steps[i]).Then(suffix);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void WritePrefixes(ReadOnlySpan<double> steps, Span<Stretch<T>> prefixes)
    {
        Stretch<T> prefix = prefixes[0] = Stretch<T>.Empty;
        for (int i = 1; i < prefixes.Length; i++)
        {
            prefixes[i] = prefix = prefix.Then(Stretch<T>.Of(steps[i - 1]));
        }
    }

    private Span<Stretch<T>> Row(int row) =>
        MemoryMarshal.Cast<double, Stretch<T>>(_cells.AsSpan()).Slice(row * (_windows + 1), _windows + 1);
}
