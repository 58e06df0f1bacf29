namespace StatGen;

/// <summary>How each column of the data changes over time. An output hears only of the columns that it depends on.</summary>
internal sealed class ColumnWarnings(Diagnosis diagnosis, ResamplePlan plan)
{
    /// <summary>The share of a series that a warm-up may take.</summary>
    private const double MostWarmUp = 0.2;

    /// <summary>An influence that is worth a smaller share of independent values may hang on any slow column.</summary>
    private const double SlowShare = 0.1;

    /// <summary>The size of a product has about twice this correlation with the square of one factor.</summary>
    private const double PlainCorrelation = 0.25;

    private readonly Warning[]?[] _found = new Warning[diagnosis.Statistic.Windows.Series.Columns][];

    private WindowSet Windows => diagnosis.Statistic.Windows;

    /// <param name="output">The output's position.</param>
    /// <param name="influence">Its own; null where it has none.</param>
    public IEnumerable<Warning> For(int output, SeriesProfile? influence)
    {
        SeriesProfile[] columns = diagnosis.Columns(plan.Period);
        for (int column = 0; column < columns.Length; column++)
        {
            Warning[] found = _found[column] ??= Find(column, columns[column]) is { } one ? [one] : [];
            if (found is [var warning] && (influence is null || columns.Length == 1 || DependsOn(output, influence, columns[column])))
            {
                // Only an interval that rests on an influence allows for a change of the spread.
                yield return influence is not null && warning.Kind == WarningKind.Shift ? warning.AsNote() : warning;
            }
        }
    }

    /// <summary>
    /// Whether the influence follows the column, grows with its distance from its mean as a product does, or is slow itself.
    /// </summary>
    private bool DependsOn(int output, SeriesProfile influence, SeriesProfile column) =>
        diagnosis.Sources(output, plan.Period).Any(source => source.Series == column)
        || Reductions.Dot(new SeriesProfile(Array.ConvertAll(influence.Values, Math.Abs)).Values, column.Curve)
            > PlainCorrelation * column.Count
        || influence.IndependentValues < SlowShare * influence.Count;

    private Warning? Find(int column, SeriesProfile profile)
    {
        Phrase subject = SeriesWarnings.Subject(Windows.Series, column);
        if (plan.Repeats is { } runs)
        {
            return RunWarnings.OfColumn(subject, profile, runs.Within.Strata, Windows);
        }

        if (WarmUp.Length(profile.Values, MostWarmUp) is > 0 and var length)
        {
            return new(
                WarningKind.WarmUp,
                $"{subject} starts unlike the rest, as in a warm-up. It settles at {new RowMention(Windows.RowOf(length))}. "
                    + $"The estimate includes that start.",
                "Leave out the rows before that one."
            );
        }

        Warning? ofShape = SeriesWarnings.Of(Windows.Column(column), subject, DataWarnings.HarmOfATrend);
        return ofShape?.Kind == WarningKind.NotStationary && profile.MayLackALevel
            ? ofShape
            : DriftWarnings.OfSpread(profile, Windows.RowOf).FirstOrDefault();
    }
}
