using System.Numerics;
using System.Runtime.CompilerServices;

namespace StatGen;

/// <summary>
/// Geometric lengths 1, 2, ... by Walker's alias method: one random word and one lookup each, with no logarithm.
/// The table's last outcome means "longer than the table", after which the distribution starts afresh.
/// </summary>
internal sealed class GeometricLengths
{
    private const int MostOutcomes = 4096;

    /// <summary>A word's top bits pick a slot, and its low bits are held against the slot's threshold.</summary>
    private const int ThresholdBits = 52;

    private readonly (long Threshold, int Alias)[] _slots;

    public GeometricLengths(double mean)
    {
        int outcomes = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(8 * mean, MostOutcomes));
        double[] share = new double[outcomes];
        double longer = outcomes;
        for (int i = 0; i < outcomes - 1; i++)
        {
            share[i] = longer / mean;
            longer -= share[i];
        }

        share[^1] = longer;
        _slots = [.. Enumerable.Range(0, outcomes).Select(i => (1L << ThresholdBits, i))];
        var small = new Stack<int>(Enumerable.Range(0, outcomes).Where(i => share[i] < 1));
        var large = new Stack<int>(Enumerable.Range(0, outcomes).Where(i => share[i] >= 1));
        while (small.TryPop(out int slot) && large.TryPop(out int donor))
        {
            _slots[slot] = ((long)(share[slot] * (1L << ThresholdBits)), donor);
            share[donor] -= 1 - share[slot];
            (share[donor] < 1 ? small : large).Push(donor);
        }
    }

    /// <summary>Draws lengths until they fill the total, cuts the last to fit, and returns how many there are.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Fill(ref RandomStream stream, Span<int> lengths, int total)
    {
        RandomStream local = stream;
        ReadOnlySpan<(long Threshold, int Alias)> slots = _slots;
        int shift = 64 - BitOperations.Log2((uint)slots.Length),
            beyond = slots.Length - 1;
        int count = 0,
            pending = 0;
        while (total > 0)
        {
            ulong word = local.NextWord();
            int slot = (int)(word >> shift);
            (long threshold, int alias) = slots[slot];

            // All ones where the slot keeps the draw. A branch here could not be predicted.
            int keep = (int)(((long)(word & ((1UL << ThresholdBits) - 1)) - threshold) >> 63);
            int outcome = alias ^ ((alias ^ slot) & keep);
            if (outcome == beyond && pending < total)
            {
                pending += beyond;
                continue;
            }

            int length = pending + outcome + 1;
            lengths[count++] = length;
            total -= length;
            pending = 0;
        }

        lengths[count - 1] += total;
        stream = local;
        return count;
    }
}
