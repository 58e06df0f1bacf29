using StatGen.Robust;

namespace StatGen.Models;

/// <summary>Finds the rows of an autoregression whose lags are no outliers. Values are deviations from the median.</summary>
internal static class LagGuard
{
    private const double MostMads = 3;

    /// <summary>A robust fit to fewer rows than this for each coefficient is worse than one without the guard.</summary>
    private const int LeastRowsACoefficient = 5;

    /// <summary>How far from the median a lag may lie. There is no limit without the guard, or where most values are equal.</summary>
    /// <param name="x">A series in time order.</param>
    /// <param name="method">The fit.</param>
    public static double Limit(ReadOnlySpan<double> x, ArMethod method) =>
        method == ArMethod.Robust ? Math.Max(UsualLimit(x), OwnPeaks.Height(x, UsualLimit(x))) : double.PositiveInfinity;

    /// <summary>The limit of a series that has no <see cref="OwnPeaks"/>. The order of the values does not matter.</summary>
    public static double UsualLimit(ReadOnlySpan<double> x) =>
        RobustScale.Mad(x) is > 0 and var mad ? MostMads * mad : double.PositiveInfinity;

    /// <summary>Sets to 0 the weight of each row, from row lags on, that has a lag beyond the limit.</summary>
    public static void Apply(ReadOnlySpan<double> x, double median, double limit, int lags, Span<double> weights)
    {
        for (int t = 0; t < x.Length - 1; t++)
        {
            if (Math.Abs(x[t] - median) > limit)
            {
                weights[Math.Max(0, t + 1 - lags)..Math.Min(t + 1, weights.Length)].Clear();
            }
        }
    }

    /// <summary>The rows that pass in every column, counted from row lags; null where too few do.</summary>
    public static int[]? KeptRows(Series series, double[] medians, int lags, ArMethod method)
    {
        double[] weights = new double[series.Rows - lags];
        Array.Fill(weights, 1);
        for (int column = 0; column < series.Columns; column++)
        {
            Apply(series.Column(column), medians[column], Limit(series.Column(column), method), lags, weights);
        }

        int[] kept = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] > 0)];
        return kept.Length == weights.Length || kept.Length >= LeastRowsACoefficient * ((lags * series.Columns) + 1) ? kept : null;
    }
}
