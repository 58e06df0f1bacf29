namespace StatGen;

internal static class PlugInRule
{
    public static BlockLengthChoice Choose(BoundStatistic statistic, CancellationToken cancellation = default)
    {
        PolitisWhiteLength[] rules = [.. statistic.DependenceSeries().Select(series => new PolitisWhiteLength(series, cancellation))];
        return new(
            "Plug-in",
            rules.Max(rule => rule.Circular),
            statistic.Windows.Count,
            rules.Select(rule => (FormattableString)$"{rule}")
        );
    }
}
