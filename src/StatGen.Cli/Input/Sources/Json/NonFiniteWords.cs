using System.Buffers;

namespace StatGen.Cli;

/// <summary>Python writes NaN, Infinity and -Infinity bare, which JSON does not allow. In quotes they are read as in CSV.</summary>
internal static class NonFiniteWords
{
    public static ReadOnlySpan<byte> Quote(ReadOnlySpan<byte> json)
    {
        if (json.IndexOf("NaN"u8) < 0 && json.IndexOf("Infinity"u8) < 0)
        {
            return json;
        }

        var quoted = new ArrayBufferWriter<byte>(json.Length + (json.Length / 8));
        bool isInString = false;
        int copied = 0;
        for (int at = 0; at < json.Length; at++)
        {
            if (isInString || json[at] == '"')
            {
                // No string runs over a line's end, so a broken line spoils no other.
                isInString = json[at] != '\n' && isInString != (json[at] == '"');
                at += json[at] == '\\' ? 1 : 0;
            }
            else if (WordLength(json[at..]) is > 0 and var length)
            {
                quoted.Write(json[copied..at]);
                quoted.Write([(byte)'"', .. json.Slice(at, length), (byte)'"']);
                copied = at + length;
                at = copied - 1;
            }
        }

        quoted.Write(json[copied..]);
        return quoted.WrittenSpan;
    }

    private static int WordLength(ReadOnlySpan<byte> text) =>
        text switch
        {
            _ when text.StartsWith("NaN"u8) => 3,
            _ when text.StartsWith("Infinity"u8) => 8,
            _ when text.StartsWith("-Infinity"u8) => 9,
            _ => 0,
        };
}
