namespace StatGen;

/// <summary>What the searches for a least scale share, which start from random subsets of the rows.</summary>
internal static class RandomStarts
{
    public const int MostCount = 10_000_000;

    /// <summary>Scales this close count as equal and the earlier candidate stays, so that rounding does not choose.</summary>
    private const double Tie = 1e-9;

    /// <summary>Enough subsets of this size that, with half the rows bad, the chance of no clean one is 1e-9; from 100 to 2,000.</summary>
    public static int DefaultCount(int size)
    {
        double chanceOfClean = Math.ScaleB(1, -Math.Min(size, 30));
        double needed = Math.Log(1e-9) / Math.Log(1 - chanceOfClean);
        return (int)Math.Clamp(Math.Ceiling(needed), 100, 2000);
    }

    /// <summary>Keeps a list of the few smallest scales, in order and without repeats.</summary>
    public static void Rank<T>(List<T> best, T candidate, int keep, Func<T, double> scaleOf)
    {
        (int place, double scale) = (0, scaleOf(candidate));
        while (place < best.Count && scaleOf(best[place]) * (1 - Tie) <= scale)
        {
            place++;
        }

        if (place == 0 || scale > scaleOf(best[place - 1]) * (1 + Tie))
        {
            best.Insert(place, candidate);
            best.RemoveRange(Math.Min(keep, best.Count), Math.Max(best.Count - keep, 0));
        }
    }
}
