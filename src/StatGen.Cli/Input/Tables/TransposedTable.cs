namespace StatGen.Cli;

/// <summary>A file whose series run along its rows, turned so that they are columns. The times come last.</summary>
internal sealed class TransposedTable(TableSource source, RowReader reader, Layout layout, ReadLog log)
{
    private const int MostSeries = 10_000;

    private readonly ReadSettings _settings = source.Settings;

    public TextTable Read()
    {
        Row? names = FindNames();
        IEnumerable<Row> rows = reader.Read(layout.Delimiter).Where(row => row.Line > (names?.Line ?? 0) && !row.IsComment && !row.IsBlank);
        if (names is not null && PeriodRun.FirstMonth(names.Cells) is { } january)
        {
            return Unrolled(january);
        }

        int[] times = names is null ? [] : PeriodRun.Of(names);
        int width = names?.Width ?? layout.Kinds.Length;
        int[] values =
            times.Length > 0
                ? times
                : [.. Enumerable.Range(0, width).SkipWhile(column => layout.Kinds.ElementAtOrDefault(column) == CellKind.Text)];
        int[] labels = [.. Enumerable.Range(0, width).Except(values)];
        var fileHeader = new Header(
            [.. Enumerable.Range(0, width).Select(column => names?[column] ?? "")],
            names?.Line ?? 0,
            names is not null
        );
        var fileColumns = new ColumnList(fileHeader, layout, new() { Conditions = _settings.Conditions }, () => []);
        Row[] series = Choose(
            RowFilter.Apply(rows, fileColumns, log).Where(row => values.Any(column => row[column] != "")),
            labels,
            fileColumns
        );
        if (Array.Find(series, row => row.Width > width) is { } wide)
        {
            throw Failure.BadData(
                $"Line {wide.Line} has {wide.Width} cells, but the table has {width}. "
                    + $"A cell that holds the delimiter needs quotes round it."
            );
        }

        int naming = labels.FirstOrDefault(column => series.DistinctBy(row => row[column]).Count() == series.Length, -1);
        string[] seriesNames = [.. series.Select(row => AskedLabel(row, labels) ?? (naming < 0 ? $"line {row.Line}" : row[naming]))];
        var header = new Header([.. seriesNames, "date"], 0, IsPresent: true)
        {
            SeriesLines = [.. series.Select(row => row.Line), fileHeader.Line],
        };
        return Table(header, values.Select(column => new Row(column + 1, [.. series.Select(row => row[column]), TimeAt(column)])));

        string TimeAt(int column) => times.Length > 0 ? PeriodRun.Bare(names![column]) : "";
    }

    private Row? FindNames()
    {
        if (_settings.HeaderLine is { } line)
        {
            return reader.Read(layout.Delimiter).FirstOrDefault(row => row.Line == line);
        }

        return layout.Above.Concat(layout.Body.Take(1)).FirstOrDefault(row => PeriodRun.Of(row).Length > 0 && !row.IsComment)
            ?? layout.Above.LastOrDefault(row => row.Width >= layout.Kinds.Length && !row.IsComment && !layout.HasValues(row));
    }

    /// <summary>The rows that were asked for by a label, or else all.</summary>
    private Row[] Choose(IEnumerable<Row> rows, int[] labels, ColumnList columns)
    {
        bool areNamed = _settings.WantedNames.Count > 0 && rows.Any(row => AskedLabel(row, labels) is not null);
        bool areCounted = _settings.WantedNames.Any(name =>
            int.TryParse(name, out _) && !rows.Any(row => labels.Any(column => row[column] == name))
        );
        Row[] series = [.. rows.Where(row => !areNamed || areCounted || AskedLabel(row, labels) is not null).Take(MostSeries + 1)];
        if (series.Length > MostSeries)
        {
            throw Failure.BadUsage(
                $"{source.Name} has more than {MostSeries:N0} series. Name one by its label with --column, or narrow them with --where."
            );
        }

        if (series.GroupBy(row => AskedLabel(row, labels)).FirstOrDefault(alike => alike.Key is not null && alike.Count() > 1) is { } twins)
        {
            int differing = labels.FirstOrDefault(column => twins.DistinctBy(row => row[column]).Count() > 1, -1);
            string advice =
                differing < 0
                    ? "Leave the others out with --skip"
                    : $"Choose one, as with {new Condition(columns.Handle(differing), twins.First()[differing])}";
            throw Failure.BadUsage(
                $"{Words.Quote(twins.Key!)} is on lines {Words.List(twins.Select(row => $"{row.Line}"), most: 5)}. {advice}."
            );
        }

        return series;
    }

    private string? AskedLabel(Row row, int[] labels) =>
        labels.Select(column => row[column]).FirstOrDefault(label => _settings.WantedNames.Any(name => Header.Match(label, name)));

    /// <summary>A row for each year and a column for each month make one series.</summary>
    private TextTable Unrolled(int january)
    {
        Header names = new HeaderChoice(layout, reader, _settings).Find();
        var columns = new ColumnList(names, layout, _settings with { TimeColumn = null }, () => []);
        int year = columns.Time?.Columns[0] ?? january - 1;
        var body = new TableBody(reader, layout, names, columns, _settings);
        var header = new Header(["value", "date"], 0, IsPresent: true);
        return Table(header, RowFilter.Apply(body.Rows(log), columns, log).SelectMany(Months));

        IEnumerable<Row> Months(Row row) =>
            Enumerable.Range(0, 12).Select(month => new Row(row.Line, [row[january + month], $"{row[year]}-{month + 1:00}"]));
    }

    private TextTable Table(Header header, IEnumerable<Row> rows)
    {
        ReadSettings settings = _settings with { HeaderLine = null, Conditions = [] };
        Layout turned = Layout.Of(rows, layout.Delimiter, settings)
            ?? throw Failure.BadData($"{source.Name} has no numbers along the chosen rows.");
        return new(turned, new ColumnList(header, turned, settings, () => []), rows);
    }
}
