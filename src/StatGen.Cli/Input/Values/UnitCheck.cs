namespace StatGen.Cli;

/// <summary>
/// Looks for cells of one column that are in different units. A currency sign is often written on the first row alone, but a missing
/// percent sign changes a value a hundredfold, and a letter after a number may be a footnote and not a million.
/// </summary>
internal sealed class UnitCheck(ColumnList columns, int column)
{
    private readonly OrderedDictionary<bool, Cell> _byPercent = [];
    private readonly OrderedDictionary<char, Cell> _byCurrency = [];
    private Cell? _largestPlain;
    private Cell? _leastSuffixed;

    public bool HasPercentSigns => _byPercent.ContainsKey(true);

    public void Add(Row row, double value)
    {
        string text = row[column];
        var cell = new Cell(row.Line, text, value);
        if (NumberText.CurrencyOf(text) is { } currency)
        {
            _byCurrency.TryAdd(currency, cell);
        }

        if (value == 0)
        {
            return;
        }

        _byPercent.TryAdd(text.AsSpan().ContainsAny('%', '％'), cell);
        if (NumberText.HasSuffix(text))
        {
            _leastSuffixed = cell.Size >= _leastSuffixed?.Size ? _leastSuffixed : cell;
        }
        else
        {
            _largestPlain = cell.Size <= _largestPlain?.Size ? _largestPlain : cell;
        }
    }

    public void Report(ReadLog log)
    {
        Warn([.. _byPercent.Values]);
        Warn([.. _byCurrency.Values]);
        if (_leastSuffixed is { } suffixed)
        {
            log.Note($"{Words.Quote(suffixed.Text)} is {suffixed.Value}, and so on");
            Warn(_largestPlain is { } plain && suffixed.Size > 100 * plain.Size ? [plain, suffixed] : []);
        }

        void Warn(Cell[] unlike)
        {
            if (unlike is [var first, var second, ..])
            {
                log.Warn(
                    $"{columns.Place(second.Line, column)} holds {Words.Quote(second.Text)}, "
                        + $"but {columns.LineWord} {first.Line} holds {Words.Quote(first.Text)}. "
                        + $"They were read as {second.Value} and {first.Value}; check that they are in the same unit."
                );
            }
        }
    }

    private readonly record struct Cell(int Line, string Text, double Value)
    {
        public double Size => Math.Abs(Value);
    }
}
