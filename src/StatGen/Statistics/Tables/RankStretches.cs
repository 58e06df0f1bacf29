using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Sorts values into the stretches between some ranks, without ordering them. Values that tie are ranked by their order in time.
/// </summary>
internal sealed class RankStretches
{
    /// <summary>
    /// The value at the rank that ends each stretch but the last, and how many more of that value the stretch has room for.
    /// </summary>
    private readonly double[] _limits;
    private readonly int[] _room;

    /// <param name="values">With no NaN.</param>
    /// <param name="edges">The ranks, which rise from 0 to the number of values.</param>
    public RankStretches(ReadOnlySpan<double> values, int[] edges)
    {
        using var ordered = new Scratch<double>(values.Length);
        values.CopyTo(ordered.Span);
        (_limits, _room) = (new double[edges.Length - 2], new int[edges.Length - 2]);
        Split(ordered.Span, edges, 0, edges.Length - 1);
        for (int stretch = 0; stretch < _room.Length; stretch++)
        {
            _room[stretch] = ordered.Span[edges[stretch]..edges[stretch + 1]].Count(_limits[stretch]);
        }
    }

    /// <summary>The stretch of the next value in time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Take(double value)
    {
        double[] limits = _limits;
        int stretch = 0;
        foreach (double limit in limits)
        {
            stretch += limit < value ? 1 : 0;
        }

        while (stretch < limits.Length && limits[stretch] == value && _room[stretch]-- <= 0)
        {
            stretch++;
        }

        return stretch;
    }

    private void Split(Span<double> ordered, int[] edges, int from, int to)
    {
        if (to - from > 1)
        {
            Cancellation.Check();
            int middle = (from + to) / 2;
            _limits[middle - 1] = Selection.Smallest(ordered[edges[from]..edges[to]], edges[middle] - edges[from]);
            Split(ordered, edges, from, middle);
            Split(ordered, edges, middle, to);
        }
    }
}
