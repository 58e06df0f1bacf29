namespace StatGen.Cli;

/// <summary>Turns the cells of a column into numbers as they come, all with one decimal mark. A gap becomes NaN.</summary>
internal sealed class ColumnParser(TextTable table, int column, ReadSettings settings, int expectedRows)
{
    private readonly List<double> _values = new(expectedRows);
    private readonly UnitCheck _units = new(table.Columns, column);
    private readonly double[] _codes = [.. settings.MissingCodes.Select(code => NumberText.Parse(code)).OfType<double>()];

    /// <summary>Until a cell shows the mark, one such as 1.234 is read with a point, and its other value waits here.</summary>
    private readonly List<(int Row, double WithComma)> _doubtful = [];
    private Row? _firstDoubtful;
    private Row? _assumedFrom;
    private DecimalMark? _mark = table.Columns.IsStatedNumber(column) ? DecimalMark.Point : settings.DecimalMark;
    private Row? _firstMarked;
    private int _marked;

    /// <summary>The first row whose cell is empty, or a word for a missing value.</summary>
    public Row? FirstGap { get; private set; }

    public void Add(Row row)
    {
        string cell = row[column];
        if (_mark is null && cell.AsSpan().ContainsAny(".,．，"))
        {
            _mark = NumberText.MarkShownBy(cell);
            if (_mark is null && NumberText.Parse(cell, DecimalMark.Comma) is { } withComma)
            {
                _doubtful.Add((_values.Count, withComma));
                _firstDoubtful ??= row;
            }
        }

        double? value = NumberText.Parse(cell, _mark ?? DecimalMark.Point);
        bool isGap = value is { } number ? _codes.Contains(number) : IsGap(cell);
        if (isGap)
        {
            FirstGap ??= row;
            _values.Add(double.NaN);
            return;
        }

        _values.Add(value ?? throw Failure.BadData($"{table.Columns.Place(row.Line, column)} {Problem(cell, row.Line)}"));
        _units.Add(row, value.Value);
        if (Footnotes.Without(cell) != cell)
        {
            _firstMarked ??= row;
            _marked++;
        }
    }

    public double[] Finish(ReadLog log)
    {
        double[] values = Take(log);
        Report(log);
        return values;
    }

    /// <summary>The values since the last call. If any was in doubt, that settles the mark for all that follow.</summary>
    public double[] Take(ReadLog log)
    {
        double[] values = [.. _values];
        if (_mark is null && _firstDoubtful is { } doubtful)
        {
            (_mark, _assumedFrom) = (SettleMark(doubtful, log), doubtful);
        }

        foreach ((int row, double withComma) in _mark == DecimalMark.Comma ? _doubtful : [])
        {
            values[row] = _codes.Contains(withComma) ? double.NaN : withComma;
        }

        _values.Clear();
        _doubtful.Clear();
        log.HasPercentSigns |= _units.HasPercentSigns;
        return values;
    }

    /// <summary>Tells what was odd in all the cells.</summary>
    public void Report(ReadLog log)
    {
        _units.Report(log);
        if (_firstMarked is { } marked)
        {
            log.Note(
                $"{Words.Count(_marked, "value")} with a mark read without it, "
                    + $"such as {Words.Quote(marked[column])} at {table.Columns.LineWord} {marked.Line}"
            );
        }
    }

    private bool IsGap(string cell) =>
        cell == ""
        || settings.MissingCodes.Contains(cell, StringComparer.OrdinalIgnoreCase)
        || (NumberText.IsMissing(cell) && !NumberText.IsInfinite(cell));

    private string Problem(string cell, int line)
    {
        string content = $"holds {Words.Quote(cell)}";
        if (NumberText.IsNumber(cell, null) && _assumedFrom is { } earlier)
        {
            return $"{content}, but {Words.Quote(earlier[column])} on line {earlier.Line} was read with the other decimal mark, "
                + "and --stream cannot go back. Add --decimal point or --decimal comma.";
        }

        if (NumberText.IsNumber(cell, null))
        {
            string source = settings.DecimalMark != _mark ? "other cells have" : "--decimal asks for";
            return $"{content}, but {source} a decimal {Words.Flag(_mark ?? DecimalMark.Point)}.";
        }

        if (cell.StartsWith('='))
        {
            return $"{content}, a formula with no saved value. Open the file in a spreadsheet and save it.";
        }

        // Leaving out a value such as <0.5 would throw away what is known of it.
        if (cell.Any(char.IsDigit) || NumberText.IsInfinite(cell))
        {
            return $"{content}, which is not a finite number. Mend it in the file.";
        }

        string code =
            cell.Length > 12 || cell.Contains(',')
                ? ""
                : $" If it stands for a missing value, add --missing {CommandLineText.Quote(cell)}.";
        return $"{content}, which is not a number. Mend it{table.Columns.OrSkip(line)}.{code}";
    }

    /// <summary>
    /// Where the column's own cells show no mark, the other columns decide. Where none does, 1.234 is either of two numbers.
    /// </summary>
    private DecimalMark SettleMark(Row doubtful, ReadLog log)
    {
        if (MarksOfOtherColumns() is [var shared])
        {
            return shared;
        }

        string cell = doubtful[column];
        string doubt =
            $"{table.Columns.Place(doubtful.Line, column)} holds {Words.Quote(cell)}, "
            + $"which is {NumberText.Parse(cell, DecimalMark.Point)} with a decimal point "
            + $"and {NumberText.Parse(cell, DecimalMark.Comma)} with a decimal comma.";
        if (cell.Contains(',') || table.Layout.Delimiter == Delimiter.Semicolon)
        {
            throw Failure.BadData($"{doubt} Add --decimal point or --decimal comma.");
        }

        // Those who write decimal commas do not put commas between columns.
        if (table.Layout.Delimiter != Delimiter.Comma)
        {
            log.Warn($"{doubt} It was read with a point; --decimal settles it.");
        }

        return DecimalMark.Point;
    }

    private DecimalMark[] MarksOfOtherColumns() =>
        [
            .. table
                .Layout.Body.SelectMany(row => table.Columns.WrittenNumbers.Select(other => NumberText.MarkShownBy(row[other])))
                .OfType<DecimalMark>()
                .Distinct(),
        ];
}
