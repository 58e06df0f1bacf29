namespace StatGen;

/// <summary>
/// Blocks of length l estimate a variance as a triangular window of l lags does, so the best length is the best width of that window.
/// With autocorrelations r, and sums over the lags k of both signs, the rule starts from l = n and takes four steps of
/// l = (6 n sum (w(k / M) k r(k))^2 / sum r(k)^2)^(1/3), where M = l / n^(4/21) and w is the split cosine. That suits the whole spectrum.
/// The last step suits frequency 0: l = (3 n G^2 / (2 g^2))^(1/3), with G = sum w(k / M) |k| r(k), and g = sum r(k) under Tukey and
/// Hanning's window of the same M.
/// </summary>
internal static class BuhlmannKunschRule
{
    private const int PilotSteps = 4;
    private const double NarrowingPower = 4.0 / 21;

    /// <summary>The split cosine is 1 up to this share of its width.</summary>
    private const double FlatShare = 0.8;

    public static BlockLengthChoice Choose(BoundStatistic statistic)
    {
        int n = BlockLengthChoice.RequireEnough(statistic.Windows.Count);
        (double Length, FormattableString Working)[] rules = [.. statistic.DependenceSeries().Select(Measure)];
        return new("Bühlmann-Künsch", rules.Max(rule => rule.Length), n, rules.Select(rule => rule.Working));
    }

    private static (double Length, FormattableString Working) Measure(double[] series)
    {
        int n = series.Length;
        double[] correlations = new double[n];
        SampleAutocovariance.FillCorrelations(series, correlations);
        if (double.IsNaN(correlations[0]))
        {
            return (0, $"the series does not vary; length {0}");
        }

        double squares = (2 * Reductions.Dot(correlations, correlations)) - 1,
            narrowing = Math.Pow(n, NarrowingPower),
            pilot = n;
        for (int step = 0; step < PilotSteps; step++)
        {
            double slopes = OverLags(pilot / narrowing, (lag, place) => Math.Pow(SplitCosine(place) * lag * correlations[lag], 2));
            pilot = Math.Cbrt(6.0 * n * slopes / squares);
        }

        double width = pilot / narrowing,
            weighted = OverLags(width, (lag, place) => SplitCosine(place) * lag * correlations[lag]),
            longRun = 1 + OverLags(width, (lag, place) => TukeyHanning(place) * correlations[lag]);
        double length = weighted == 0 ? 0 : Math.Cbrt(1.5 * n * Math.Pow(weighted / longRun, 2));
        return (
            length,
            $"the pilot length {pilot:0.00} gives M = {width:0.00}, G = {weighted:G4} and g = {longRun:G4}; length {length:0.00}"
        );

        // The lags of both signs but 0, each with its place in the window from 0 to 1.
        double OverLags(double window, Func<int, double, double> term) =>
            2 * Enumerable.Range(1, (int)Math.Min(window, n - 1)).Sum(lag => term(lag, lag / window));
    }

    private static double TukeyHanning(double place) => (1 + double.CosPi(place)) / 2;

    private static double SplitCosine(double place) => TukeyHanning(Math.Max(0, place - FlatShare) / (1 - FlatShare));
}
