namespace StatGen;

/// <summary>The length that a scheme gets when it is left out. Its constants come from the simulations of docs/coverage.md.</summary>
internal static class DefaultBlockLength
{
    /// <summary>An interval loses more from a variance that is too small than from one that is noisy.</summary>
    private const double Stretch = 2;

    /// <summary>With fewer blocks, a studentized interval grows much wider than it need be.</summary>
    private const double BlocksUnderPositiveDependence = 5;
    private const double BlocksUnderNegativeDependence = 12;

    public static BlockLengthChoice Choose(BoundStatistic statistic, int period = 1)
    {
        int n = statistic.Windows.Count;
        IEnumerable<double[]> governing = statistic.DependenceSeries().Select(series => Seasons.Remove(series, period));
        if (statistic.Smoothness == Smoothness.Opaque)
        {
            // Nothing is known of what the statistic depends on, so its blocks must keep clusters of large values too.
            governing = governing.SelectMany(series => (double[][])[series, Distances(series)]);
        }

        (double Length, double Wanted, FormattableString Working)[] rules =
        [
            .. governing.Select(series => For(series, statistic.Smoothness)),
        ];

        // The rules see only autocorrelation that stands out from the noise, so there is a floor that grows with n.
        double floor = Math.Min(Math.Cbrt(n), n / BlockLengthChoice.LeastBlocks);
        return new(
            "Default",
            rules.Select(rule => rule.Length).Append(floor).Max(),
            n,
            [.. rules.Select(rule => rule.Working), $"at least n^(1/3) = {floor:0.00}"]
        )
        {
            Wanted = rules.Select(rule => rule.Wanted).DefaultIfEmpty().Max(),
        };
    }

    private static (double Length, double Wanted, FormattableString Working) For(double[] series, Smoothness smoothness)
    {
        var rule = new PolitisWhiteLength(series);
        double n = series.Length;

        // On a cyclic series the rule's terms cancel, but a block must still span the dependence that is plain to see.
        double wanted = Stretch * Math.Max(rule.Circular, rule.SignificantLags),
            length = Math.Min(wanted, n / BlocksUnderPositiveDependence);

        // Where blocks overstate the variance, a studentized interval takes the excess off, and longer ones would only widen it.
        if (smoothness == Smoothness.Differentiable && new BlockBias(series).Ratio(lag => Math.Max(0, 1 - (lag / Math.Max(2, length)))) < 1)
        {
            length = Math.Min(wanted, Math.Min(n / BlocksUnderNegativeDependence, Math.Sqrt(n)));
            return (length, length, $"{rule}; twice that, but as blocks overstate this variance at most n / 12 and sqrt(n): {length:0.00}");
        }

        return (length, wanted, $"{rule}; twice that length, at most n / 5: {length:0.00}");
    }

    private static double[] Distances(double[] series)
    {
        double mean = Reductions.Mean(series);
        return Array.ConvertAll(series, value => Math.Abs(value - mean));
    }
}
