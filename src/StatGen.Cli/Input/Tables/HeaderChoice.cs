using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>Finds the line that names the columns. A wrong one would give a name to the wrong numbers, so in doubt it asks.</summary>
internal sealed partial class HeaderChoice(Layout layout, RowReader reader, ReadSettings settings)
{
    private int Columns => layout.Kinds.Length;

    public Header Find()
    {
        if (settings.HeaderLine == ReadSettings.NoHeader)
        {
            return Absent(0);
        }

        if (settings.HeaderLine is { } line)
        {
            Row? given = reader.Read(layout.Delimiter).FirstOrDefault(row => row.Line == line && !row.IsBlank);
            return Of(Respaced(given ?? throw Failure.BadUsage($"--header is {line}, but that line is blank or skipped.")));
        }

        Row[] candidates = Candidates();
        Row? times = layout.Above.Concat(layout.Body.Take(1)).FirstOrDefault(row => !row.IsComment && PeriodRun.Of(row).Length > 2);
        if (times is not null && !candidates.Any(row => row.Width >= Columns - 1))
        {
            throw Failure.BadData(
                $"Line {times.Line} ({times.Quoted}) could be the column names, and they are times. "
                    + $"Add --transpose if each series runs along a row, "
                    + $"--header {times.Line} if it runs down a column, or --no-header if that line is data."
            );
        }

        if (candidates.Length > 0)
        {
            return Of(Choose(candidates));
        }

        // A row of both text and numbers is a header such as "year,2019,2020", or data with a fault. So is the ",0,1" of pandas.
        Row? mixed = Array.Find(layout.Above, row => !row.IsComment && row.Width >= Columns && layout.HasValues(row))
            ?? layout.Body.Take(1).FirstOrDefault(first => first.Cells is ["", "0", ..] || IsRunOfYears(first));
        return mixed is null
            ? Absent(layout.Above.LastOrDefault(row => !row.IsBlank)?.Line ?? 0)
            : throw Failure.BadData(
                $"Line {mixed.Line} ({mixed.Quoted}) could be the column names or a row of data. "
                    + $"Add --header {mixed.Line} for names, --no-header for data, or --skip {mixed.Line} for neither."
            );
    }

    private static bool IsRunOfYears(Row row) =>
        row.Cells.Select(cell => NumberText.Parse(cell, DecimalMark.Point)).OfType<double>().ToArray()
            is [>= 1800 and <= 2100, _, ..] numbers
        && numbers.Index().All(number => number.Item == numbers[0] + number.Index);

    private Header Absent(int line) =>
        new([.. layout.Kinds.Select(_ => "")], line, IsPresent: false) { HasRowNames = settings.HasRowNames };

    private Header Of(Row row)
    {
        bool lacksFirstName = row.Cells.Length < Columns && (settings.HasRowNames || NamesAllButRows(row));
        string[] names = lacksFirstName ? ["", .. row.Cells] : Completed(row);
        int count = Math.Min(names.Length, Math.Max(Columns, row.Width));
        return new Header(names[..count], row.Line, IsPresent: true) { HasRowNames = lacksFirstName || settings.HasRowNames };
    }

    /// <summary>
    /// R's write.table gives its column of row names no name. Decimal commas also make a cell too many, as in "year,x" over "2001,1,5", so
    /// the row names must show themselves by their quotes or by counting from 1.
    /// </summary>
    private bool NamesAllButRows(Row row)
    {
        if (row.Cells.Length != Columns - 1 || Columns < 2)
        {
            return false;
        }

        bool areNumbered = layout.Counts(0) && layout.Body[0][0] == "1";
        bool areQuoted =
            row.StartsQuoted
            && layout.Body.All(each => each.StartsQuoted)
            && layout.Body.DistinctBy(each => each[0]).Count() == layout.Body.Length;
        bool namesFirstColumn = ColumnNames.IsTimeLike(row[0]) && layout.Kinds[1] != CellKind.Date && !layout.IsMonotone(1);
        return (areNumbered && areQuoted) || ((areNumbered || areQuoted) && !namesFirstColumn);
    }

    /// <summary>
    /// The names, with what further headings add. A second one tells equal names apart, as "Close AAA" from "Close BBB". pandas puts the
    /// name of the dates on a line of its own.
    /// </summary>
    private string[] Completed(Row row)
    {
        string[] names = [.. row.Cells];
        Row[] below = [.. reader.Read(layout.Delimiter).SkipWhile(each => each.Line <= row.Line).Take(2).TakeWhile(layout.IsWords)];
        bool haveTwins = names.Where(name => name != "").CountBy(name => name).Any(name => name.Value > 1);
        if (haveTwins && below is [var second, ..] && second.Width == row.Width)
        {
            names = [.. names.Select((name, column) => $"{name} {second[column]}".Trim())];
        }

        if (below is [.., { Width: 1, Cells.Length: > 1 } last] && layout.Kinds[0] == CellKind.Date)
        {
            names[0] = last[0];
        }

        return names;
    }

    /// <summary>
    /// Any line of prose splits into words, and some will have as many as there are columns. So a comment, or a line that is split at
    /// spaces,
    /// counts only if no line of another width stands between it and the data.
    /// </summary>
    private Row[] Candidates()
    {
        Row[] above = [.. layout.Above.Where(row => !row.IsBlank && !row.IsRule).Select(Respaced)];
        Row[] plain = Array.FindAll(above, row => !row.IsComment);
        IEnumerable<Row> comments = above.Reverse().TakeWhile(row => row.IsComment && Fits(row) && !Sentence().IsMatch(row.Text));
        IEnumerable<Row> others =
            layout.Delimiter == Delimiter.Space ? plain.Reverse().TakeWhile(Fits) : plain.Where(row => row.Width >= Math.Min(2, Columns));
        return [.. comments.Concat(others).Where(row => !layout.HasValues(row)).OrderBy(row => row.Line)];
    }

    private bool Fits(Row row) => row.Width == Columns || (row.Width == Columns - 1 && (settings.HasRowNames || NamesAllButRows(row)));

    /// <summary>Names that hold spaces are set off by wider ones.</summary>
    private Row Respaced(Row row)
    {
        string[] names = WideSpace().Split(row.Text.Trim());
        return layout.Delimiter == Delimiter.Space && row.Width > Columns && names.Length == Columns ? row with { Cells = names } : row;
    }

    /// <summary>
    /// The fullest row. Of two in a row, the second may be units or faulty data, so only a name that was asked for decides.
    /// </summary>
    private Row Choose(Row[] candidates)
    {
        int widest = Math.Min(Columns, candidates.Max(row => row.Width));
        Row[] full = Array.FindAll(candidates, row => row.Width >= widest);
        if (
            (Array.FindLast(full, row => IsAskedFor(row.Cells)) ?? full.Take(5).FirstOrDefault(row => IsAskedFor(Completed(row)))) is
            { } named
        )
        {
            return Array.Find(candidates, row => row.Cells.SequenceEqual(named.Cells))!;
        }

        Row best = candidates.MaxBy(row => (!row.IsComment, Math.Min(row.Filled, Columns), row.Line))!;
        Row? rival = Array.Find(candidates, row => row.Line == best.Line - 1 && !row.IsComment && row.Filled >= best.Filled);
        return rival is null
            ? best
            : throw Failure.BadData(
                $"Line {rival.Line} ({Words.Quote(rival[rival.Width - 1])}) and line {best.Line} "
                    + $"({Words.Quote(best[best.Width - 1])}) could each be the column names. "
                    + $"Add --header {best.Line} if the first is a title, --skip {best.Line} if the second holds units, "
                    + $"or mend the second if it is data."
            );

        bool IsAskedFor(string[] names) => settings.WantedNames.Any(wanted => names.Any(name => Header.Match(name, wanted)));
    }

    [GeneratedRegex(@"[ \t]{2,}|\t")]
    private static partial Regex WideSpace();

    // A capital and then plain words, or several words and a full stop, or a word that no column is called.
    [GeneratedRegex(
        @"^ *(?:\p{Lu}\p{Ll}+(?: \p{Ll}+)+|[^ ]+(?: [^ ]+){2,}[.:]"
            + @"|(?=(?:[^ ]+ )+?(?:the|of|by|for|from|and|with|are|is) )[^ ]+(?: [^ ]+)*) *$"
    )]
    private static partial Regex Sentence();
}
