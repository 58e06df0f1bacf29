namespace StatGen.Cli;

/// <summary>The rows below the header. Each is data or an error: none that holds a number is dropped in silence.</summary>
internal sealed class TableBody(RowReader reader, Layout layout, Header header, ColumnList columns, ReadSettings settings)
{
    private const int MostStreamedBlanks = 100_000;

    private readonly int _leastCells = layout.Delimiter == Delimiter.Space ? columns.Count : columns.Measured.LastOrDefault() + 1;

    public IEnumerable<Row> Rows(ReadLog log)
    {
        WarnOfTitle(log);
        TellOfComment(log);
        Row? last = null;
        string? firstRemark = null;
        List<Row> blanks = [];
        bool hasWarnedOfBlanks = false;
        using IEnumerator<Row> rows = reader.Read(layout.Delimiter).Where(row => row.Line > header.Line && !row.IsComment).GetEnumerator();
        while (rows.MoveNext())
        {
            Row row = rows.Current;
            if (row.IsBlank)
            {
                // A blank line may set the header off from the data, but an empty cell there is a gap.
                if ((last is not null || row.Cells.Length > 0) && !settings.SkipBlankLines)
                {
                    Hold(row, blanks);
                }

                continue;
            }

            bool isWords = layout.IsWords(row) && !row.Cells.Any(settings.MissingCodes.Contains);
            if (last is null && (row.IsRule || (isWords && layout.ValueColumns > 1)))
            {
                log.Note($"line {row.Line} is a further heading");
                blanks.Clear();
                continue;
            }

            if (isWords && !IsFaultyCell(row, last))
            {
                new Interruption(rows, layout, header, columns.Time, last).EndTable(log);
                yield break;
            }

            if (blanks.Count > 0)
            {
                foreach (Row gap in GapsAmong(blanks, log, ref hasWarnedOfBlanks))
                {
                    yield return gap;
                }

                blanks.Clear();
            }

            if (RemarkIn(row) is { } remark)
            {
                firstRemark ??= $"{Words.Quote(remark)} at line {row.Line}";
                log.Note($"words after the last column passed over, such as {firstRemark}");
            }
            else
            {
                CheckWidth(row);
            }

            last = row;
            yield return row;
        }

        // Blank lines at the end are spacing, but pandas and R write "" for a gap in a single column.
        blanks = blanks[..(blanks.FindLastIndex(blank => blank.StartsQuoted && columns.Count == 1) + 1)];
        foreach (Row gap in GapsAmong(blanks, log, ref hasWarnedOfBlanks))
        {
            yield return gap;
        }
    }

    /// <summary>Blank lines wait for the next row of data, which shows that they are not the end.</summary>
    private void Hold(Row blank, List<Row> blanks)
    {
        blanks.Add(blank);
        if (settings.IsStreamed && blanks.Count > MostStreamedBlanks)
        {
            throw Failure.BadData(
                $"More than {MostStreamedBlanks:N0} lines from line {blanks[0].Line} on are blank, which is too many for --stream to hold. "
                    + "--skip-blank passes over them."
            );
        }
    }

    /// <summary>Where only one column has values, a word in it is more likely one bad cell than the start of something else.</summary>
    private bool IsFaultyCell(Row row, Row? last)
    {
        bool isSetOff = last is not null && row.Line > last.Line + 1;
        return layout.ValueColumns == 1 && row.Cells.Length >= _leastCells && !isSetOff && !row.Cells.SequenceEqual(header.Names);
    }

    private void WarnOfTitle(ReadLog log)
    {
        if (!header.IsPresent && layout.Above.LastOrDefault(row => !row.IsBlank && !row.IsComment && row.Line <= header.Line) is { } title)
        {
            log.Warn(
                $"Line {title.Line} ({Words.Quote(title.Text.Trim())}) does not name the {Words.Count(columns.Count, "column")}, "
                    + $"so it was taken for a title. --skip {title.Line} says so."
            );
        }
    }

    /// <summary>A comment of as many words as there are columns may be their names, or prose.</summary>
    private void TellOfComment(ReadLog log)
    {
        if (settings.HeaderLine is not null || Array.Find(layout.Above, row => row.Line == header.Line) is not { IsComment: true } comment)
        {
            return;
        }

        string text = Words.Quote(comment.Text.Trim());
        if (header.IsPresent && layout.Above.Any(row => row.Line > comment.Line && row.IsBlank))
        {
            log.Warn(
                $"The names of the columns were taken from the comment on line {comment.Line} ({text}), which may be only a title. "
                    + $"--header {comment.Line} says that they are right. Otherwise add --no-header, and give the columns by number."
            );
        }
        else if (header.IsPresent)
        {
            log.Note($"the names of the columns come from the comment on line {comment.Line} ({text})");
        }
    }

    /// <summary>Words such as "Provisional" after the last column. No cell has moved if each column of values still has one.</summary>
    private string? RemarkIn(Row row)
    {
        if (row.Cells.Length <= columns.Count || row.Width <= columns.Count || columns.Count < 2 || !layout.FillsValues(row, columns.Count))
        {
            return null;
        }

        string[] extra = row.Cells[columns.Count..row.Width];
        bool areWords = extra[0].Count(char.IsLetter) > 3 && !extra.Any(cell => cell.Any(char.IsDigit) || NumberText.IsMissing(cell));
        return areWords && !extra[0].EndsWith("illion", StringComparison.OrdinalIgnoreCase) ? string.Join(' ', extra) : null;
    }

    /// <summary>A spreadsheet saves a gap in a single column as a blank line, and a gap in every column as bare delimiters.</summary>
    private Row[] GapsAmong(List<Row> blanks, ReadLog log, ref bool hasWarned)
    {
        Row[] gaps = [.. blanks.Where(blank => columns.Count == 1 || (blank.Cells.Length > 1 && columns.Time is null))];
        if (gaps.Length == 0 || settings.Gaps is not null)
        {
            return gaps;
        }

        if (columns.Count == 1)
        {
            throw Failure.BadData(
                $"{columns.Place(gaps[0].Line, 0)} is blank, which in a file of one column may be a gap in the series. "
                    + $"Add --skip-blank if no value is missing. Otherwise: {Gaps.Advice(settings)}"
            );
        }

        if (!hasWarned)
        {
            log.Warn(
                $"Line {gaps[0].Line} has only empty cells. Such lines were taken for spacing and not for gaps in the series. "
                    + $"--skip-blank says so."
            );
            hasWarned = true;
        }

        return [];
    }

    /// <summary>Where a row has a cell too many or too few, its numbers may stand in the wrong columns.</summary>
    private void CheckWidth(Row row)
    {
        if (row.Cells.Length > columns.Count && row.Width > columns.Count)
        {
            bool areAllLonger = layout.Kinds.Length == columns.Count + 1 && !ColumnNames.IsTimeLike(header.Names[0]);
            throw Failure.BadData(
                $"Line {row.Line} has {row.Width} cells, but the table has {Words.Count(columns.Count, "column")}. "
                    + $"A cell that holds the delimiter ({Words.Flag(layout.Delimiter)}) needs quotes round it."
                    + (areAllLonger ? " If each line starts with a name for its row, as R writes them, add --row-names." : "")
            );
        }

        if (row.Cells.Length < _leastCells)
        {
            throw Failure.BadData(
                $"{columns.Place(row.Line, row.Cells.Length)} is missing: the line ends after {Words.Quote(row.Cells[^1])}. "
                    + $"Mend it{columns.OrSkip(row.Line)}."
            );
        }
    }
}
