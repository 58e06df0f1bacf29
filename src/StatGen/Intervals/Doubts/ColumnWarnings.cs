using System.Numerics.Tensors;

namespace StatGen;

/// <summary>How each column of the data changes over time. An output hears only of the columns that it depends on.</summary>
internal sealed class ColumnWarnings(Diagnosis diagnosis, ResamplePlan plan)
{
    /// <summary>The share of one series, and that of each repeated run, which a warm-up may take.</summary>
    private const double MostOfASeries = 0.2;
    private const double MostOfARun = 0.35;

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
        if (plan.Repeats is { Within.Strata: var runs })
        {
            // What the runs have in common cannot show in their differences.
            double[] common = new double[runs.Min(run => run.Count)];
            foreach (Stratum run in runs)
            {
                TensorPrimitives.Add<double>(common, profile.Values.AsSpan(run.First, common.Length), common);
            }

            return OfWarmUp(subject, common, [.. runs.Select(run => run.First)])
                ?? OfTrend($"{subject}, in its runs alike,", common, new(common));
        }

        return OfWarmUp(subject, profile.Values, [0])
            ?? OfTrend(subject, Windows.Column(column), profile)
            ?? DriftWarnings.OfSpread(profile, Windows.RowOf).FirstOrDefault();
    }

    private static Warning? OfTrend(Phrase subject, ReadOnlySpan<double> values, SeriesProfile profile) =>
        SeriesWarnings.Of(values, subject, DataWarnings.HarmOfATrend) is { Kind: WarningKind.NotStationary } warning
        && profile.MayLackALevel
            ? warning
            : null;

    /// <param name="subject">The column's name.</param>
    /// <param name="values">Its values, or their sum over the runs.</param>
    /// <param name="starts">The first window of each run.</param>
    private Warning? OfWarmUp(Phrase subject, double[] values, int[] starts)
    {
        int length = WarmUp.Length(values, starts.Length == 1 ? MostOfASeries : MostOfARun);
        if (length == 0)
        {
            return null;
        }

        int[] rows = Array.ConvertAll(starts, start => Windows.RowOf(start + length));
        Phrase where = starts.Length == 1 ? (Phrase)$"It settles at" : $"Each run settles after {length} window(s), the first at";
        return new(
            WarningKind.WarmUp,
            $"{subject} starts unlike the rest, as in a warm-up. {where} {new RowMention(rows[0])}. The estimate includes that start.",
            starts.Length == 1 ? "Leave out the rows before that one." : "Leave out so many rows at the start of each run."
        )
        {
            Rows = rows,
        };
    }
}
