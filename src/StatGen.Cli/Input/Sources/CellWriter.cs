using System.Buffers;
using System.Text;

namespace StatGen.Cli;

/// <summary>Writes typed cells as tab-separated text, a row to a line, so that every format goes through the same reader.</summary>
internal sealed class CellWriter(string name, ReadSettings settings)
{
    private readonly ArrayBufferWriter<byte> _text = new();
    private long _rows;
    private int _width;

    public TableSource Source => new(name, _text.WrittenMemory, settings with { Delimiter = Delimiter.Tab });

    public void WriteRow(IEnumerable<object?> values)
    {
        string[] cells = [.. values.Select(Text)];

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

    private static string Quoted(string text)
    {
        text = text.ReplaceLineEndings(" ").Replace('\t', ' ');
        return text.AsSpan().ContainsAny("\"#`") ? $"\"{text.Replace("\"", "\"\"")}\"" : text;
    }

    private string Text(object? value) =>
        value switch
        {
            null or ReadOnlyMemory<byte> => "",
            double or float or decimal => Number($"{value}"),

            // A workbook puts a bare time of day on the day before its calendar starts.
            DateTime { Year: 1899, Month: 12, Day: >= 30, TimeOfDay.Ticks: > 0 } time => $"{time:HH:mm:ss}",
            DateTime date => date.TimeOfDay == default ? $"{date:yyyy-MM-dd}" : $"{date:yyyy-MM-dd HH:mm:ss.FFF}",
            DateOnly date => $"{date:yyyy-MM-dd}",
            TimeOnly time => $"{time:HH:mm:ss.FFF}",
            _ => Quoted($"{value}"),
        };

    /// <summary>As text, 1.234 could be over a thousand, and 1.2340 cannot. Cells that hold text may need a decimal comma.</summary>
    private string Number(string digits)
    {
        string plain = digits is [.., '.', _, _, _] ? digits + '0' : digits;
        return settings.DecimalMark == DecimalMark.Comma ? plain.Replace('.', ',') : plain;
    }
}
