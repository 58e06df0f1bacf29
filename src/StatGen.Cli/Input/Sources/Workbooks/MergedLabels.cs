using ExcelDataReader;

namespace StatGen.Cli;

/// <summary>
/// The labels in a sheet's first columns that are merged down over their rows, as pandas writes an index of several levels. A workbook
/// stores each only in its top cell.
/// </summary>
internal sealed class MergedLabels
{
    /// <summary>A column with only one tall cell has a tall heading.</summary>
    private const int LeastLabels = 2;

    /// <summary>For each column of labels, the last row of each label by its first.</summary>
    private readonly List<Dictionary<int, int>> _lastRows = [];
    private readonly (string Text, int LastRow)[] _current;
    private int _row = -1;

    public MergedLabels(CellRange[]? merged)
    {
        ILookup<int, CellRange> tall = (merged ?? [])
            .Where(range => range.FromColumn == range.ToColumn && range.FromRow < range.ToRow)
            .ToLookup(range => range.FromColumn);
        while (tall[_lastRows.Count].Count() >= LeastLabels)
        {
            _lastRows.Add(
                tall[_lastRows.Count].DistinctBy(range => range.FromRow).ToDictionary(range => range.FromRow, range => range.ToRow)
            );
        }

        _current = [.. _lastRows.Select(_ => ("", -1))];
    }

    /// <summary>Whether any row has been given a label from above.</summary>
    public bool WereRepeated { get; private set; }

    /// <summary>Puts the labels into the next row of the sheet, unless it has nothing of its own.</summary>
    public string[] Fill(string[] cells)
    {
        _row++;
        bool hasValues = cells.Any(cell => cell != "");
        for (int column = 0; column < Math.Min(_current.Length, cells.Length); column++)
        {
            if (_lastRows[column].TryGetValue(_row, out int last))
            {
                _current[column] = (cells[column], last);
            }
            else if (hasValues && _row <= _current[column].LastRow && cells[column] == "")
            {
                (cells[column], WereRepeated) = (_current[column].Text, true);
            }
        }

        return cells;
    }
}
