namespace StatGen;

/// <summary>The length that a scheme gets when it is left out.</summary>
internal static class DefaultBlockLength
{
    /// <summary>A studentized interval loses more from a variance that is biased than from one that is noisy.</summary>
    private const double Stretch = 2;

    public static BlockLengthChoice Choose(BoundStatistic statistic, int period = 1)
    {
        PolitisWhiteLength[] rules = [.. statistic.DependenceSeries().Select(series => new PolitisWhiteLength(WithoutSeasons(series, period)))];

        // On a cyclic series the rule's terms cancel, but a block must still span the dependence that is plain to see.
        double length = rules.Select(rule => Stretch * Math.Max(rule.Circular, rule.SignificantLags)).DefaultIfEmpty(1).Max();
        return new("Default", length, statistic.Windows.Count, rules.Select(rule => (FormattableString)$"{rule}"));
    }

    private static double[] WithoutSeasons(double[] series, int period)
    {
        if (period == 1)
        {
            return series;
        }

        double[] means = [.. Enumerable.Range(0, period).Select(phase => Enumerable.Range(0, ((series.Length - 1 - phase) / period) + 1).Average(cycle => series[phase + (cycle * period)]))];
        return [.. series.Select((value, t) => value - means[t % period])];
    }
}
