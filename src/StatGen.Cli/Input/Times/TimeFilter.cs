namespace StatGen.Cli;

/// <summary>Keeps the rows that --from, --to and --frequency ask for.</summary>
internal static class TimeFilter
{
    public static bool IsAsked(ReadSettings settings) => settings is not { From: null, To: null, Frequency: null };

    public static string FlagsOf(ReadSettings settings)
    {
        string frequency = settings.Frequency is { } chosen ? $"--frequency {Words.Flag(chosen)}" : "";
        return string.Join(' ', ((string[])[$"{settings.From}", $"{settings.To}", frequency]).Where(flag => flag != ""));
    }

    /// <summary>The rows that are kept, with their times if the table has any. Only of a part of a file may none be left.</summary>
    public static (IEnumerable<Row> Rows, RowTimes? Times) Apply(
        IEnumerable<Row> rows,
        ColumnList columns,
        ReadSettings settings,
        ReadLog log,
        bool mayLeaveNone = false
    )
    {
        RowTimes? times = columns.Time is { } time ? RowTimes.Read(time, rows, settings.DateOrder) : null;
        if (IsAsked(settings))
        {
            Keep(Kept(times, rows, columns, settings, mayLeaveNone));
        }

        if (times is not null && PartsOfYears(times, rows, columns.Time!, log) is { } parts)
        {
            Keep(parts);
        }

        return (rows, times);

        void Keep(bool[] kept) => (rows, times) = (rows.Where((_, row) => kept[row]), times!.Where(kept));
    }

    private static bool[] Kept(RowTimes? times, IEnumerable<Row> rows, ColumnList columns, ReadSettings settings, bool mayLeaveNone)
    {
        string flags = FlagsOf(settings);
        if (times is null || columns.Time is not { } column)
        {
            throw Failure.BadUsage($"{flags} needs dates, and no column of them was found. Name it with --dates.");
        }

        if (times.IsInDoubt)
        {
            throw Failure.BadData(
                $"The dates in {Words.Quote(column.Name)}, such as {Words.Quote(column.Text(rows.Last()))}, "
                    + $"could have the day or the month first. "
                    + "Add --date-order day-first or --date-order month-first."
            );
        }

        if (Array.FindIndex(times.Order, double.IsNaN) is >= 0 and var unread)
        {
            Row row = rows.ElementAt(unread);
            throw Failure.BadData(
                $"{columns.Place(row.Line, column.Columns[0])} holds {Words.Quote(column.Text(row))}, which is no date, "
                    + $"so {flags} cannot place it. "
                    + $"Mend it{columns.OrSkip(row.Line)}."
            );
        }

        Func<Moment, int> toFirst = settings.From?.Comparison(column) ?? (_ => 0);
        Func<Moment, int> toLast = settings.To?.Comparison(column) ?? (_ => 0);
        bool[] kept = Array.ConvertAll(times.Moments, moment => toFirst(moment) >= 0 && toLast(moment) <= 0 && IsOfFrequency(moment));
        return kept.Contains(true) || kept.Length == 0 || mayLeaveNone
            ? kept
            : throw Failure.BadData(
                $"No row is left by {flags}. "
                    + $"{Words.Quote(column.Name)} runs from {TextOf(times.Order.Min())} to {TextOf(times.Order.Max())}."
            );

        bool IsOfFrequency(Moment moment) => settings.Frequency is null || moment.Grain == (TimeGrain)settings.Frequency;

        string TextOf(double time) => Words.Quote(column.Text(rows.ElementAt(Array.IndexOf(times.Order, time))));
    }

    /// <summary>Which rows are no figure for a whole year among those for its parts; null if there are not both kinds.</summary>
    private static bool[]? PartsOfYears(RowTimes times, IEnumerable<Row> rows, TimeColumn column, ReadLog log)
    {
        int first = Array.FindIndex(times.Moments, moment => moment.IsYearFigure);
        if (first < 0 || times.GrainCounts.Length == 1)
        {
            return null;
        }

        log.Note(
            $"{Words.Count(times.Moments.Count(moment => moment.IsYearFigure), "row")} for a whole year left out, "
                + $"such as {Words.Quote(column.Text(rows.ElementAt(first)))}; --frequency yearly reads those"
        );
        return Array.ConvertAll(times.Moments, moment => !moment.IsYearFigure);
    }
}
