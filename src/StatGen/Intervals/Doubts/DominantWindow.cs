namespace StatGen;

/// <summary>Finds a window that holds more of a kernel's sum of squares than all the others together.</summary>
internal static class DominantWindow
{
    /// <summary>Among few windows an ordinary one often holds half, so it must also lie this many standard deviations out.</summary>
    private const double LeastDeviations = 5;

    /// <summary>A window swells the deviation, so in a short series none can lie that far out. There this share is enough.</summary>
    private const double PlainShare = 0.8;

    /// <summary>
    /// Null where there is none. Beside a quantile, a moment is mostly one of the tail, where a few windows are meant to count.
    /// </summary>
    public static FarthestWindow? Of(BoundStatistic statistic)
    {
        double leastShare = Math.Clamp(LeastDeviations * LeastDeviations / statistic.Windows.Count, 0.5, PlainShare);
        for (int kernel = 0; !statistic.HasQuantile && kernel < statistic.FarthestWindows.Count; kernel++)
        {
            if (statistic.FarthestWindows[kernel].Share > leastShare)
            {
                return statistic.FarthestWindows[kernel];
            }
        }

        return null;
    }
}
