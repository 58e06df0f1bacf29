namespace StatGen;

internal static class TextTable
{
    /// <summary>The rows of a report, indented, with each column as wide as its widest cell.</summary>
    public static IEnumerable<string> Lines(string[][] rows)
    {
        int[] widths = [.. rows[0].Select((_, column) => rows.Max(row => row[column].Length))];
        return rows.Select(row => string.Concat(row.Select((cell, column) => "  " + cell.PadRight(widths[column]))).TrimEnd());
    }
}
