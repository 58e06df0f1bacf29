namespace StatGen.Cli;

/// <summary>The names of the columns, which may be empty, and the last line before the data.</summary>
internal sealed record Header(string[] Names, int Line, bool IsPresent)
{
    public static Header Find(Layout layout, RowReader reader, ReadSettings settings)
    {
        if (settings.HeaderLine == ReadSettings.NoHeader)
        {
            return Absent(layout, 0);
        }

        if (settings.HeaderLine is { } line)
        {
            return Of(
                layout,
                reader.Read(layout.Delimiter).FirstOrDefault(row => row.Line == line && !row.IsBlank)
                    ?? throw Failure.BadUsage($"--header is {line}, but that line is blank or skipped.")
            );
        }

        Row[] candidates = Array.FindAll(layout.Above, row => CouldBeNames(layout, row));
        if (candidates.Length > 0)
        {
            return Of(layout, Choose(candidates, layout, settings.WantedNames));
        }

        // A row of both text and numbers is a header such as "year,2019,2020", or data with a fault. So is the ",0,1" of pandas.
        Row? mixed = Array.Find(layout.Above, row => !row.IsComment && row.Width >= layout.Kinds.Length && layout.HasValues(row))
            ?? layout.Body.Take(1).FirstOrDefault(first => first.Cells is ["", "0", ..] || IsRunOfYears(first));
        return mixed is null
            ? Absent(layout, layout.Above.LastOrDefault(row => !row.IsBlank)?.Line ?? 0)
            : throw Failure.BadData(
                $"Line {mixed.Line} ({Words.Quote(string.Join(", ", mixed.Cells))}) could be the column names or a row of data. "
                    + $"Add --header {mixed.Line} for names, --no-header for data, or --skip {mixed.Line} for neither."
            );
    }

    /// <summary>Whether two names differ only in letter case and spacing.</summary>
    public static bool Match(string name, string other) => Simplify(name).Equals(Simplify(other), StringComparison.OrdinalIgnoreCase);

    private static string Simplify(string name) => string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static Header Absent(Layout layout, int line) => new([.. layout.Kinds.Select(_ => "")], line, IsPresent: false);

    private static Header Of(Layout layout, Row row)
    {
        int columns = layout.Kinds.Length;

        // R's write.table gives its column of row numbers no name.
        string[] names = row.Cells.Length == columns - 1 && layout.Counts(0) && layout.Body[0][0] == "1" ? ["", .. row.Cells] : row.Cells;
        return new Header(names[..Math.Min(names.Length, Math.Max(columns, row.Width))], row.Line, IsPresent: true);
    }

    private static bool IsRunOfYears(Row row) =>
        row.Cells.Select(cell => NumberText.Parse(cell, DecimalMark.Point)).OfType<double>().ToArray()
            is [>= 1800 and <= 2100, _, ..] numbers
        && numbers.Index().All(number => number.Item == numbers[0] + number.Index);

    private static bool CouldBeNames(Layout layout, Row row)
    {
        int columns = layout.Kinds.Length;
        bool fits =
            row.IsComment || layout.Delimiter == Delimiter.Space
                ? row.Width == columns || (row.Width == columns - 1 && layout.Counts(0) && layout.Body[0][0] == "1")
                : row.Width >= Math.Min(2, columns);
        return fits && !row.IsBlank && !layout.HasValues(row);
    }

    /// <summary>
    /// The fullest row. Of two in a row, the second may be units or faulty data, so only a name that was asked for decides.
    /// </summary>
    private static Row Choose(Row[] candidates, Layout layout, IReadOnlyList<string> wanted)
    {
        if (Array.FindLast(candidates, row => wanted.Any(name => row.Cells.Any(cell => Match(cell, name)))) is { } named)
        {
            return Array.Find(candidates, row => row.Cells.SequenceEqual(named.Cells))!;
        }

        Row best = candidates.MaxBy(row => (!row.IsComment, Math.Min(row.Filled, layout.Kinds.Length), row.Line))!;
        Row? rival = Array.Find(candidates, row => row.Line == best.Line - 1 && !row.IsComment && row.Filled >= best.Filled);
        return rival is null
            ? best
            : throw Failure.BadData(
                $"Line {rival.Line} ({Words.Quote(rival[rival.Width - 1])}) and line {best.Line} "
                    + $"({Words.Quote(best[best.Width - 1])}) could each be the column names. "
                    + $"Add --header {best.Line} if the first is a title, --skip {best.Line} if the second holds units, "
                    + $"or mend the second if it is data."
            );
    }
}
