namespace StatGen.Cli;

/// <summary>Keeps the rows that --from, --to and --frequency ask for.</summary>
internal static class TimeFilter
{
    public static bool IsAsked(ReadSettings settings) => settings is not { From: null, To: null, Frequency: null };

    public static bool[] Kept(RowTimes? times, IEnumerable<Row> rows, ColumnList columns, ReadSettings settings)
    {
        string frequency = settings.Frequency is { } chosen ? $"--frequency {Words.Flag(chosen)}" : "";
        string flags = string.Join(' ', ((string[])[$"{settings.From}", $"{settings.To}", frequency]).Where(flag => flag != ""));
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

        if (Array.FindIndex(times.Times, double.IsNaN) is >= 0 and var unread)
        {
            Row row = rows.ElementAt(unread);
            throw Failure.BadData(
                $"{columns.Place(row.Line, column.Columns[0])} holds {Words.Quote(column.Text(row))}, which is no date, "
                    + $"so {flags} cannot place it. "
                    + $"Mend it{columns.OrSkip(row.Line)}."
            );
        }

        double first = settings.From?.Span(column).First ?? double.NegativeInfinity;
        double last = settings.To?.Span(column).Last ?? double.PositiveInfinity;
        bool[] kept = [.. times.Times.Select((time, row) => time >= first && time <= last && IsOfFrequency(row))];
        return kept.Contains(true) || kept.Length == 0
            ? kept
            : throw Failure.BadData(
                $"No row is left by {flags}. "
                    + $"{Words.Quote(column.Name)} runs from {TextOf(times.Times.Min())} to {TextOf(times.Times.Max())}."
            );

        bool IsOfFrequency(int row) => settings.Frequency is null || times.Grains[row] == (int)settings.Frequency;

        string TextOf(double time) => Words.Quote(column.Text(rows.ElementAt(Array.IndexOf(times.Times, time))));
    }
}
