namespace StatGen;

/// <summary>
/// Order statistics of all |x[i] - x[j]|, exactly, in O(n log n) expected time and O(n) memory. After a sort, counting
/// the distances up to a bound costs O(n). A few such counts leave so few candidates that they can be listed.
/// </summary>
internal static class PairwiseDistances
{
    /// <summary>For normal data the first quartile of the distances is this share of the interquartile range.</summary>
    private const double FirstGuess = 0.334;

    private const int MostInterpolations = 10;

    /// <summary>The distance of a rank, from 1, among at least two finite values. It is quickest near the first quartile.</summary>
    public static double Smallest(ReadOnlySpan<double> x, long rank)
    {
        int count = x.Length,
            padded = DistanceBracket.PaddedLength(count),
            fewEnough = Math.Max(64, count / 2);
        using var values = new Scratch<double>(padded + fewEnough + SortingNetwork.Padding);
        using var indices = new Scratch<int>(3 * padded);
        Span<double> sorted = values.Span[..padded],
            candidates = values.Span[padded..];
        x.CopyTo(sorted);
        SortingNetwork.Sort(sorted, count);
        sorted[count..].Fill(sorted[count - 1]);

        var bracket = new DistanceBracket(sorted, count, indices.Span);
        Interpolate(ref bracket, rank, fewEnough, FirstGuess * (sorted[count - 1 - (count / 4)] - sorted[count / 4]));
        SplitAtRandom(ref bracket, rank, fewEnough);
        if (bracket.IsSingleValue)
        {
            return Math.Abs(bracket.Upper);
        }

        bracket.CopyTo(candidates);
        return Math.Abs(Select(candidates, (int)bracket.Size, (int)(rank - bracket.UpToLower - 1)));
    }

    /// <summary>The secant method on the count, which is nearly linear in the bound unless there are many ties.</summary>
    private static void Interpolate(ref DistanceBracket bracket, long rank, int fewEnough, double bound)
    {
        double lastBound = 0,
            lastCount = 0,
            spacing = 0;
        for (int step = 0; step < MostInterpolations && bracket.Size > fewEnough && bound > bracket.Lower && bound < bracket.Upper; step++)
        {
            long before = bracket.Size,
                count = bracket.Narrow(bound, rank);
            if (bracket.Size == before)
            {
                return;
            }

            // Two close counts say little about the slope.
            if (step == 0 || Math.Abs(count - lastCount) > fewEnough)
            {
                spacing = (bound - lastBound) / (count - lastCount);
            }

            // Aim a little past the rank, on the side of the farther bound, so that both bounds close in.
            long aim = rank + (rank - bracket.UpToLower > bracket.UpToUpper - rank ? -fewEnough / 4 : fewEnough / 4);
            (lastBound, lastCount) = (bound, count);
            bound += (aim - count) * spacing;
            if (!(bound > bracket.Lower && bound < bracket.Upper))
            {
                bound = bracket.Lower + ((bracket.Upper - bracket.Lower) * (aim - bracket.UpToLower) / bracket.Size);
            }
        }
    }

    /// <summary>Quickselect, which ends whatever the data. The draws change only how soon.</summary>
    private static void SplitAtRandom(ref DistanceBracket bracket, long rank, int fewEnough)
    {
        for (int round = 0; bracket.Size > fewEnough && !bracket.IsSingleValue; round++)
        {
            double pivot = bracket.At((long)(new RandomStream(0, round).NextWord() % (ulong)bracket.Size));
            if (bracket.Narrow(pivot, rank) >= rank && !bracket.IsSingleValue)
            {
                bracket.Narrow(Math.BitDecrement(pivot), rank);
            }
        }
    }

    private static double Select(Span<double> candidates, int count, int rank)
    {
        if (count > 256)
        {
            return Selection.Smallest(candidates[..count], rank);
        }

        SortingNetwork.Sort(candidates, count);
        return candidates[rank];
    }
}
