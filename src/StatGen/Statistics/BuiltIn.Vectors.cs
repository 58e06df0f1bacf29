namespace StatGen;

public static partial class BuiltIn
{
    /// <summary>
    /// Several quantiles of R's default type 7, which share one sort. Each is named as <see cref="Quantile"/> names it, such as
    /// <c>Quantile(0.99)</c>.
    /// </summary>
    /// <param name="probabilities">One or more, each from 0 to 1.</param>
    /// <exception cref="ArgumentException">There are none, or one is out of range or repeats another.</exception>
    public static VectorStatistic Quantiles(params IEnumerable<double> probabilities)
    {
        ArgumentNullException.ThrowIfNull(probabilities);
        double[] given = [.. probabilities.Take(Limits.MaxOutputs + 1).Select(p => Guard.Probability(p, nameof(probabilities)))];
        if (given.Length == 0 || given.Length > Limits.MaxOutputs || given.Distinct().Count() < given.Length)
        {
            throw Guard.Error(nameof(probabilities), $"probabilities must hold from 1 to {Limits.MaxOutputs} values, and none twice.");
        }

        return Named(Vectors.QuantilesStatistic(given), nameof(Quantiles), [.. given.Select(p => Quantile(p).Name)]);
    }

    /// <summary>
    /// Pearson's correlation of the first of two columns at t + lag with the second at t, as in R's <c>ccf</c>. So a peak at a negative lag
    /// says that the first column leads. The outputs run from -maxLag to maxLag, and are named <c>Lag-1</c>, <c>Lag0</c>, <c>Lag1</c> and
    /// so on. Each takes N - maxLag pairs, so R's values differ by O(maxLag / N).
    /// </summary>
    /// <param name="maxLag">The last lag on each side, from 0.</param>
    public static VectorStatistic CrossCorrelogram(int maxLag)
    {
        Guard.InRange(maxLag, 0, (Limits.MaxOutputs - 1) / 2);
        string[] names = [.. Enumerable.Range(-maxLag, (2 * maxLag) + 1).Select(lag => Invariant.Text($"Lag{lag}"))];
        return Named(Vectors.CrossCorrelogramStatistic.WithDimension(maxLag + 1), Invariant.Text($"CrossCorrelogram({maxLag})"), names);
    }

    /// <summary>
    /// Pearson's correlation of each pair of columns, row by row above the diagonal: <c>Correlation(0, 1)</c>, <c>Correlation(0, 2)</c>
    /// and so on.
    /// </summary>
    /// <param name="columns">The columns of the series, from 2.</param>
    public static VectorStatistic Correlations(int columns)
    {
        Guard.InRange(columns, 2, (int)((1 + Math.Sqrt(1 + (8.0 * Limits.MaxOutputs))) / 2));
        string[] names =
        [
            .. from first in Enumerable.Range(0, columns)
            from second in Enumerable.Range(first + 1, columns - first - 1)
            select Invariant.Text($"Correlation({first}, {second})"),
        ];
        return Named(Vectors.CorrelationsStatistic(columns).WithColumns(columns), Invariant.Text($"Correlations({columns})"), names);
    }

    /// <summary>One output of <see cref="CrossCorrelogram"/> by itself.</summary>
    internal static Statistic CrossCorrelation(int lag, int maxLag) =>
        Named(Vectors.CrossCorrelationStatistic(lag).WithDimension(maxLag + 1), nameof(CrossCorrelation), lag);

    private static VectorStatistic Named(VectorStatistic statistic, string name, string[] outputs) =>
        new(
            statistic.WithOutputs(outputs.Length).WithOutputNames(outputs).Definition with
            {
                Name = name,
                IsBuiltIn = true,
                HasFixedOutputs = true,
            }
        );

    private static partial class Vectors
    {
        [Statistic]
        internal static void Quantiles(Empirical f, Span<double> result, double[] probabilities)
        {
            for (int output = 0; output < result.Length; output++)
            {
                result[output] = f.Quantile(x => x[0], probabilities[output]);
            }
        }

        [Statistic(Columns = 2)]
        internal static double CrossCorrelation(Empirical f, int lag)
        {
            int first = Math.Max(lag, 0),
                second = Math.Max(-lag, 0);
            return f.Correlation(x => x[first, 0], x => x[second, 1]);
        }

        [Statistic(Columns = 2)]
        internal static void CrossCorrelogram(Empirical f, Span<double> result)
        {
            for (int output = 0; output < result.Length; output++)
            {
                result[output] = CrossCorrelation(f, output - (result.Length / 2));
            }
        }

        [Statistic]
        internal static void Correlations(Empirical f, Span<double> result, int columns)
        {
            for (int first = 0, output = 0; first < columns; first++)
            {
                for (int second = first + 1; second < columns; second++)
                {
                    result[output++] = f.Correlation(x => x[0, first], x => x[0, second]);
                }
            }
        }
    }
}
