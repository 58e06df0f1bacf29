namespace StatGen.Cli;

/// <summary>
/// Lines of words among the data: notes at the end, the names again after a page break, or the start of another table. Skipping just
/// those lines would join two tables, so that is advised only where the times go on.
/// </summary>
/// <param name="rest">The rows, standing at the first line of words.</param>
/// <param name="layout">What the columns hold.</param>
/// <param name="header">The table's own names.</param>
/// <param name="time">What tells the time of a row.</param>
/// <param name="last">The last row of data above.</param>
internal sealed class Interruption(IEnumerator<Row> rest, Layout layout, Header header, TimeColumn? time, Row? last)
{
    /// <summary>Warns where a second table plainly starts, and throws otherwise.</summary>
    public void EndTable(ReadLog log)
    {
        Row first = rest.Current;
        (Row? names, Row? next) = ReadOn();
        string found = $"Line {first.Line} ({first.Quoted}) is not data";
        if (next is null)
        {
            throw Failure.BadData($"{found}, and no data follows. Leave out the end of the file with --skip {first.Line}-.");
        }

        string lines = next.Line - 1 > first.Line ? $"{first.Line}-{next.Line - 1}" : $"{first.Line}";
        if (last is null || (time is not null && GoesOn(time, last, next)))
        {
            throw Failure.BadData($"{found}, and the series goes on at line {next.Line}. Leave out what is between with --skip {lines}.");
        }

        bool isSetOff = names is not null && names.Line > last.Line + 1;
        bool mayBePageBreak = time is null && names is not null && names.Cells.SequenceEqual(header.Names) && names.Line == first.Line;
        if (isSetOff && !mayBePageBreak)
        {
            log.Warn(
                $"A second table starts at line {first.Line} ({first.Quoted}). Only the first was read, as --skip {first.Line}- says. "
                    + $"--skip 1-{names!.Line - 1} reads on from the second."
            );
            return;
        }

        string join = time is null ? $" Only if the rows below belong to the same series, --skip {lines} joins them." : "";
        throw Failure.BadData($"{found}, and may start another table. --skip {first.Line}- reads the rows above it alone.{join}");
    }

    /// <summary>The next row of data, and the last row before it that could hold names.</summary>
    private (Row? Names, Row? Next) ReadOn()
    {
        Row? names = null;
        do
        {
            Row row = rest.Current;
            if (!row.IsBlank && !layout.IsWords(row) && layout.HasValues(row))
            {
                return (names, row);
            }

            names = !row.IsBlank && row.Width >= Math.Min(2, header.Names.Length) ? row : names;
        } while (rest.MoveNext());

        return (names, null);
    }

    /// <summary>Whether the row below is later, or in a falling table earlier, by a time of the same kind.</summary>
    private bool GoesOn(TimeColumn times, Row above, Row below) =>
        Array.Exists([false, true], dayFirst =>
            (times.Read(layout.Body[0], dayFirst), times.Read(above, dayFirst), times.Read(below, dayFirst))
                is ({ } start, { } before, { } after)
            && before.Grain == after.Grain
            && (before.Time < start.Time ? after.Time < before.Time : after.Time > before.Time)
            && Math.Abs(after.Time - before.Time) <= Math.Abs(before.Time - start.Time)
        );
}
