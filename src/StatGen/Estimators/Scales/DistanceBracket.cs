using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StatGen;

/// <summary>
/// The distances y[j] - y[i], i &lt; j, of sorted values that lie above one bound and up to another. For each i they
/// belong to one run of j, so two indices a row describe them all.
/// </summary>
internal ref struct DistanceBracket
{
    private readonly ReadOnlySpan<double> _sorted;
    private readonly int _count;
    private Span<int> _starts,
        _ends,
        _probed;

    /// <summary>Starts with all distances.</summary>
    /// <param name="sorted">The values, padded to <see cref="PaddedLength"/> with copies of the last.</param>
    /// <param name="count">The number of values before the padding.</param>
    /// <param name="indices">Scratch, three times as long.</param>
    public DistanceBracket(ReadOnlySpan<double> sorted, int count, Span<int> indices)
    {
        _sorted = sorted;
        _count = count;
        _starts = indices[..sorted.Length];
        _ends = indices.Slice(sorted.Length, sorted.Length);
        _probed = indices.Slice(2 * sorted.Length, sorted.Length);
        _ends.Fill(count);
        Span<Vector<int>> starts = MemoryMarshal.Cast<int, Vector<int>>(_starts);
        for (int i = 0; i < starts.Length; i++)
        {
            starts[i] = Vector<int>.Indices + new Vector<int>((i * Vector<int>.Count) + 1);
        }

        (Lower, Upper, UpToUpper) = (-double.Epsilon, double.PositiveInfinity, (long)count * (count - 1) / 2);
    }

    public double Lower { get; private set; }

    public double Upper { get; private set; }

    /// <summary>How many distances are at most <see cref="Lower"/>.</summary>
    public long UpToLower { get; private set; }

    public long UpToUpper { get; private set; }

    public readonly long Size => UpToUpper - UpToLower;

    /// <summary>Whether the bounds are neighbours, so that all that is left equals <see cref="Upper"/>.</summary>
    public readonly bool IsSingleValue => Math.BitIncrement(Lower) >= Upper;

    private static int RowsAtOnce => 4 * Vector<double>.Count;

    /// <summary>Whole groups of rows, with room for the sort's padding and for reading a little past the end.</summary>
    public static int PaddedLength(int count) => (count + SortingNetwork.Padding + RowsAtOnce - 1) / RowsAtOnce * RowsAtOnce;

    /// <summary>
    /// Moves one bound to a value between the two, so that the distance of this rank, from 1, stays inside. Returns the count up to the
    /// value.
    /// </summary>
    public long Narrow(double bound, long rank)
    {
        long upToBound = Probe(bound);
        Span<int> probed = _probed;
        if (upToBound < rank)
        {
            (Lower, UpToLower) = (bound, upToBound);
            _probed = _starts;
            _starts = probed;
        }
        else
        {
            (Upper, UpToUpper) = (bound, upToBound);
            _probed = _ends;
            _ends = probed;
        }

        return upToBound;
    }

    /// <summary>The distance at a place from 0, in the order of the rows.</summary>
    public readonly double At(long place)
    {
        int row = 0;
        for (; place >= _ends[row] - _starts[row]; row++)
        {
            place -= _ends[row] - _starts[row];
        }

        return _sorted[_starts[row] + (int)place] - _sorted[row];
    }

    /// <summary>Writes the distances, and may overwrite two more places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public readonly void CopyTo(Span<double> distances)
    {
        ReadOnlySpan<double> sorted = _sorted;
        ReadOnlySpan<int> starts = _starts[.._count],
            ends = _ends[.._count];
        int written = 0;
        for (int row = 0; row < starts.Length; row++)
        {
            // Few rows have more than two, and writing two regardless is cheaper than a mispredicted branch.
            int start = starts[row],
                length = ends[row] - start;
            double origin = sorted[row];
            distances[written] = sorted[start] - origin;
            distances[written + 1] = sorted[start + 1] - origin;
            for (int j = 2; j < length; j++)
            {
                distances[written + j] = sorted[start + j] - origin;
            }

            written += length;
        }
    }

    /// <summary>
    /// Finds for each row the first j beyond the bound, and counts the distances up to it. That j never falls from
    /// one row to the next, so a single sweep serves, with each value compared against a group of rows at once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private readonly long Probe(double bound)
    {
        ReadOnlySpan<double> values = _sorted[.._count];
        ReadOnlySpan<Vector<double>> rows = MemoryMarshal.Cast<double, Vector<double>>(_sorted);
        Span<Vector<int>> ends = MemoryMarshal.Cast<int, Vector<int>>(_probed);
        var limit = new Vector<double>(bound);
        Vector<long> total = default;
        for (int group = 0, j = 0; group < rows.Length; group += 4)
        {
            Vector<double> row0 = rows[group],
                row1 = rows[group + 1],
                row2 = rows[group + 2],
                row3 = rows[group + 3];
            Vector<long> end0 = new(j),
                end1 = end0,
                end2 = end0,
                end3 = end0;
            for (double last = row3[Vector<double>.Count - 1]; (uint)j < (uint)values.Length && values[j] - last <= bound; j++)
            {
                var value = new Vector<double>(values[j]);
                end0 -= Vector.LessThanOrEqual(value - row0, limit);
                end1 -= Vector.LessThanOrEqual(value - row1, limit);
                end2 -= Vector.LessThanOrEqual(value - row2, limit);
                end3 -= Vector.LessThanOrEqual(value - row3, limit);
            }

            ends[group / 2] = Vector.Narrow(end0, end1);
            ends[(group / 2) + 1] = Vector.Narrow(end2, end3);
            total += end0 + end1 + end2 + end3;
        }

        // Row i has also counted the values up to itself, and each row of padding has counted them all.
        long count = _count;
        return Vector.Sum(total) - (count * (count + 1) / 2) - (count * (_sorted.Length - count));
    }
}
