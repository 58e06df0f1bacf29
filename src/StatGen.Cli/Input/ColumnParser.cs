namespace StatGen.Cli;

/// <summary>Turns the cells of a column into numbers, all with one decimal mark.</summary>
internal sealed class ColumnParser(Layout layout, ColumnList columns, IReadOnlyList<int> lines, DecimalMark? givenMark)
{
    public double[] Parse(int column, IReadOnlyList<string> cells, List<string> warnings)
    {
        DecimalMark mark = givenMark ?? FindMark(column, cells, warnings);
        double[] values = new double[cells.Count];
        for (int row = 0; row < values.Length; row++)
        {
            values[row] = NumberText.Parse(cells[row], mark)
                ?? throw Failure.BadData($"{columns.Place(lines[row], column)} {Problem(cells[row], mark, lines[row])}");
        }

        warnings.AddRange(MixedUnits(column, cells, values));
        return values;
    }

    /// <summary>
    /// A currency sign is often written on the first row alone, but a missing percent sign changes a value a hundredfold.
    /// </summary>
    private IEnumerable<string> MixedUnits(int column, IReadOnlyList<string> cells, double[] values)
    {
        Func<int, char?>[] units = [row => values[row] == 0 ? null : PercentSign(cells[row]), row => NumberText.CurrencyOf(cells[row])];
        return from unit in units
            let firsts = Enumerable.Range(0, values.Length).Where(row => unit(row) is not null).DistinctBy(unit).Take(2).ToArray()
            where firsts.Length == 2
            select $"{columns.Place(lines[firsts[1]], column)} holds {Words.Quote(cells[firsts[1]])}, "
                + $"but line {lines[firsts[0]]} holds {Words.Quote(cells[firsts[0]])}. "
                + $"They were read as {values[firsts[1]]} and {values[firsts[0]]}; check that they are in the same unit.";
    }

    private static char PercentSign(string cell) => cell.AsSpan().ContainsAny('%', '％') ? '%' : ' ';

    private string Problem(string cell, DecimalMark mark, int line)
    {
        string skip = $"leave the line out with --skip {line}";
        string content = cell.Length == 0 ? "is empty" : $"holds {Words.Quote(cell)}";
        if (cell.Length == 0 || NumberText.IsMissing(cell))
        {
            return $"{content}. A series cannot have gaps: fill it in, or {skip}.";
        }

        string source = givenMark is null ? "other cells have" : "--decimal asks for";
        return NumberText.IsNumber(cell, null)
            ? $"{content}, but {source} a decimal {Words.Flag(mark)}."
            : $"{content}, which is not a finite number. Mend it, or {skip}.";
    }

    /// <summary>The column's own cells decide, and then the other columns. Where none does, 1.234 is either of two numbers.</summary>
    private DecimalMark FindMark(int column, IReadOnlyList<string> cells, List<string> warnings)
    {
        int[] marked = [.. Enumerable.Range(0, cells.Count).Where(row => cells[row].AsSpan().ContainsAny(".,．，"))];
        if (marked.Select(row => NumberText.MarkShownBy(cells[row])).FirstOrDefault(mark => mark is not null) is { } own)
        {
            return own;
        }

        int doubtful = marked.FirstOrDefault(row => NumberText.IsNumber(cells[row], null), -1);
        if (doubtful < 0)
        {
            return DecimalMark.Point;
        }

        if (MarksOfOtherColumns() is [var shared])
        {
            return shared;
        }

        string cell = cells[doubtful];
        string doubt =
            $"{columns.Place(lines[doubtful], column)} holds {Words.Quote(cell)}, "
            + $"which is {NumberText.Parse(cell, DecimalMark.Point)} with a decimal point "
            + $"and {NumberText.Parse(cell, DecimalMark.Comma)} with a decimal comma.";
        if (cell.Contains(',') || layout.Delimiter == Delimiter.Semicolon)
        {
            throw Failure.BadData($"{doubt} Add --decimal point or --decimal comma.");
        }

        // Those who write decimal commas do not put commas between columns.
        if (layout.Delimiter != Delimiter.Comma)
        {
            warnings.Add($"{doubt} It was read with a point; --decimal settles it.");
        }

        return DecimalMark.Point;
    }

    private DecimalMark[] MarksOfOtherColumns() =>
        [
            .. layout
                .Body.SelectMany(row => columns.Measured.Select(column => NumberText.MarkShownBy(row[column])))
                .OfType<DecimalMark>()
                .Distinct(),
        ];
}
