namespace StatGen.Cli;

/// <summary>The columns of a table, and its rows of data, which are read anew on each pass. A stream has one pass.</summary>
internal sealed record TextTable(Layout Layout, ColumnList Columns, IEnumerable<Row> Rows)
{
    public static TextTable Of(TableSource source, ReadLog log)
    {
        ReadSettings settings = source.Settings;
        if (source.Columns is { } stated && !settings.Reshapes)
        {
            return StatedTable.Of(source, stated);
        }

        InputFile.CheckRows(source.Name, LineReader.Count(source.Text.Span.TrimEnd(" \t\r\n"u8)));

        var reader = new RowReader(source.Text, settings.Skips);
        Layout layout = DelimiterChoice.Choose(source.Name, reader, settings);
        if (settings.IsTransposed)
        {
            return new TransposedTable(source, reader, layout, log).Read();
        }

        Header header = new HeaderChoice(layout, reader, settings).Find();
        if (!header.IsPresent && layout.Body is [{ Width: > 2 } only])
        {
            throw Failure.BadData($"{source.Name} has all its numbers on line {only.Line}. Add --transpose to read them as one series.");
        }

        var columns = new ColumnList(header, layout, settings, () => reader.Read(layout.Delimiter));
        var whole = new RowReader(source.Text, settings.Skips) { Rest = source.Rest };
        return new(layout, columns, new TableBody(whole, layout, header, columns, settings).Rows(log));
    }
}
