using System.Text.RegularExpressions;

namespace StatGen.Cli;

internal enum CellKind
{
    Empty,
    Missing,
    Number,
    Date,
    Text,
}

/// <summary>How the top of a file looks when it is split at one delimiter: its columns, and where the data starts.</summary>
internal sealed partial class Layout
{
    private const int SampleRows = 200;

    private readonly DecimalMark? _mark;
    private readonly int[] _valueColumns;
    private readonly bool[] _hasSuffixes;

    private Layout(StatedColumn[] stated, Row[] sample, DecimalMark? mark)
    {
        (Delimiter, _mark, Above, Body, Regularity) = (Delimiter.Tab, mark, [], sample, 1);
        Kinds = [.. stated.Select((each, column) => each.Kind ?? UsualKind(sample.Select(row => row[column])))];

        // These serve to tell words from data, and every row of such a table is data.
        (_valueColumns, _hasSuffixes) = ([], []);
    }

    private Layout(Delimiter delimiter, Row[] sample, Row[] numeric, DecimalMark? mark)
    {
        (Delimiter, _mark) = (delimiter, mark);
        IGrouping<int, Row> usual = numeric.GroupBy(row => row.Cells.Length).MaxBy(rows => (rows.Count(), rows.Key))!;
        Kinds = [.. Enumerable.Range(0, usual.Max(row => row.Width)).Select(column => UsualKind(usual.Select(row => row[column])))];
        Kinds = WithoutRemarks(Kinds, [.. sample.TakeWhile(row => row != numeric[0])], numeric);
        _valueColumns = [.. Enumerable.Range(0, Kinds.Length).Where(column => IsValue(Kinds[column])).OrderBy(column => Kinds[column])];
        _hasSuffixes = [.. Kinds.Select((_, column) => usual.Count(row => NumberText.HasSuffix(row[column])) > 1)];
        Above = [.. sample.TakeWhile(row => !IsData(row))];
        Body = [.. sample.Skip(Above.Length).Where(row => !row.IsBlank && !row.IsComment)];
        Regularity =
            (double)usual.Count()
            / Math.Max(usual.Count(), Body.Length + Above.Count(row => !row.IsComment && row.Cells.Any(cell => cell.Any(char.IsDigit))));
    }

    public Delimiter Delimiter { get; }

    /// <summary>What each column mostly holds.</summary>
    public CellKind[] Kinds { get; }

    /// <summary>The rows before the first that looks like data.</summary>
    public Row[] Above { get; }

    /// <summary>The first rows of data.</summary>
    public Row[] Body { get; }

    /// <summary>Of the rows that might be data, the share that have numbers and the usual count of cells.</summary>
    public double Regularity { get; }

    /// <summary>The share of the columns that hold numbers or dates.</summary>
    public double ValueShare => (double)ValueColumns / Kinds.Count(kind => kind != CellKind.Empty);

    public int ValueColumns => _valueColumns.Length;

    /// <summary>Whether a line above the data has a name for each column.</summary>
    public bool HasFittingNames => Above.Any(row => row.Width == Kinds.Length && !HasValues(row));

    /// <summary>The layout, or null if this delimiter yields no numbers.</summary>
    public static Layout? Of(IEnumerable<Row> rows, Delimiter delimiter, ReadSettings settings)
    {
        int counted = 0;
        Row[] sample =
        [
            .. rows.Where(row => row.Line > (settings.HeaderLine ?? 0))
                .Take(50 * SampleRows)
                .TakeWhile(row => !HasNumber(row) || ++counted <= SampleRows),
        ];
        Row[] numeric = Array.FindAll(sample, HasNumber);
        return numeric.Length == 0 ? null : new Layout(delimiter, sample, numeric, settings.DecimalMark);

        bool HasNumber(Row row) => !row.IsComment && row.Cells.Any(cell => NumberText.IsNumber(cell, settings.DecimalMark));
    }

    /// <summary>The layout of a table whose format states its columns.</summary>
    public static Layout Of(IEnumerable<Row> rows, StatedColumn[] stated, ReadSettings settings) =>
        new(stated, [.. rows.Where(row => !row.IsBlank).Take(SampleRows)], settings.DecimalMark);

    /// <summary>Whether the last of so many columns holds values, and a row has no text in any that does.</summary>
    public bool FillsValues(Row row, int columns) => _valueColumns.Contains(columns - 1) && IsData(row);

    /// <summary>Whether a row has a number or a date in a column of such.</summary>
    public bool HasValues(Row row) => KindsUnderValues(row).Any(IsValue);

    /// <summary>Whether a row has words where the others have values, and no value of the right kind: a title, names or a note.</summary>
    public bool IsWords(Row row)
    {
        bool hasText = false;
        foreach (int column in _valueColumns)
        {
            CellKind kind = KindIn(row, column);
            if (kind == CellKind.Number || kind == Kinds[column])
            {
                return false;
            }

            hasText |= kind == CellKind.Text;
        }

        return hasText || (_valueColumns.Length > 0 && row.Cells.Length <= _valueColumns.Min());
    }

    /// <summary>The cells of a column in the first rows, but for empty ones.</summary>
    public string[] Sample(int column) => [.. Body.Where(row => !IsWords(row)).Select(row => row[column]).Where(cell => cell != "")];

    /// <summary>Whether a column counts up or down by one, as years and row numbers do.</summary>
    public bool Counts(int column) => Sample(column).Length > 2 && Steps(column).Distinct().ToArray() is [1 or -1];

    public bool IsMonotone(int column) => Steps(column).All(step => step > 0) || Steps(column).All(step => step < 0);

    private static bool IsValue(CellKind kind) => kind is CellKind.Number or CellKind.Date;

    /// <summary>Words after the last value are no column if the names, and some rows, end before them.</summary>
    private static CellKind[] WithoutRemarks(CellKind[] kinds, Row[] headings, Row[] numeric)
    {
        int valued = Array.FindLastIndex(kinds, IsValue) + 1;
        bool areUnnamed = headings.Any(row => row.Width == valued) && headings.All(row => row.Width != kinds.Length);
        return areUnnamed && numeric.Any(row => row.Width == valued) ? kinds[..valued] : kinds;
    }

    /// <summary>A row of gaps counts as data, so that it is reported and not passed over as a title.</summary>
    private bool IsData(Row row) =>
        !row.IsComment
        && !row.IsRule
        && KindsUnderValues(row).All(kind => kind != CellKind.Text)
        && KindsUnderValues(row).Any(kind => kind != CellKind.Empty);

    private IEnumerable<double?> Steps(int column)
    {
        double?[] values = [.. Sample(column).Select(NumberText.Parse)];
        return values.Zip(values.Skip(1), (before, after) => after - before);
    }

    private IEnumerable<CellKind> KindsUnderValues(Row row) => _valueColumns.Select(column => KindIn(row, column));

    /// <summary>Above a column of plain numbers, 3M is the name of a rate and not three million.</summary>
    private CellKind KindIn(Row row, int column) =>
        row[column] is [.., > '9'] && !_hasSuffixes[column] && Tenor().IsMatch(row[column]) ? CellKind.Text : KindOf(row[column]);

    private CellKind UsualKind(IEnumerable<string> cells)
    {
        CellKind[] kinds = [.. cells.Select(KindOf).Where(kind => kind > CellKind.Missing)];
        CellKind usual = kinds
            .CountBy(kind => kind)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key)
            .FirstOrDefault()
            .Key;

        // Years above quarters or months are dates too.
        bool areYearsAmongDates =
            usual == CellKind.Number
            && cells.Count(cell => KindOf(cell) == CellKind.Date) > 1
            && cells.Count(DateText.IsDate) > 0.9 * kinds.Length;
        return areYearsAmongDates ? CellKind.Date : usual;
    }

    private CellKind KindOf(string cell) =>
        cell switch
        {
            "" => CellKind.Empty,
            _ when NumberText.IsNumber(cell, _mark) => CellKind.Number,
            _ when NumberText.IsMissing(cell) => CellKind.Missing,
            _ when DateText.IsDate(cell) => CellKind.Date,
            _ => CellKind.Text,
        };

    [GeneratedRegex("^[0-9]+[A-Za-z]$")]
    private static partial Regex Tenor();
}
