using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace StatGen;

/// <summary>
/// Sorting by Batcher's bitonic network, four values at a time. It makes more comparisons than quicksort but has no
/// branch that depends on the data. Long inputs are first split at their medians, which keeps the cost O(n log n).
/// </summary>
internal static class SortingNetwork
{
    /// <summary>How many places the buffer needs beyond the values.</summary>
    public const int Padding = Lanes - 1;

    private const int Lanes = 4;
    private const int LongestNetwork = 1 << 15;

    /// <summary>Sorts the first values of a buffer, and may overwrite its padding. There must be no NaN; a zero may change sign.</summary>
    public static void Sort(Span<double> buffer, int count)
    {
        if (!Vector256.IsHardwareAccelerated)
        {
            buffer[..count].Sort();
            return;
        }

        Span<double> padded = buffer[..((count + Padding) / Lanes * Lanes)];
        padded[count..].Fill(double.PositiveInfinity);
        Split(padded);
    }

    private static void Split(Span<double> values)
    {
        while (values.Length > LongestNetwork)
        {
            int half = values.Length / (2 * Lanes) * Lanes;
            Selection.Smallest(values, half);
            Split(values[..half]);
            values = values[half..];
        }

        Network(MemoryMarshal.Cast<double, Vector256<double>>(values));
    }

    /// <summary>Every exchange puts the smaller value first, so those with a partner beyond the end can be left out.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Network(Span<Vector256<double>> vectors)
    {
        foreach (ref Vector256<double> vector in vectors)
        {
            Vector256<double> pairs = OrderNeighbours(vector);
            vector = OrderNeighbours(OrderHalves(pairs, Reverse(pairs)));
        }

        ref Vector256<double> first = ref MemoryMarshal.GetReference(vectors);
        nint count = vectors.Length;
        for (nint run = 1; run < count; run *= 2)
        {
            // Each index with the bit of the run or distance set is the upper one of a pair.
            for (nint upper = run; upper < count; upper = (upper + 1) | run)
            {
                ref Vector256<double> low = ref Unsafe.Add(ref first, upper ^ ((2 * run) - 1)),
                    high = ref Unsafe.Add(ref first, upper);
                Vector256<double> a = low,
                    b = Reverse(high);
                low = Vector256.MinNative(a, b);
                high = Reverse(Vector256.MaxNative(a, b));
            }

            for (nint distance = run / 2; distance > 0; distance /= 2)
            {
                for (nint upper = distance; upper < count; upper = (upper + 1) | distance)
                {
                    ref Vector256<double> low = ref Unsafe.Add(ref first, upper - distance),
                        high = ref Unsafe.Add(ref first, upper);
                    Vector256<double> a = low,
                        b = high;
                    low = Vector256.MinNative(a, b);
                    high = Vector256.MaxNative(a, b);
                }
            }

            foreach (ref Vector256<double> vector in vectors)
            {
                vector = OrderNeighbours(OrderHalves(vector, Vector256.Shuffle(vector, Vector256.Create(2L, 3, 0, 1))));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Reverse(Vector256<double> vector) => Vector256.Shuffle(vector, Vector256.Create(3L, 2, 1, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> OrderNeighbours(Vector256<double> vector) =>
        Order(vector, Vector256.Shuffle(vector, Vector256.Create(1L, 0, 3, 2)), Vector256.Create(-1L, 0, -1, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> OrderHalves(Vector256<double> vector, Vector256<double> partners) =>
        Order(vector, partners, Vector256.Create(-1L, -1, 0, 0));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<double> Order(Vector256<double> vector, Vector256<double> partners, Vector256<long> takesSmaller) =>
        Vector256.ConditionalSelect(takesSmaller.AsDouble(), Vector256.MinNative(vector, partners), Vector256.MaxNative(vector, partners));
}
