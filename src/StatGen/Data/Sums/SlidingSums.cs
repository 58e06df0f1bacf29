using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// The weighted sum of the block at every start, wrapping round, in O(n) and with no subtraction: the values are cut
/// into stretches of the block's length, so that each block is the end of one stretch plus the beginning of the next.
/// A huge or infinite value therefore touches only the blocks that hold it.
/// </summary>
internal static class SlidingSums
{
    /// <summary>Adds the sum of the block that starts at i to sums[i * step].</summary>
    public static void Add(ReadOnlySpan<double> values, Taper block, Span<double> sums, int step = 1)
    {
        foreach (Taper.Piece piece in block.Pieces)
        {
            if (piece.First != 0 || piece.Slope != 0)
            {
                int done = piece is { Offset: 0, First: 1, Slope: 0 } ? AddPlain(values, piece.Length, sums, step) : 0;
                Add(values, piece, sums, step, from: done);
            }
        }
    }

    /// <summary>
    /// The common case, blocks without weights, for the stretches that need no wrapping. Returns the first start that it left.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int AddPlain(ReadOnlySpan<double> values, int length, Span<double> sums, int step)
    {
        int stretch = 0;
        for (; stretch + (2 * length) <= values.Length; stretch += length)
        {
            ReadOnlySpan<double> own = values.Slice(stretch, length),
                next = values.Slice(stretch + length, length);
            Span<double> targets = sums[(stretch * step)..];

            // The two running sums go in one loop, so that neither waits for its own last addition.
            double ending = 0,
                beginning = 0;
            for (int up = 0, down = length - 1; down >= 0; up++, down--)
            {
                ending += own[down];
                targets[down * step] += ending;
                targets[up * step] += beginning;
                beginning += next[up];
            }
        }

        return stretch;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Add(ReadOnlySpan<double> values, Taper.Piece piece, Span<double> sums, int step, int from)
    {
        (int offset, int length, double first, double slope) = piece;
        int n = values.Length;
        for (int stretch = from; stretch < n; stretch += length)
        {
            // Each moment weighs a value by its distance from the block's start.
            int next = stretch + length;
            double sum = 0,
                moment = 0;
            for (int start = next - 1; start >= stretch; start--)
            {
                moment += sum;
                sum += values[Wrap(start + offset, n)];
                if (start < n)
                {
                    sums[start * step] += slope == 0 ? first * sum : (first * sum) + (slope * moment);
                }
            }

            sum = moment = 0;
            for (int start = stretch + 1, end = Math.Min(next, n); start < end; start++)
            {
                double value = values[Wrap(start + offset + length - 1, n)];
                moment += ((length - 1) * value) - sum;
                sum += value;
                sums[start * step] += slope == 0 ? first * sum : (first * sum) + (slope * moment);
            }
        }
    }

    private static int Wrap(int index, int n) => index < n ? index : index - n;
}
