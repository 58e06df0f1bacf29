using System.Buffers;
using System.Text;

namespace StatGen.Cli;

/// <summary>Keeps cells as tab-separated text, a row to a line, and holds that to the limits of a plain file.</summary>
internal sealed class CellWriter(string name)
{
    private readonly ArrayBufferWriter<byte> _text = new();
    private long _rows;
    private int _width;

    public TableSource Finish(ReadSettings settings) => new(name, _text.WrittenMemory, settings with { Delimiter = Delimiter.Tab });

    public void WriteRow(IEnumerable<string?> values)
    {
        string[] cells = [.. values.Select(Quoted)];

        // A sheet may have formats far to the right of its last value.
        _width = Math.Max(_width, Array.FindLastIndex(cells, cell => cell.Length > 0) + 1);
        string line = string.Join('\t', cells.Take(_width)) + '\n';
        InputFile.CheckRows(name, ++_rows);
        InputFile.CheckSize($"{name} (unpacked)", (long)_text.WrittenCount + line.Length);
        if (line.Length > InputFile.MaxLineBytes)
        {
            throw Failure.BadData($"Row {_rows} of {name} is longer than the limit of {InputFile.MaxLineBytes >> 20} MiB.");
        }

        Encoding.UTF8.GetBytes(line, _text);
    }

    /// <summary>Quotes keep a cell from being taken for a comment, a code fence or a "sep=" line.</summary>
    private static string Quoted(string? cell)
    {
        string text = (cell ?? "").ReplaceLineEndings(" ").Replace('\t', ' ');
        bool isPlain = !text.Contains('"') && text is not ['#' or '`', ..] && !text.StartsWith("sep=", StringComparison.OrdinalIgnoreCase);
        return isPlain ? text : $"\"{text.Replace("\"", "\"\"")}\"";
    }
}
