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

    /// <summary>A table of plain text, whose layout is found from its head.</summary>
    public DataFile(TableSource source) => (_name, _settings, _table) = (source.Name, source.Settings, TextTable.Of(source, _log));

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
        (IEnumerable<Row> rows, RowTimes? times) = TimeFilter.Apply(_isPart ? _table.Rows : Rows, Columns, _settings, _log);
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
            var checks = new ValueChecks(Columns, columns[position], _settings);
            checks.Add(parsed[position].Values, lines);
            checks.Report(_log);
        }

        RefuseGaps(Columns, columns, parsers, _settings, () => CountOfGaps(data));
        return Gaps.Settle(_settings.Reverse ? data.Select([.. Enumerable.Range(0, data.Rows).Reverse()]) : data, _settings, _log);
    }

    /// <inheritdoc cref="StretchReader.Read()"/>
    public IEnumerable<(DataSet Data, int Repeated)> ReadStretches(int[] columns)
    {
        Columns.Admit(columns, _log);
        return new StretchReader(_name, _table, columns, _settings, _log).Read();
    }

    /// <summary>Stops at the first gap that a parser has met, unless --gaps is given.</summary>
    public static void RefuseGaps(ColumnList columns, int[] chosen, ColumnParser[] parsers, ReadSettings settings, Func<string> count)
    {
        int position = Array.FindIndex(parsers, parser => parser.FirstGap is not null);
        if (position < 0 || settings.Gaps is not null)
        {
            return;
        }

        Row first = parsers[position].FirstGap!;
        string cell = first[chosen[position]];
        string content = cell == "" ? "is empty" : $"holds {Words.Quote(cell)}";
        throw Failure.BadData($"{columns.Place(first.Line, chosen[position])} {content}. {count()}{Gaps.Advice(settings)}");
    }

    private static string CountOfGaps(DataSet data)
    {
        int gaps = Enumerable.Range(0, data.Rows).Count(data.IsGap);
        return $"There {(gaps == 1 ? "is a gap" : "are gaps")} in {gaps:N0} of the {Words.Count(data.Rows, "row")}. ";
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

        ValueChecks.RefuseSummary(last, beforeLast, Columns);
        return ([.. lines], Columns.Group is null ? null : [.. groups], [.. groupNumbers.Keys]);
    }
}
