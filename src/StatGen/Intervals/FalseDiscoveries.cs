namespace StatGen;

/// <summary>Benjamini and Hochberg's control of the share of false findings among many tests.</summary>
internal static class FalseDiscoveries
{
    private const double UsualRate = 0.05;

    /// <summary>
    /// The p-value of rank i among m becomes the least of m p(j) / j over the ranks j from i on, as R's <c>p.adjust(p, "BH")</c>. A NaN
    /// stays, and does not count among the m.
    /// </summary>
    public static double[] Adjust(double[] pValues)
    {
        int[] rising = [.. Enumerable.Range(0, pValues.Length).Where(test => !double.IsNaN(pValues[test])).OrderBy(test => pValues[test])];
        double[] adjusted = [.. pValues];
        double least = 1;
        for (int rank = rising.Length; rank > 0; rank--)
        {
            least = Math.Min(least, (double)rising.Length / rank * pValues[rising[rank - 1]]);
            adjusted[rising[rank - 1]] = least;
        }

        return adjusted;
    }

    /// <summary>Simes's p-value for the hypothesis that all of several hold. It is NaN only if all of theirs are.</summary>
    public static double OfAll(double[] pValues) => Adjust(pValues).Aggregate(double.NaN, double.MinNumber);

    public static IEnumerable<Warning> OfLeftOut(int leftOut, int series)
    {
        if (leftOut > 0)
        {
            yield return new(
                WarningKind.TooFewRows,
                $"In {leftOut} of the {series} series the data is too short for the statistic, or does not move it, so there is no "
                    + $"adjusted p-value. Look at their estimates.",
                "Use longer series, or a less extreme quantile."
            );
        }
    }

    /// <summary>
    /// No p-value is below 1 / (B + 1), so among many tests a few plain findings may be lost for want of replicates alone.
    /// </summary>
    /// <param name="adjusted">The adjusted p-values.</param>
    /// <param name="isAtFloor">Whether a test's own p-value is the least that its replicates allow.</param>
    public static IEnumerable<Warning> OfFloor(double[] adjusted, Func<int, bool> isAtFloor)
    {
        int held = Enumerable.Range(0, adjusted.Length).Count(test => adjusted[test] > UsualRate && isAtFloor(test));
        if (held > 0)
        {
            int tests = adjusted.Count(p => !double.IsNaN(p));
            yield return new(
                WarningKind.TooFewReplicates,
                $"In {held} of the {tests} series the p-value is as small as the replicates allow, and the adjusted one is still over "
                    + $"{UsualRate}. So a plain finding may be missed. It takes {tests / UsualRate:0} replicates to show a lone one.",
                "It needs more replicates."
            );
        }
    }
}
