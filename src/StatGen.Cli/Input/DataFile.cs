using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>
/// A table in a text file. Below the header, each row is data or an error: none is dropped unless it is blank or the user says so.
/// </summary>
internal sealed partial class DataFile
{
    public const int MaxRows = 10_000_000;

    private readonly string _name;
    private readonly ReadSettings _settings;
    private readonly RowReader _reader;
    private readonly Layout _layout;
    private readonly Header _header;

    public DataFile(InputFile file, ReadSettings settings)
    {
        (_name, _settings) = (file.Name, settings);
        string text = TextDecoder.Decode(file, settings.Encoding);
        if (text.AsSpan().TrimEnd().Count('\n') > MaxRows)
        {
            throw Failure.BadData($"{_name} has more than the limit of {MaxRows:N0} rows. For longer series, call the library from C#.");
        }

        _reader = new RowReader(text, settings.SkippedLines);
        _layout = DelimiterChoice.Choose(_name, _reader, settings);
        _header = Header.Find(_layout, _reader, settings);
        Columns = new ColumnList(_header, _layout);
        if (!_header.IsPresent && _layout.Body is [{ Width: > 2 } only])
        {
            throw Failure.BadData($"{_name} has all its numbers on line {only.Line}. Each observation needs a line of its own.");
        }
    }

    public ColumnList Columns { get; }

    public DataSet Read(int[] columns)
    {
        List<string> warnings = [];
        List<int> lines = [];
        int[] kept = Columns.Time is { } time ? [.. columns, time] : columns;
        List<string>[] cells = [.. kept.Select(_ => new List<string>())];
        foreach (Row row in DataRows(warnings))
        {
            lines.Add(row.Line);
            for (int position = 0; position < kept.Length; position++)
            {
                cells[position].Add(row[kept[position]]);
            }
        }

        var parser = new ColumnParser(_layout, Columns, lines, _settings.DecimalMark);
        DataColumn[] parsed =
        [
            .. columns.Select((column, position) => new DataColumn(Columns.Name(column), parser.Parse(column, cells[position], warnings))),
        ];
        if (Array.Find(parsed, column => EndsInItsSum(column.Values)) is { } summed)
        {
            warnings.Add(
                $"The last value of {Words.Quote(summed.Name)} is the sum of the others. "
                    + $"If line {lines[^1]} is a total, leave it out with --skip {lines[^1]}."
            );
        }

        TimeLabels? timeline = Columns.Time is null ? null : new TimeLabels(Columns.Name(kept[^1]), InOrder(cells[^1]));
        int[] orderedLines = InOrder(lines);
        warnings.AddRange(timeline?.Check(orderedLines, _settings.Reverse) ?? []);
        return new DataSet(
            _name,
            [.. parsed.Select(column => column with { Values = InOrder(column.Values) })],
            orderedLines,
            lines.Count > 0 ? timeline?.ToTimeline() : null,
            warnings
        );
    }

    private static bool EndsInItsSum(double[] values) =>
        values.Length > 5
        && values[^1] != 0
        && values.Count(value => value != 0) > 5
        && Math.Abs(values.SkipLast(1).Sum() - values[^1]) <= 1e-9 * Math.Abs(values[^1]);

    private T[] InOrder<T>(IEnumerable<T> items) => [.. _settings.Reverse ? items.Reverse() : items];

    private IEnumerable<Row> DataRows(List<string> warnings)
    {
        if (
            !_header.IsPresent
            && _layout.Above.LastOrDefault(row => !row.IsBlank && !row.IsComment && row.Line <= _header.Line) is { } title
        )
        {
            warnings.Add(
                $"Line {title.Line} ({Words.Quote(string.Join(' ', title.Cells).Trim())}) does not name the "
                    + $"{Words.Count(Columns.Count, "column")}, "
                    + $"so it was taken for a title. --skip {title.Line} says so."
            );
        }

        Row? last = null,
            beforeLast = null,
            blank = null;
        foreach (Row row in _reader.Read(_layout.Delimiter).Where(row => row.Line > _header.Line && !row.IsComment))
        {
            if (row.IsBlank)
            {
                // A blank line may set the header off from the data, but an empty cell there is a gap.
                blank ??= last is not null || row.Cells.Length > 0 ? row : null;
                continue;
            }

            CheckBlank(blank, warnings);
            CheckWidth(row);
            (beforeLast, last, blank) = (last, row, null);
            yield return row;
        }

        if (
            last?.Cells.Index().FirstOrDefault(cell => Total().IsMatch(cell.Item) && cell.Item != beforeLast?[cell.Index]).Item is { } label
        )
        {
            throw Failure.BadData(
                $"Line {last.Line} looks like a summary ({Words.Quote(label)}) and not an observation. "
                    + $"Leave it out with --skip {last.Line}, or change that label."
            );
        }
    }

    /// <summary>A spreadsheet saves a gap in a single column as a blank line, and a gap in every column as bare delimiters.</summary>
    private void CheckBlank(Row? blank, List<string> warnings)
    {
        if (blank is null || _settings.SkipBlankLines)
        {
            return;
        }

        if (Columns.Count == 1)
        {
            throw Failure.BadData(
                $"{Columns.Place(blank.Line, 0)} is blank, which in a file of one column may be a gap in the series. "
                    + $"Fill it in, or add --skip-blank if no value is missing."
            );
        }

        if (blank.Cells.Length > 1 && Columns.Time is null && !warnings.Exists(warning => warning.Contains("--skip-blank")))
        {
            warnings.Add(
                $"Line {blank.Line} has only empty cells. Such lines were taken for spacing and not for gaps in the series. "
                    + $"--skip-blank says so."
            );
        }
    }

    /// <summary>Where a row has a cell too many or too few, its numbers may stand in the wrong columns.</summary>
    private void CheckWidth(Row row)
    {
        int needed = _layout.Delimiter == Delimiter.Space ? Columns.Count : Columns.Measured.LastOrDefault() + 1;
        if (row.Width > Columns.Count)
        {
            throw Failure.BadData(
                $"Line {row.Line} has {row.Width} cells, but the table has {Words.Count(Columns.Count, "column")}. "
                    + $"A cell that holds the delimiter ({Words.Flag(_layout.Delimiter)}) needs quotes round it."
            );
        }

        if (row.Cells.Length < needed)
        {
            throw Failure.BadData(
                $"{Columns.Place(row.Line, row.Cells.Length)} is missing: the line ends after {Words.Quote(row.Cells[^1])}. "
                    + $"Mend it, or leave it out with --skip {row.Line}."
            );
        }
    }

    [GeneratedRegex(
        @"^(?:(?:grand |sub)?totals?|sum|mean|average|summe|gesamt|mittelwert|somme|moyenne|totale|totaal):?$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Total();
}
