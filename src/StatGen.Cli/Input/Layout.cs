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
internal sealed class Layout
{
    private const int SampleRows = 200;

    private readonly DecimalMark? _mark;

    private Layout(Delimiter delimiter, Row[] sample, Row[] numeric, DecimalMark? mark)
    {
        (Delimiter, _mark) = (delimiter, mark);
        IGrouping<int, Row> usual = numeric.GroupBy(row => row.Cells.Length).MaxBy(rows => (rows.Count(), rows.Key))!;
        Kinds = [.. Enumerable.Range(0, usual.Max(row => row.Width)).Select(column => UsualKind(usual.Select(row => row[column])))];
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
    public double ValueShare => (double)Kinds.Count(IsValue) / Kinds.Count(kind => kind != CellKind.Empty);

    /// <summary>Whether a line above the data has a name for each column.</summary>
    public bool HasFittingNames => Above.Any(row => row.Width == Kinds.Length && !HasValues(row));

    /// <summary>The layout, or null if this delimiter yields no numbers.</summary>
    public static Layout? Of(RowReader reader, Delimiter delimiter, ReadSettings settings)
    {
        int counted = 0;
        Row[] sample =
        [
            .. reader
                .Read(delimiter)
                .Where(row => row.Line > (settings.HeaderLine ?? 0))
                .Take(50 * SampleRows)
                .TakeWhile(row => !HasNumber(row) || ++counted <= SampleRows),
        ];
        Row[] numeric = Array.FindAll(sample, HasNumber);
        return numeric.Length == 0 ? null : new Layout(delimiter, sample, numeric, settings.DecimalMark);

        bool HasNumber(Row row) => !row.IsComment && row.Cells.Any(cell => NumberText.IsNumber(cell, settings.DecimalMark));
    }

    /// <summary>Whether a row has a number or a date in a column of such.</summary>
    public bool HasValues(Row row) => KindsUnderValues(row).Any(IsValue);

    /// <summary>Whether a column counts up or down by one, as years and row numbers do.</summary>
    public bool Counts(int column) => Body.Length > 2 && Steps(column).Distinct().ToArray() is [1 or -1];

    public bool IsMonotone(int column) => Steps(column).All(step => step > 0) || Steps(column).All(step => step < 0);

    private static bool IsValue(CellKind kind) => kind is CellKind.Number or CellKind.Date;

    /// <summary>A row of gaps counts as data, so that it is reported and not passed over as a title.</summary>
    private bool IsData(Row row) =>
        !row.IsComment
        && KindsUnderValues(row).All(kind => kind != CellKind.Text)
        && KindsUnderValues(row).Any(kind => kind != CellKind.Empty);

    private IEnumerable<double?> Steps(int column)
    {
        double?[] values =
        [
            .. Body.Select(row => NumberText.Parse(row[column], DecimalMark.Point) ?? NumberText.Parse(row[column], DecimalMark.Comma)),
        ];
        return values.Zip(values.Skip(1), (before, after) => after - before);
    }

    private IEnumerable<CellKind> KindsUnderValues(Row row) =>
        Enumerable.Range(0, Kinds.Length).Where(column => IsValue(Kinds[column])).Select(column => KindOf(row[column]));

    private CellKind UsualKind(IEnumerable<string> cells) =>
        cells
            .Select(KindOf)
            .Where(kind => kind > CellKind.Missing)
            .CountBy(kind => kind)
            .OrderByDescending(count => count.Value)
            .ThenBy(count => count.Key)
            .FirstOrDefault()
            .Key;

    private CellKind KindOf(string cell) =>
        cell switch
        {
            "" => CellKind.Empty,
            _ when NumberText.IsNumber(cell, _mark) => CellKind.Number,
            _ when NumberText.IsMissing(cell) => CellKind.Missing,
            _ when DateText.IsDate(cell) => CellKind.Date,
            _ => CellKind.Text,
        };
}
