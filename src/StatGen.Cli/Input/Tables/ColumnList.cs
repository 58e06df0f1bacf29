using System.Globalization;

namespace StatGen.Cli;

/// <summary>The columns of a file, found by name or by number.</summary>
internal sealed class ColumnList
{
    private readonly Header _header;
    private readonly Func<IEnumerable<Row>> _rows;
    private readonly int[] _numeric;
    private readonly Lazy<int[]> _late;

    /// <param name="header">The names.</param>
    /// <param name="layout">What the columns hold.</param>
    /// <param name="settings">The columns that were named for other uses than their values.</param>
    /// <param name="rows">All rows, which are searched for a name that no column has.</param>
    public ColumnList(Header header, Layout layout, ReadSettings settings, Func<IEnumerable<Row>> rows)
    {
        (_header, _rows) = (header, rows);
        int[] all = [.. Enumerable.Range(0, Math.Min(Count, layout.Kinds.Length))];
        int[] numeric = Array.FindAll(all, column => layout.Kinds[column] == CellKind.Number);
        var search = new TimeSearch(header, layout, [.. all.OrderByDescending(header.IsIndex)]);
        bool isTimeless = ReadSettings.None.Equals(settings.TimeColumn, StringComparison.OrdinalIgnoreCase);
        TimeColumn? found = settings.TimeColumn is { } named && !isTimeless ? search.At(Find(named)) : search.Find();
        By = [.. Find(settings.ByColumns).Distinct()];

        // Within the series of one year, a column of years tells no time.
        Time = isTimeless || found?.Columns.All(By.Contains) == true ? null : found;
        Group = settings.GroupColumn is { } group ? Find(group) : null;
        Rate = settings.RateColumn is { } rate ? Find(rate) : null;
        Conditions = [.. settings.Conditions.Select(condition => (Find(condition.Column), condition))];

        int[] labels =
        [
            .. Conditions.Select(condition => condition.Column),
            .. all.Where(column => column == Group || column == Rate),
            .. By,
        ];
        int[] clocks = Array.FindAll(numeric, column => search.IsClock(column) || found?.Columns.Contains(column) == true);
        int[] measured = [.. numeric.Except(clocks).Except(labels)];
        Clocks = Array.FindAll(clocks, column => !header.IsIndex(column) || ColumnNames.Date().IsMatch(Name(column)));
        WrittenNumbers = Array.FindAll(measured, column => !IsStatedNumber(column));

        // A file that has true numbers keeps digits as text for a reason, as it does a postal code.
        Measured = measured.Any(IsStatedNumber) ? [.. measured.Except(WrittenNumbers)] : measured;
        Worded =
        [
            .. all.Where(column => layout.Kinds[column] == CellKind.Text || (measured.Contains(column) && !Measured.Contains(column)))
                .Except(labels)
                .Except(found?.Columns ?? [])
                .Where(column => !header.IsIndex(column)),
        ];
        _numeric = [.. clocks.Concat(measured).Order()];
        _late = new(() => LateColumns.Of(header, layout, rows, settings.DecimalMark));
    }

    public int Count => _header.Names.Length;

    /// <summary>The columns of years, row numbers and the like, which are analysed only when they are named.</summary>
    public int[] Clocks { get; }

    /// <summary>The other columns of numbers.</summary>
    public int[] Measured { get; }

    /// <summary>The columns whose numbers were written as text, and so may show a decimal mark.</summary>
    public int[] WrittenNumbers { get; }

    /// <summary>The columns that hold neither numbers nor dates.</summary>
    public int[] Worded { get; }

    /// <summary>What tells the time of a row, if anything does.</summary>
    public TimeColumn? Time { get; }

    /// <summary>The column that labels the clusters.</summary>
    public int? Group { get; }

    /// <summary>The columns whose labels part the rows into series.</summary>
    public int[] By { get; }

    /// <summary>The column of risk-free returns.</summary>
    public int? Rate { get; }

    public (int Column, Condition Condition)[] Conditions { get; }

    /// <summary>What a row of the table is in the file.</summary>
    public string LineWord => _header.SeriesLines is null ? _header.LineWord : "column";

    public bool IsStatedNumber(int column) => _header.Stated?[column].Kind == CellKind.Number;

    public string Name(int column) => _header.Names[column] is { Length: > 0 } name ? name : $"column {column + 1}";

    /// <summary>A cell's place, for a message.</summary>
    public string Place(int line, int column)
    {
        string name = _header.Names[column] is { Length: > 0 } given ? $" ({Words.Quote(given)})" : "";
        return _header.SeriesLines is { } lines
            ? $"Line {lines[column]}{name}, column {line}"
            : $"{Words.Capital(LineWord)} {line}, column {column + 1}{name}";
    }

    /// <summary>Tells what the format says of the columns that a run uses, and refuses any that cannot be read.</summary>
    public void Admit(int[] chosen, ReadLog log)
    {
        int[] used = [.. chosen, .. Conditions.Select(each => each.Column), .. Group is { } group ? [group] : (int[])[]];
        foreach (int column in used.Concat(Time?.Columns ?? []))
        {
            if (_header.Stated?[column] is { Problem: { } problem })
            {
                string advice = used.Contains(column) ? "The other columns can be used" : "--dates none does without it";
                throw Failure.BadData($"Column {Describe([column])} {problem}. {advice}.");
            }

            if (_header.Stated?[column].Note is { } note)
            {
                log.Note(note);
            }
        }

        if (chosen.SequenceEqual(Measured) && WrittenNumbers.Except(Measured).ToArray() is [_, ..] texts)
        {
            log.Note($"digits that are stored as text are used only when named: {Describe(texts)}");
        }

        if (!Measured.Except(chosen).Any() && _late.Value.Except(used).ToArray() is [_, ..] late)
        {
            log.Warn($"Left out for having no number in the first rows: {Describe(late)}. Such a column is used only when it is named.");
        }
    }

    /// <summary>How to leave a row out, to follow "Mend it". A column of the file cannot be skipped.</summary>
    public string OrSkip(int line) => _header.SeriesLines is null ? $", or leave the {LineWord} out with --skip {line}" : "";

    /// <summary>The name or number by which a flag finds a column.</summary>
    public string Handle(int column) =>
        Matches(_header.Names[column]) is [_] && !Name(column).Contains('=') ? Name(column) : $"{column + 1}";

    public string Describe(IEnumerable<int> columns) =>
        Words.List(
            columns.Select(column =>
                _header.Names[column] is { Length: > 0 } name ? $"{Words.Quote(name)} ({column + 1})" : $"{column + 1}"
            )
        );

    /// <summary>The columns that a flag's values name. A value that is no name may be several, with commas between.</summary>
    public int[] Find(IEnumerable<string> names) =>
        [.. names.SelectMany(name => Matches(name).Length > 0 ? [name] : name.Split(',')).Select(Find)];

    /// <summary>The named columns, or else the file's own if it has just as many as are needed.</summary>
    public int[] Choose(string[] names, int count)
    {
        int[] columns = names.Length > 0 ? Find(names) : Measured;
        if (columns.Length == count)
        {
            return columns;
        }

        string needed = $"This needs {Words.Count(count, "column")}";
        if (names.Length > 0)
        {
            throw Failure.BadUsage($"{needed}, but --column names {columns.Length}.");
        }

        string numeric = Describe(_numeric);
        if (numeric == "")
        {
            throw Failure.BadData($"The file has no column of numbers. It has {Describe(Enumerable.Range(0, Count))}.");
        }

        string months = PeriodRun.FirstMonth(_header.Names) is null ? "" : " --transpose reads the months of all years as one series.";
        throw Failure.BadUsage($"{needed}. Choose with --column, by name or number: the file has numbers in {numeric}.{months}");
    }

    /// <summary>What is asked for as a column may be the label of a row, or of many.</summary>
    private string? AdviceOn(string name)
    {
        foreach (Row row in _rows().Where(row => row.Line > _header.Line && _header.SeriesLines is null))
        {
            int column = Array.FindIndex(row.Cells, cell => Header.Match(cell, name));
            if (column >= 0 && column < Count && name.Any(char.IsLetter))
            {
                string found = $"There is no column {Words.Quote(name)}, but {LineWord} {row.Line} has that label.";
                return PeriodRun.Of(new Row(_header.Line, _header.Names)).Length > 0 || !_header.IsPresent
                    ? $"{found} If the series runs along that line, add --transpose."
                    : $"{found} To keep the rows that have it, add {new Condition(Handle(column), row[column])}, "
                        + $"and name a column of numbers.";
            }
        }

        return null;
    }

    private int Find(string name) =>
        Matches(name) switch
        {
            [var only] => only,
            []
                when int.TryParse(name, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number)
                    && number >= 1
                    && number <= Count => number - 1,
            [] when _header.SeriesLines is not null => throw Failure.BadUsage(
                $"No row has the label {Words.Quote(name)}. The rows are {Describe(Enumerable.Range(0, Count - 1))}."
            ),
            [] when AdviceOn(name) is { } advice => throw Failure.BadUsage(advice),
            [] when _header.Stated is not null => throw Failure.BadUsage(
                $"There is no column {Words.Quote(name)}. The file has {Describe(Enumerable.Range(0, Count))}."
            ),
            [] when _header.IsPresent => throw Failure.BadUsage(
                $"There is no column {Words.Quote(name)}. Line {_header.Line} names {Describe(Enumerable.Range(0, Count))}."
            ),
            [] => throw Failure.BadUsage(
                $"There is no column {Words.Quote(name)}: no line of names was found. "
                    + $"Give a number from 1 to {Count}, or the line of the names with --header."
            ),
            var several => throw Failure.BadUsage($"{Words.Quote(name)} could be {Describe(several)}. Give the column's number."),
        };

    /// <summary>The columns of just this name, or else of a like one, or else those whose path ends with it.</summary>
    private int[] Matches(string name)
    {
        Func<string, bool>[] tests =
        [
            other => other == name,
            other => Header.Match(other, name),
            other => _header.Stated is not null && other.EndsWith($".{name}", StringComparison.OrdinalIgnoreCase),
        ];
        return tests.Select(Where).FirstOrDefault(found => found.Length > 0) ?? [];
    }

    private int[] Where(Func<string, bool> matches) => [.. Enumerable.Range(0, Count).Where(column => matches(Name(column)))];
}
