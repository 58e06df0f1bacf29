namespace StatGen.Reports;

/// <summary>What a report is about, beside the result: the level, the data where it is known, and a title if one was given.</summary>
internal sealed record Subject(double Level, IReadOnlyList<Observed> Columns, string? Title = null)
{
    public static Subject Of(ReportOptions options)
    {
        Series? series = options.Series;
        Timeline? time = options.Dates is { } dates ? TimelineOf(dates, series, nameof(options)) : null;
        IEnumerable<Observed> columns = Enumerable
            .Range(0, series?.Columns ?? 0)
            .Select(column => new Observed(
                series!.Columns == 1 ? "the series" : $"column {column}",
                series.Column(column).ToArray(),
                time
            ));
        return new(Guard.Level(options.Level), [.. columns], options.Title);
    }

    private static Timeline TimelineOf(IReadOnlyList<DateTime> dates, Series? series, string argument)
    {
        if (dates.Count != series?.Rows)
        {
            string found = series is null ? "no Series" : $"a Series of {series.Rows} rows";
            throw new ArgumentException(
                $"Dates needs one date for each row of Series, but there are {dates.Count} dates and {found}.",
                argument
            );
        }

        int early = Enumerable.Range(1, dates.Count - 1).FirstOrDefault(row => dates[row] < dates[row - 1]);
        return early == 0
            ? new Timeline("date", [.. dates.Select(Timeline.TimeOf)], TimeGrain.Day)
            : throw new ArgumentException($"Dates must have the oldest first, but date {early} is before the one ahead of it.", argument);
    }
}
