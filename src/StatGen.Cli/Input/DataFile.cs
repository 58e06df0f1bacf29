using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>A table in a file. It is gone through once for its times and once for its values, so that no cell is kept as text.</summary>
internal sealed partial class DataFile
{
    public const int MaxRows = 10_000_000;

    private readonly string _name;
    private readonly ReadSettings _settings;
    private readonly TextTable _table;
    private readonly ReadLog _log = new();
    private readonly bool _isPart;

    public DataFile(InputFile file, ReadSettings settings)
    {
        TableSource source = Unpacker.Open(file, settings, _log);
        (_name, _settings, _table) = (source.Name, source.Settings, TextTable.Of(source, _log));
    }

    public ColumnList Columns => _table.Columns;

    public string Name => _name;

    public ReadLog Log => _log;

    /// <summary>The rows that --where keeps, for a table that holds more than one series.</summary>
    public IEnumerable<Row> Rows => RowFilter.Apply(_table.Rows, Columns, _log);

    /// <summary>The numbers of one column in some of the <see cref="Rows"/>. A gap is NaN.</summary>
    public double[] Parse(int column, Row[] rows)
    {
        var parser = new ColumnParser(_table, column, _settings, rows.Length);
        Array.ForEach(rows, parser.Add);
        return parser.Finish(_log);
    }

    public DataSet Read(int[] columns)
    {
        Columns.Admit(columns, _log);
        (IEnumerable<Row> rows, RowTimes? times) = ChooseRows();
        ColumnParser[] parsers = [.. columns.Select(column => new ColumnParser(_table, column, _settings, times?.Count ?? 0))];
        (int[] lines, int[]? groups, string[] labels) = Parse(rows, parsers);
        DataColumn[] parsed = [.. columns.Zip(parsers, (column, parser) => new DataColumn(Columns.Name(column), parser.Finish(_log)))];
        Timeline? timeline = times is null ? null : new TimeChecks(times, rows, Columns, _settings, _log).Run(columns, groups);
        var data = new DataSet(_name, parsed, lines, timeline, _log)
        {
            Groups = groups,
            GroupLabels = labels,
            LineWord = Columns.LineWord,
        };

        for (int position = 0; position < columns.Length; position++)
        {
            int column = columns[position];
            MissingCodes.Check(parsed[position].Values, row => Columns.Place(lines[row], column), _settings, _log);
            WarnOfSum(parsed[position], lines);
        }

        RefuseGaps(data, columns, parsers);
        return Gaps.Settle(_settings.Reverse ? data.Select([.. Enumerable.Range(0, data.Rows).Reverse()]) : data, _settings, _log);
    }

    private (IEnumerable<Row> Rows, RowTimes? Times) ChooseRows()
    {
        IEnumerable<Row> rows = _isPart ? _table.Rows : RowFilter.Apply(_table.Rows, Columns, _log);
        RowTimes? times = Columns.Time is { } time ? RowTimes.Read(time, rows, _settings.DateOrder) : null;
        if (TimeFilter.IsAsked(_settings))
        {
            Keep(TimeFilter.Kept(times, rows, Columns, _settings));
        }

        if (times is not null && TimeFilter.PartsOfYears(times, rows, Columns.Time!, _log) is { } parts)
        {
            Keep(parts);
        }

        return (rows, times);

        void Keep(bool[] kept) => (rows, times) = (rows.Where((_, row) => kept[row]), times!.Where(kept));
    }

    /// <summary>Gives each row to the parsers, and returns its line and the number of its cluster, and the label of each number.</summary>
    private (int[] Lines, int[]? Groups, string[] Labels) Parse(IEnumerable<Row> rows, ColumnParser[] parsers)
    {
        List<int> lines = [];
        List<int> groups = [];
        OrderedDictionary<string, int> groupNumbers = [];
        (Row? last, Row? beforeLast) = (null, null);
        foreach (Row row in rows)
        {
            lines.Add(row.Line);
            InputFile.CheckRows(_name, lines.Count);
            foreach (ColumnParser parser in parsers)
            {
                parser.Add(row);
            }

            if (Columns.Group is { } group)
            {
                string label =
                    row[group] != "" || row.IsBlank
                        ? row[group]
                        : throw Failure.BadData($"{Columns.Place(row.Line, group)} is empty, but each row needs its cluster.");
                groupNumbers.TryAdd(label, groupNumbers.Count);
                groups.Add(groupNumbers[label]);
            }

            (beforeLast, last) = (last, row);
        }

        if (
            last?.Cells.Index().FirstOrDefault(cell => Total().IsMatch(cell.Item) && cell.Item != beforeLast?[cell.Index]).Item is { } total
        )
        {
            throw Failure.BadData(
                $"{Words.Capital(Columns.LineWord)} {last.Line} looks like a summary ({Words.Quote(total)}) and not an observation. "
                    + $"Change that label{Columns.OrSkip(last.Line)}."
            );
        }

        return ([.. lines], Columns.Group is null ? null : [.. groups], [.. groupNumbers.Keys]);
    }

    private void WarnOfSum(DataColumn column, int[] lines)
    {
        double[] values = column.Values;
        bool isLongEnough = values.Count(value => value != 0) > 5;
        if (isLongEnough && values[^1] != 0 && Math.Abs(values.SkipLast(1).Sum() - values[^1]) <= 1e-9 * Math.Abs(values[^1]))
        {
            _log.Warn(
                $"The last value of {Words.Quote(column.Name)} is the sum of the others. "
                    + $"If {Columns.LineWord} {lines[^1]} is a total, take it out of the file{Columns.OrSkip(lines[^1])}."
            );
        }
    }

    private void RefuseGaps(DataSet data, int[] columns, ColumnParser[] parsers)
    {
        int position = Array.FindIndex(parsers, parser => parser.FirstGap is not null);
        if (position < 0 || _settings.Gaps is not null)
        {
            return;
        }

        Row first = parsers[position].FirstGap!;
        string cell = first[columns[position]];
        string content = cell == "" ? "is empty" : $"holds {Words.Quote(cell)}";
        int gaps = Enumerable.Range(0, data.Rows).Count(data.IsGap);
        throw Failure.BadData(
            $"{Columns.Place(first.Line, columns[position])} {content}. "
                + $"There {(gaps == 1 ? "is a gap" : "are gaps")} in {gaps:N0} of the {Words.Count(data.Rows, "row")}. "
                + Gaps.Advice(_settings)
        );
    }

    [GeneratedRegex(
        @"^(?:(?:grand |sub)?totals?|sum|mean|average|summe|gesamt|mittelwert|somme|moyenne|totale|totaal):?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Total();
}
