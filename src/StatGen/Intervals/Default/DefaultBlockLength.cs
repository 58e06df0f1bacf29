namespace StatGen;

/// <summary>
/// The length that a scheme gets when it is left out. Its constants come from the simulations of docs/evidence/coverage.md.
/// </summary>
internal static class DefaultBlockLength
{
    /// <summary>An interval loses more from a variance that is too small than from one that is noisy.</summary>
    private const double Stretch = 2;

    /// <summary>A dozen blocks cost an interval little width. Only plain dependence or a lopsided influence gets fewer.</summary>
    private const double AmpleBlocks = 12;
    private const double BlocksUnderPersistence = 6;
    private const double BlocksUnderPlainDependence = 5;

    public static BlockLengthChoice Choose(BoundStatistic statistic, int period = 1) => Choose(new Diagnosis(statistic), period);

    /// <summary>The longest length that any output needs, or that of one output.</summary>
    public static BlockLengthChoice Choose(Diagnosis diagnosis, int period, int? only = null)
    {
        IEnumerable<int> outputs = only is { } one ? [one] : Enumerable.Range(0, diagnosis.Statistic.Outputs);
        OutputProfile?[] profiles = [.. outputs.Select(output => diagnosis.Output(output, period))];
        List<Need> needs = [.. profiles.OfType<OutputProfile>().Select(profile => For(profile, correctsExcess: true))];
        if (profiles.Contains(null))
        {
            // Nothing is known of what such an output depends on, so its blocks must keep clusters of large values too.
            IEnumerable<SeriesProfile> standIns = diagnosis.Columns(period).SelectMany(column => WithDistances(column.Profile));
            needs.AddRange(standIns.Select(series => For(new(series, []), correctsExcess: false)));
        }

        return new("Default", needs.Max(need => need.Length), diagnosis.Statistic.Windows.Count, needs.Select(need => need.Working))
        {
            Wanted = needs.Max(need => need.Wanted),
        };
    }

    /// <summary>Whether blocks make too much of a series' variance, as they do of one that alternates or cycles.</summary>
    public static bool IsOverstated(SeriesProfile series)
    {
        double length = Math.Max(2, Math.Min(Wanted(series), series.Count / BlocksUnderPlainDependence));
        return series.Autoregression.Ratio(lag => Math.Max(0, 1 - (lag / length))) < 1;
    }

    /// <summary>On a cyclic series the rule's terms cancel, but a block must still span the dependence that is plain to see.</summary>
    private static double Wanted(SeriesProfile series) => Stretch * Math.Max(series.Rule.Circular, series.Rule.SignificantLags);

    private static Need For(OutputProfile profile, bool correctsExcess)
    {
        SeriesProfile series = profile.Influence;
        double n = series.Count;

        // The calibrated interval takes an excess off, and longer blocks would only widen it.
        bool isOverstated = correctsExcess && IsOverstated(series);
        double plain = Math.Min(Wanted(series), isOverstated ? Math.Min(n / AmpleBlocks, Math.Sqrt(n)) : n / BlocksUnderPlainDependence);

        // The rules see only what stands out from the noise, so there is a floor that grows with n.
        double leastBlocks = double.Lerp(AmpleBlocks, BlocksUnderPersistence, profile.Lopsidedness);
        double floor = Math.Min(Math.Sqrt(n) * (1 + profile.Lopsidedness), n / leastBlocks);

        double factor = isOverstated ? 0 : profile.Persistence?.LengthFactor ?? 0;
        double persistent = Math.Min(Stretch * factor * Math.Cbrt(n), n / BlocksUnderPersistence);
        double ofData = profile.Skewed is { Weight: > 0 } skewed
            ? skewed.Weight * For(new(skewed.Column.Profile, []), correctsExcess).Length
            : 0;

        FormattableString further = $"weak but long dependence {persistent:0.00}, skewed data {ofData:0.00}, floor {floor:0.00}";
        return new(
            Math.Max(Math.Max(plain, floor), Math.Max(persistent, ofData)),
            isOverstated ? plain : Wanted(series),
            $"{series.Rule}; the longest of: twice that, capped, {plain:0.00}, {further}"
        );
    }

    private static SeriesProfile[] WithDistances(SeriesProfile series) => [series, new(Array.ConvertAll(series.Values, Math.Abs))];

    /// <param name="Length">The length to use.</param>
    /// <param name="Wanted">The length that plain dependence calls for, however short the series.</param>
    /// <param name="Working">The steps, for a report.</param>
    private sealed record Need(double Length, double Wanted, FormattableString Working);
}
