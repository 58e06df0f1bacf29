namespace StatGen.Cli;

/// <summary>
/// Reads a table once, a few thousand rows at a time, with the checks of <see cref="DataFile"/>. Each stretch but the first starts with the
/// last row of the one before, so that no step from a row to the next goes unseen.
/// </summary>
internal sealed class StretchReader(string name, TextTable table, int[] chosen, ReadSettings settings, ReadLog log)
{
    private const int MostRows = 2048;
    private const int MostLetters = 1 << 20;

    private readonly ColumnList _columns = table.Columns;
    private readonly ColumnParser[] _parsers = [.. chosen.Select(column => new ColumnParser(table, column, settings, MostRows))];
    private readonly ValueChecks[] _checks = [.. chosen.Select(column => new ValueChecks(table.Columns, column, settings))];
    private readonly StretchTimes _times = new(table.Columns, chosen, settings);
    private readonly StretchGaps _gaps = new(settings);
    private (Row Row, double[] Values)? _carried;
    private (Row? Last, Row? BeforeLast) _end;

    /// <summary>Each stretch without its gaps, and how many of its rows were in the one before: 1 or 0.</summary>
    public IEnumerable<(DataSet Data, int Repeated)> Read()
    {
        IEnumerable<Row> rows = _columns.Conditions is [] ? table.Rows : RowFilter.ApplyOnce(InStretches(table.Rows), _columns, log);
        foreach (Row[] stretch in InStretches(rows))
        {
            yield return Read(stretch);
        }

        ValueChecks.RefuseSummary(_end.Last, _end.BeforeLast, _columns);
        Array.ForEach(_parsers, parser => parser.Report(log));
        _times.Report(log);
        Array.ForEach(_checks, checks => checks.Report(log));
        if (!_gaps.HasWholeRows)
        {
            throw !_gaps.HasRows && TimeFilter.IsAsked(settings)
                ? Failure.BadData($"No row is left by {TimeFilter.FlagsOf(settings)}.")
                : Gaps.NoWholeRow(name, chosen.Select(_columns.Name));
        }

        _gaps.Report(log);
    }

    private static IEnumerable<Row[]> InStretches(IEnumerable<Row> rows)
    {
        List<Row> stretch = [];
        int letters = 0;
        foreach (Row row in rows)
        {
            if (stretch.Count == MostRows || letters > MostLetters)
            {
                yield return [.. stretch];
                stretch.Clear();
                letters = 0;
            }

            stretch.Add(row);
            letters += row.Text.Length;
        }

        if (stretch.Count > 0)
        {
            yield return [.. stretch];
        }
    }

    private (DataSet Data, int Repeated) Read(Row[] stretch)
    {
        (Row[] rows, Timeline? time) = _times.Read(_carried is { } last ? [last.Row, .. stretch] : stretch);
        int repeated = rows.Length > 0 && ReferenceEquals(rows[0], _carried?.Row) ? 1 : 0;
        foreach (Row row in rows.AsSpan(repeated))
        {
            foreach (ColumnParser parser in _parsers)
            {
                parser.Add(row);
            }

            _end = (row, _end.Last);
        }

        int[] lines = Array.ConvertAll(rows, row => row.Line);
        DataColumn[] parsed = [.. Enumerable.Range(0, chosen.Length).Select(position => TakeColumn(position, lines, repeated))];
        DataFile.RefuseGaps(_columns, chosen, _parsers, settings, count: () => "The series has a gap there. ");
        DataSet data = _gaps.Drop(new DataSet(name, parsed, lines, time, log), repeated);
        if (data.Rows > 0)
        {
            _carried = (rows[Array.LastIndexOf(lines, data.Lines[^1])], [.. data.Columns.Select(column => column.Values[^1])]);
        }

        return (data, repeated);
    }

    private DataColumn TakeColumn(int position, int[] lines, int repeated)
    {
        double[] values = _parsers[position].Take(log);
        _checks[position].Add(values, lines.AsSpan(repeated));
        return new(_columns.Name(chosen[position]), repeated == 0 ? values : [_carried!.Value.Values[position], .. values]);
    }
}
