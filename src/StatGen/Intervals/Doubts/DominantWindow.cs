namespace StatGen;

/// <summary>Finds a window that holds more of a kernel's sum of squares than all the others together.</summary>
internal static class DominantWindow
{
    /// <summary>Among few windows an ordinary one often holds half, so it must also lie this many standard deviations out.</summary>
    private const double LeastDeviations = 5;

    /// <summary>
    /// Null where there is none. Beside a quantile, a moment is mostly one of the tail, where a few windows are meant to count.
    /// </summary>
    public static FarthestWindow? Of(BoundStatistic statistic)
    {
        double leastShare = Math.Max(0.5, LeastDeviations * LeastDeviations / statistic.Windows.Count);
        return statistic.HasQuantile
            ? null
            : statistic.FarthestWindows.Cast<FarthestWindow?>().FirstOrDefault(window => window?.Share > leastShare);
    }
}
