using System.Numerics.Tensors;

namespace StatGen;

/// <summary>
/// A series whose level carries an output with it. What moves more slowly than a block, as long memory and the level of a run do, moves
/// a statistic mostly by its part that is linear in the normal scores of the data. A quantile's influence shows little of that, and the
/// column that it follows shows it plainly.
/// </summary>
/// <param name="Series">The influence itself, a column of the data, or a column's sizes.</param>
/// <param name="Slope">How far the influence's mean moves with that of the scores, in standard deviations of each.</param>
/// <param name="IsVolatility">Whether it is the size of an uncorrelated column, as the volatility of returns is.</param>
internal sealed record SlowSource(SeriesProfile Series, double Slope, bool IsVolatility = false)
{
    /// <summary>
    /// An influence with this slope on a column, as a 5% quantile's has, takes its memory from there. Its own would be a worse witness.
    /// </summary>
    private const double PlainSlope = 0.35;

    /// <param name="influence">An output's.</param>
    /// <param name="columns">Those of the data.</param>
    /// <param name="groupSize">The neighbours that share one value of the influence.</param>
    public static SlowSource[] Of(SeriesProfile influence, SeriesProfile[] columns, int groupSize)
    {
        double[] values = InGroups(influence.Values, groupSize);
        SlowSource?[] levels = [.. columns.Select(column => Of(column))];
        bool isExplained = levels.Any(level =>
            level is not null && (Math.Abs(level.Slope) > PlainSlope || influence.IsSameAs(level.Series))
        );
        IEnumerable<SlowSource?> sources =
        [
            .. levels,
            .. columns.Select(column => column.Volatility is { } sizes ? Of(sizes, isVolatility: true) : null),
            isExplained ? null : Of(influence),
        ];
        return [.. sources.OfType<SlowSource>().Where(source => source.Slope != 0 && double.IsFinite(source.Slope))];

        SlowSource? Of(SeriesProfile series, bool isVolatility = false)
        {
            double[] scores = InGroups(series.Scores, groupSize);
            if (series != influence && !influence.IsSameAs(series) && !MoveTogether(values, scores))
            {
                return null;
            }

            double[] responses = InGroups(series.Responses, groupSize);
            return new(series, Reductions.Dot(values, responses) / Reductions.Dot(scores, responses), isVolatility);
        }
    }

    /// <summary>
    /// The logarithms of weights that move the mean of the standardised influence by 1, to first order, by moving the level of each source
    /// for its share. Null where no source has one.
    /// </summary>
    public static double[]? Shift(SlowSource[] sources, double[] shares)
    {
        double total = shares.Sum();
        if (!(total > 0))
        {
            return null;
        }

        double[] shift = new double[sources[0].Series.Count];
        for (int i = 0; i < sources.Length; i++)
        {
            TensorPrimitives.MultiplyAdd<double>(sources[i].Series.Responses, shares[i] / total / sources[i].Slope, shift, shift);
        }

        return shift;
    }

    /// <summary>
    /// How far the mean of the standardised influence rises with the variance of a column's scores; 0 where it does not plainly do so.
    /// </summary>
    public static double Curvature(SeriesProfile influence, SeriesProfile column, int groupSize)
    {
        (double[] values, double[] squares) = (InGroups(influence.Values, groupSize), InGroups(column.SquaredScores, groupSize));
        return MoveTogether(values, squares) ? Reductions.Dot(values, squares) / Reductions.Dot(squares, squares) : 0;
    }

    /// <summary>Changes from one value to the next are compared, since any two slow series seem related in their levels.</summary>
    private static bool MoveTogether(double[] a, double[] b) =>
        Math.Pow(ProductOfChanges(a, b), 2) * a.Length > Math.Pow(DataWarnings.Plain, 2) * ProductOfChanges(a, a) * ProductOfChanges(b, b);

    private static double ProductOfChanges(ReadOnlySpan<double> a, ReadOnlySpan<double> b) =>
        (2 * Reductions.Dot(a, b)) - (a[0] * b[0]) - (a[^1] * b[^1]) - Reductions.Dot(a[1..], b) - Reductions.Dot(b[1..], a);

    private static double[] InGroups(double[] values, int size) =>
        size == 1 ? values : [.. values.Chunk(size).Select(group => group.Sum())];
}
