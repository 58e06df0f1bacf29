namespace StatGen.Cli;

/// <summary>The names of the columns, which may be empty, and the last line before the data.</summary>
internal sealed record Header(string[] Names, int Line, bool IsPresent)
{
    /// <summary>Whether the first column holds the names of the rows, and has none itself.</summary>
    public bool HasRowNames { get; init; }

    /// <summary>Where the series run along rows, the line of each. What the reader calls a line is then a column of the file.</summary>
    public int[]? SeriesLines { get; init; }

    /// <summary>What the format says of each column, if it says anything.</summary>
    public StatedColumn[]? Stated { get; init; }

    /// <summary>What a row of the table is in the file.</summary>
    public string LineWord { get; init; } = "line";

    /// <summary>Whether a column labels the rows: the format says so, or it stands with no name before those that have one.</summary>
    public bool IsIndex(int column) =>
        (column == 0 && HasRowNames)
        || Stated?[column].IsIndex == true
        || ColumnNames.Index().IsMatch(Names[column])
        || (SeriesLines is null && Array.FindIndex(Names, name => name != "") > column);

    /// <summary>Whether two names differ only in letter case and spacing.</summary>
    public static bool Match(string name, string other) => Simplify(name).Equals(Simplify(other), StringComparison.OrdinalIgnoreCase);

    private static string Simplify(string name) =>
        string.Join(' ', name.Replace("ß", "ss").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
