namespace StatGen;

internal static class PlugInRule
{
    public static BlockLengthChoice Choose(BoundStatistic statistic)
    {
        PolitisWhiteLength[] rules = [.. statistic.DependenceSeries().Select(series => new PolitisWhiteLength(series))];
        return new(
            "Plug-in",
            rules.Max(rule => rule.Circular),
            statistic.Windows.Count,
            rules.Select(rule => (FormattableString)$"{rule}")
        );
    }
}
