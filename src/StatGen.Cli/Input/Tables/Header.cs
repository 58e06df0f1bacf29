namespace StatGen.Cli;

/// <summary>The names of the columns, which may be empty, and the last line before the data.</summary>
internal sealed record Header(string[] Names, int Line, bool IsPresent)
{
    /// <summary>Whether the first column holds the names of the rows, and has none itself.</summary>
    public bool HasRowNames { get; init; }

    /// <summary>Where the series run along rows, the line of each. What the reader calls a line is then a column of the file.</summary>
    public int[]? SeriesLines { get; init; }

    /// <summary>Whether two names differ only in letter case and spacing.</summary>
    public static bool Match(string name, string other) => Simplify(name).Equals(Simplify(other), StringComparison.OrdinalIgnoreCase);

    private static string Simplify(string name) =>
        string.Join(' ', name.Replace("ß", "ss").Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));
}
