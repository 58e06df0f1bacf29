namespace StatGen;

/// <summary>The length that a scheme gets when it is left out.</summary>
internal static class DefaultBlockLength
{
    public static BlockLengthChoice Choose(BoundStatistic statistic, int period = 1) => Choose(new Diagnosis(statistic), period);

    /// <summary>The longest length that any output needs, or that of one output.</summary>
    public static BlockLengthChoice Choose(Diagnosis diagnosis, int period, int? only = null)
    {
        IEnumerable<int> outputs = only is { } one ? [one] : Enumerable.Range(0, diagnosis.Statistic.Outputs);
        SeriesProfile?[] profiles = [.. outputs.Select(output => diagnosis.Output(output, period))];
        List<Need> needs = [.. profiles.OfType<SeriesProfile>().Select(profile => For(profile, diagnosis, correctsExcess: true))];
        if (profiles.Contains(null))
        {
            // Nothing is known of what such an output depends on, so its blocks must keep clusters of large values too.
            IEnumerable<SeriesProfile> standIns = diagnosis.Columns(period).SelectMany(WithDistances);
            needs.AddRange(standIns.Select(series => For(series, diagnosis, correctsExcess: false)));
        }

        return new("Default", needs.Max(need => need.Length), diagnosis.Statistic.Windows.Count, needs.Select(need => need.Working))
        {
            Wanted = needs.Max(need => need.Wanted),
            Unit = diagnosis.Statistic.Windows.EachRepresents,
        };
    }

    /// <summary>
    /// The longest blocks that leave each resample more distinct windows than a window has values, as a covariance matrix needs. With k
    /// blocks, a resample holds the share 1 - 1 / e of the windows, give or take 0.31 / sqrt(k).
    /// </summary>
    public static int MostForWidth(WindowSet windows)
    {
        const double RareShortfall = 5.5 * 0.31;
        int width = windows.Series.Columns * windows.Dimension;
        double spare = 1 - (1 / Math.E) - ((width + 1.0) / windows.Count);
        return spare <= 0 ? int.MaxValue : (int)Math.Max(1, windows.Count * Math.Pow(spare / RareShortfall, 2));
    }

    private static Need For(SeriesProfile series, Diagnosis diagnosis, bool correctsExcess)
    {
        // The rule sees only what stands out from the noise, so there is a floor that grows with n.
        (double n, Tuning tuning) = (series.Count, diagnosis.Tuning);
        double floor = Math.Min(Math.Sqrt(n / diagnosis.Statistic.Windows.EachRepresents), n / tuning.AmpleBlocks);

        // On a cyclic series the rule's terms cancel, but a block must still span the dependence that is plain to see.
        double wanted = tuning.LengthFactor * Math.Max(series.Rule.Circular, series.Rule.SignificantLags);
        double capped = Math.Min(wanted, n / tuning.LeastBlocks);

        // Where blocks overstate the variance, the interval takes the excess off, and longer blocks would only widen it.
        bool isOverstated = correctsExcess && series.Autoregression.Ratio(lag => Math.Max(0, 1 - (lag / Math.Max(2, capped)))) < 1;
        double plain = isOverstated ? Math.Min(capped, floor) : capped;
        return new(
            Math.Max(plain, floor),
            isOverstated ? plain : wanted,
            $"{series.Rule}; the longer of: twice that, capped, {plain:0.00}, floor {floor:0.00}"
        );
    }

    private static SeriesProfile[] WithDistances(SeriesProfile series) => [series, new(Array.ConvertAll(series.Values, Math.Abs))];

    /// <param name="Length">The length to use.</param>
    /// <param name="Wanted">The length that plain dependence calls for, however short the series.</param>
    /// <param name="Working">The steps, for a report.</param>
    private sealed record Need(double Length, double Wanted, FormattableString Working);
}
