using System.Buffers;

namespace StatGen.Cli;

/// <summary>The trimmed cells of one record, with the line where it starts and the text of that line.</summary>
internal sealed record Row(int Line, string[] Cells, string Text = "", bool IsComment = false)
{
    private static readonly SearchValues<char> RuleLetters = SearchValues.Create("-=_+|:,; \t");

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public int Filled => Cells.Count(cell => cell.Length > 0);

    public bool IsBlank => Width == 0;

    /// <summary>Whether it is a line drawn under the names.</summary>
    public bool IsRule =>
        Text.Length >= 5 && !Text.AsSpan().ContainsAnyExcept(RuleLetters) && (Text.Contains("---") || Text.Contains("==="));

    public bool StartsQuoted => Text.AsSpan().TrimStart() is ['"', ..];

    /// <summary>The row in a message.</summary>
    public string Quoted => Words.Quote(string.Join(", ", Cells.Take(Width)));

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
