namespace StatGen.Models;

/// <summary>
/// Where gaps part all neighbours, as when every other row is missing, the data cannot tell a smooth series from one that zigzags between
/// its observations. Both have the same likelihood, but their forecasts of the next row differ widely.
/// </summary>
internal static class UnseenLags
{
    /// <summary>So few pairs of rows say next to nothing of their lag.</summary>
    private const int MostPairs = 3;

    /// <summary>The shortest distance at which more than a few pairs of observed rows follow each other; 1 where there is none.</summary>
    public static int ShortestSeen(double[] values)
    {
        int[] rows = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];
        IEnumerable<int> distances = rows.Skip(1).Zip(rows, (later, earlier) => later - earlier);
        return distances.CountBy(distance => distance).Where(pairs => pairs.Value > MostPairs).Min(pairs => (int?)pairs.Key) ?? 1;
    }

    /// <summary>Whether a model has neighbours differ more than the rows do that lie this far apart.</summary>
    public static bool Zigzags(ArimaCoefficients coefficients, ArimaOrders orders, int shortestSeen)
    {
        const double Slack = 1 + 1e-9;
        int lag = Math.Min(shortestSeen, Math.Max(2, orders.LongestLag));
        double[] gamma = new double[lag + 1];
        if (shortestSeen == 1 || orders.D > 1 || !coefficients.TryAutocovariances(gamma))
        {
            return false;
        }

        // The variances of the change over one row and over the lag.
        (double near, double far) =
            orders.D == 0
                ? (2 * (gamma[0] - gamma[1]), 2 * (gamma[0] - gamma[lag]))
                : (gamma[0], Enumerable.Range(1 - lag, (2 * lag) - 1).Sum(k => (lag - Math.Abs(k)) * gamma[Math.Abs(k)]));
        return near > Slack * far;
    }

    public static Warning? Of(ArimaData data) =>
        data.ShortestSeenLag == 1
            ? null
            : new(
                WarningKind.Gaps,
                $"The gaps leave lag 1 unseen: nearly all observed rows are {data.ShortestSeenLag} or more apart. So the data does not "
                    + $"show what the series does between them, and the forecasts of such rows rest on the model's form alone.",
                Remedy.Special("If the gaps are regular, leave them out and forecast the rows that remain.")
            );
}
