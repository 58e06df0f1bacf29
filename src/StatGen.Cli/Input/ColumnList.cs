using System.Globalization;
using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>The columns of a file, found by name or by number.</summary>
internal sealed partial class ColumnList
{
    private readonly Header _header;

    public ColumnList(Header header, Layout layout)
    {
        _header = header;
        int[] all = [.. Enumerable.Range(0, Math.Min(Count, layout.Kinds.Length))];
        int[] numeric = Array.FindAll(all, column => layout.Kinds[column] == CellKind.Number);
        Clocks = Array.FindAll(numeric, column => IsClock(header.Names[column], column, layout));
        Measured = [.. numeric.Except(Clocks)];
        Worded = Array.FindAll(all, column => layout.Kinds[column] == CellKind.Text);
        Time = all.Where(column => layout.Kinds[column] == CellKind.Date)
            .Concat(Clocks.OrderBy(column => header.Names[column] == ""))
            .Cast<int?>()
            .FirstOrDefault();
    }

    public int Count => _header.Names.Length;

    /// <summary>The columns of years, row numbers and the like, which are analysed only when they are named.</summary>
    public int[] Clocks { get; }

    /// <summary>The other columns of numbers.</summary>
    public int[] Measured { get; }

    /// <summary>The columns that hold neither numbers nor dates.</summary>
    public int[] Worded { get; }

    /// <summary>The column that tells the time, if one does.</summary>
    public int? Time { get; }

    public string Name(int column) => _header.Names[column] is { Length: > 0 } name ? name : $"column {column + 1}";

    /// <summary>A cell's place, for a message.</summary>
    public string Place(int line, int column) =>
        $"Line {line}, column {column + 1}" + (_header.Names[column] is { Length: > 0 } name ? $" ({Words.Quote(name)})" : "");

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

        string numeric = Describe(Clocks.Concat(Measured).Order());
        throw Failure.BadUsage($"{needed}. Choose with --column, by name or number: the file has numbers in {numeric}.");
    }

    private static bool IsClock(string name, int column, Layout layout) =>
        DateName().IsMatch(name)
        || (
            layout.Kinds.Length > 1
            && (name == "" ? column == 0 && layout.Counts(0) : CounterName().IsMatch(name) && layout.IsMonotone(column))
        );

    private int Find(string name) =>
        Matches(name) switch
        {
            [var only] => only,
            []
                when int.TryParse(name, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number)
                    && number >= 1
                    && number <= Count => number - 1,
            [] when _header.IsPresent => throw Failure.BadUsage(
                $"There is no column {Words.Quote(name)}. Line {_header.Line} names {Describe(Enumerable.Range(0, Count))}."
            ),
            [] => throw Failure.BadUsage(
                $"There is no column {Words.Quote(name)}: no line of names was found. "
                    + $"Give a number from 1 to {Count}, or the line of the names with --header."
            ),
            var several => throw Failure.BadUsage($"{Words.Quote(name)} could be {Describe(several)}. Give the column's number."),
        };

    private int[] Matches(string name) =>
        Where(other => other == name) is { Length: > 0 } exact ? exact : Where(other => Header.Match(other, name));

    private int[] Where(Func<string, bool> matches) => [.. Enumerable.Range(0, Count).Where(column => matches(Name(column)))];

    [GeneratedRegex("^(?:year|yr|date|timestamp|jahr|datum|année|año|fecha)$", RegexOptions.IgnoreCase)]
    private static partial Regex DateName();

    // A column called "time" may as well hold measured durations, so these must also keep rising or falling.
    [GeneratedRegex("^(?:time|t|epoch|index|id|row|obs|day|week|month|quarter|period)$", RegexOptions.IgnoreCase)]
    private static partial Regex CounterName();
}
