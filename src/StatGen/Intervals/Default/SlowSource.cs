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
    public const double PlainSlope = 0.35;

    /// <param name="influence">An output's.</param>
    /// <param name="columns">Those of the data.</param>
    /// <param name="groupSize">The neighbours that share one value of the influence.</param>
    public static SlowSource[] Of(SeriesProfile influence, SeriesProfile[] columns, int groupSize)
    {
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
            ReadOnlySpan<double> values = InGroups(influence.Values, groupSize);
            ReadOnlySpan<double> scores = InGroups(series.Scores, groupSize);
            if (series != influence && !MoveTogether(values, scores) && !influence.IsSameAs(series))
            {
                return null;
            }

            LevelResponse response = series.Responses;
            using var each = new Scratch<double>(series.Count);
            each.Span.Clear();
            response.AddTo(each.Span, 1);
            ReadOnlySpan<double> responses = InGroups(each.Span, groupSize);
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
            if (shares[i] != 0)
            {
                sources[i].Series.Responses.AddTo(shift, shares[i] / total / sources[i].Slope);
            }
        }

        return shift;
    }

    /// <summary>
    /// How far the mean of the standardised influence rises with the variance of a column's scores; 0 where it does not plainly do so.
    /// </summary>
    public static double Curvature(SeriesProfile influence, SeriesProfile column, int groupSize)
    {
        using var each = new Scratch<double>(column.Count);
        column.WriteSquaredScores(each.Span);
        ReadOnlySpan<double> values = InGroups(influence.Values, groupSize);
        ReadOnlySpan<double> squares = InGroups(each.Span, groupSize);
        return MoveTogether(values, squares) ? Reductions.Dot(values, squares) / Reductions.Dot(squares, squares) : 0;
    }

    /// <summary>Changes from one value to the next are compared, since any two slow series seem related in their levels.</summary>
    private static bool MoveTogether(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        (double aa, double ab, double bb) = Reductions.ProductsOfChanges(a, b);
        return ab * ab * a.Length > DataWarnings.Plain * DataWarnings.Plain * aa * bb;
    }

    private static ReadOnlySpan<double> InGroups(ReadOnlySpan<double> values, int size)
    {
        if (size == 1)
        {
            return values;
        }

        double[] sums = new double[((values.Length - 1) / size) + 1];
        for (int group = 0, first = 0; group < sums.Length; group++, first += size)
        {
            sums[group] = Reductions.Sum(values.Slice(first, Math.Min(size, values.Length - first)));
        }

        return sums;
    }
}
