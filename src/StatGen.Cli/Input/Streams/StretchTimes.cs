namespace StatGen.Cli;

/// <summary>Chooses and checks the rows of a stream by their times, a stretch at a time.</summary>
internal sealed class StretchTimes(ColumnList columns, int[] chosen, ReadSettings settings)
{
    private readonly StretchLog _findings = new();
    private ReadSettings _settings = settings;
    private bool _hasReadTimes;

    /// <summary>The rows that the flags keep, and their timeline if it can be told.</summary>
    public (Row[] Rows, Timeline? Time) Read(Row[] stretch)
    {
        var log = new ReadLog();
        (IEnumerable<Row> kept, RowTimes? times) = TimeFilter.Apply(stretch, columns, _settings, log, mayLeaveNone: true);
        Row[] rows = [.. kept];
        if (times is null)
        {
            return (rows, null);
        }

        // Whether the day comes first is settled by the first stretch that shows it.
        _settings = _settings with { DateOrder = _settings.DateOrder ?? times.ShownOrder };
        string where = $"in lines {stretch[0].Line} to {stretch[^1].Line}";
        try
        {
            Timeline? time = new TimeChecks(times, rows, columns, _settings, log).Run(chosen, groups: null);
            if (_hasReadTimes && times.AreUnreadable && rows.Length > 0)
            {
                log.Warn($"Many cells of {Words.Quote(columns.Time!.Name)} are no dates, so the order of the rows was not checked there.");
            }

            _hasReadTimes |= !times.AreUnreadable;
            _findings.Add(log, where);
            return (rows, time);
        }
        catch (Failure failure)
        {
            throw new Failure(failure.Code, $"{Words.Capital(where)}: {failure.Message}");
        }
    }

    public void Report(ReadLog log) => _findings.Report(log);
}
