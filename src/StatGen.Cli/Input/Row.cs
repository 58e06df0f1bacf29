namespace StatGen.Cli;

/// <summary>The trimmed cells of one record, and the line where it starts.</summary>
internal sealed record Row(int Line, string[] Cells, bool IsComment = false)
{
    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Width => Array.FindLastIndex(Cells, cell => cell.Length > 0) + 1;

    public int Filled => Cells.Count(cell => cell.Length > 0);

    public bool IsBlank => Width == 0;

    public string this[int column] => column < Cells.Length ? Cells[column] : "";
}
