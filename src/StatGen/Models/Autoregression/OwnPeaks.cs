namespace StatGen.Models;

/// <summary>
/// Tells the peaks of a skewed series from outliers. An outlier stands alone, or in a patch with steep sides. A peak is climbed: it has a
/// neighbour on its own side of the median, and at a fair share of its height, that is ordinary or climbed in its turn.
/// </summary>
internal static class OwnPeaks
{
    private const double LeastShareOfNeighbour = 1.0 / 3;

    /// <summary>
    /// Normal data has far fewer values past the usual limit. So few outliers may be climbed by chance, and mean nothing.
    /// </summary>
    private const double LeastShareOfRows = 0.03;

    private const int LeastRows = 3;

    /// <summary>
    /// The distance from the median of the highest peak, where most values past a limit are climbed, and those are many. Otherwise 0.
    /// </summary>
    public static double Height(ReadOnlySpan<double> x, double limit)
    {
        double median = Selection.Median(x.ToArray());
        double[] deviations = Array.ConvertAll(x.ToArray(), value => value - median);
        bool[] isReached = Array.ConvertAll(deviations, deviation => Math.Abs(deviation) <= limit);
        int[] far = [.. Enumerable.Range(0, x.Length).Where(t => !isReached[t])];
        foreach (int t in far)
        {
            isReached[t] = IsClimbed(t, from: t - 1);
        }

        foreach (int t in Enumerable.Reverse(far))
        {
            isReached[t] |= IsClimbed(t, from: t + 1);
        }

        int[] climbed = Array.FindAll(far, t => isReached[t]);
        bool areOwn = climbed.Length >= Math.Max(LeastRows, LeastShareOfRows * x.Length) && 3 * climbed.Length > 2 * far.Length;
        return areOwn ? climbed.Max(t => Math.Abs(deviations[t])) : 0;

        bool IsClimbed(int t, int from) =>
            from >= 0 && from < deviations.Length && isReached[from] && deviations[from] / deviations[t] >= LeastShareOfNeighbour;
    }
}
