using System.Text;

namespace StatGen.Cli;

/// <summary>Reads UTF-8 text a line at a time, whatever ends its lines.</summary>
internal sealed class LineReader(ReadOnlyMemory<byte> text)
{
    private int _position;

    public string? ReadLine()
    {
        ReadOnlySpan<byte> rest = text.Span[_position..];
        if (rest.IsEmpty)
        {
            return null;
        }

        int length = rest.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : rest.Length;

        // A doubled carriage return is what Python's csv module writes to a text-mode file on Windows.
        int ending = rest[length..] switch
        {
            [] => 0,
            [(byte)'\r', (byte)'\r', (byte)'\n', ..] => 3,
            [(byte)'\r', (byte)'\n', ..] => 2,
            _ => 1,
        };
        _position += length + ending;
        return Encoding.UTF8.GetString(rest[..length]);
    }
}
