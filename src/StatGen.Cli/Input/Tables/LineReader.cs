using System.Text;

namespace StatGen.Cli;

/// <summary>Reads UTF-8 text a line at a time, whatever ends its lines.</summary>
/// <param name="text">The first lines.</param>
/// <param name="more">Further blocks of whole lines.</param>
internal sealed class LineReader(ReadOnlyMemory<byte> text, IEnumerator<ReadOnlyMemory<byte>>? more = null)
{
    private ReadOnlyMemory<byte> _unread = text;

    /// <summary>The line ends in a text that has only one kind of them.</summary>
    public static int Count(ReadOnlySpan<byte> text) => text.Contains((byte)'\n') ? text.Count((byte)'\n') : text.Count((byte)'\r');

    public string? ReadLine()
    {
        while (_unread.IsEmpty)
        {
            if (more?.MoveNext() != true)
            {
                return null;
            }

            _unread = more.Current;
        }

        ReadOnlySpan<byte> rest = _unread.Span;
        int length = rest.IndexOfAny("\r\n"u8) is >= 0 and var end ? end : rest.Length;

        // A doubled carriage return is what Python's csv module writes to a text-mode file on Windows.
        int ending = rest[length..] switch
        {
            [] => 0,
            [(byte)'\r', (byte)'\r', (byte)'\n', ..] => 3,
            [(byte)'\r', (byte)'\n', ..] => 2,
            _ => 1,
        };
        _unread = _unread[(length + ending)..];
        return Encoding.UTF8.GetString(rest[..length]);
    }
}
