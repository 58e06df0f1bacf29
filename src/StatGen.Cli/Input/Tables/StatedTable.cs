namespace StatGen.Cli;

/// <summary>A table whose format states its columns. No delimiter, header or type is searched for, and every row is data.</summary>
internal static class StatedTable
{
    public static TextTable Of(TableSource source, StatedColumn[] stated)
    {
        ReadSettings settings = source.Settings;
        IEnumerable<Row> lines = new RowReader(source.Text, _ => false).Read(Delimiter.Tab);
        IEnumerable<Row> placed = source.Places is { } places
            ? lines.Select(row => row with { Line = places[row.Line - 1] })
            : lines.Skip(1);
        IEnumerable<Row> rows = placed.Where(row => !settings.Skips(row.Line));
        if (!rows.Any())
        {
            throw Failure.BadData($"{source.Name} has no rows.");
        }

        var header = new Header([.. stated.Select(column => column.Name)], 0, IsPresent: true)
        {
            Stated = stated,
            LineWord = source.LineWord,
            HasRowNames = settings.HasRowNames,
        };
        var layout = Layout.Of(rows, stated, settings);
        var columns = new ColumnList(header, layout, settings, () => rows);

        // Where the dates show what is missing, a row with nothing in it is no gap.
        bool skipsBlanks = settings.SkipBlankLines || columns.Time is { Form: not TimeForm.Number };
        return new(layout, columns, skipsBlanks ? rows.Where(row => !row.IsBlank) : rows);
    }
}
