using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace StatGen;

/// <summary>For a table that is too large for the cache, where each row that is drawn would otherwise wait for main memory.</summary>
internal static class FarRows
{
    /// <summary>From this size, rows are asked for before they are needed. In a smaller table that only costs time.</summary>
    public const long BytesToPrefetch = 16L << 20;

    /// <summary>From this size even the addresses of the pages have left the cache, so rows are read region by region.</summary>
    public const long BytesToOrder = 64L << 20;

    /// <summary>How many runs ahead a row is asked for.</summary>
    public const int Ahead = 96;

    private const int Regions = 256;

    /// <summary>It is only a hint, so an address that the collector has since moved does no harm.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref T cells, nint offset)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch1(Unsafe.AsPointer(ref Unsafe.Add(ref cells, offset)));
        }
    }

    /// <summary>Writes the starts in the order of the regions that they lie in, by one pass of a counting sort.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Order(ReadOnlySpan<int> starts, int windows, Span<int> ordered)
    {
        int shift = Math.Max(0, int.Log2(windows) + 1 - int.Log2(Regions));
        Span<int> places = stackalloc int[Regions];
        foreach (int start in starts)
        {
            places[(byte)(start >> shift)]++;
        }

        for (int region = 0, place = 0; region < Regions; region++)
        {
            (places[region], place) = (place, place + places[region]);
        }

        foreach (int start in starts)
        {
            ordered[places[(byte)(start >> shift)]++] = start;
        }
    }
}
