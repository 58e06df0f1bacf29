using System.Text;
using System.Text.Unicode;

namespace StatGen.Cli;

/// <summary>Turns text of any encoding into UTF-8. Text that is so already is not copied.</summary>
internal static class TextDecoder
{
    // UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF32,
        new UTF32Encoding(true, true),
        Encoding.UTF8,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
    ];

    public static ReadOnlyMemory<byte> Decode(InputFile file, Encoding? named)
    {
        (Encoding encoding, int mark) = Detect(file.Name, file.Bytes.Span, named);
        ReadOnlyMemory<byte> text = file.Bytes[mark..];
        return Checked(
            file.Name,
            WithoutEndMark(encoding is UTF8Encoding ? Mended(text) : Encoding.UTF8.GetBytes(encoding.GetString(text.Span)))
        );
    }

    /// <summary>The encoding that the first bytes show, and the length of its mark.</summary>
    public static (Encoding Encoding, int Mark) Detect(string name, ReadOnlySpan<byte> bytes, Encoding? named)
    {
        RefuseOtherFormats(name, bytes);
        foreach (Encoding marked in Marked)
        {
            if (bytes.StartsWith(marked.Preamble))
            {
                return (marked, marked.Preamble.Length);
            }
        }

        return (named ?? UnmarkedUtf16(bytes) ?? Encoding.UTF8, 0);
    }

    /// <summary>Text that is taken for UTF-8, as that throughout.</summary>
    public static ReadOnlyMemory<byte> Mended(ReadOnlyMemory<byte> text) =>
        Utf8.IsValid(text.Span) ? text : Encoding.UTF8.GetBytes(Utf8OrWindows1252(text.Span));

    /// <summary>Ctrl-Z ends a DOS file.</summary>
    public static ReadOnlyMemory<byte> WithoutEndMark(ReadOnlyMemory<byte> text) => text.TrimEnd("\u001A\0"u8);

    /// <summary>Refuses what starts with many control characters.</summary>
    public static ReadOnlyMemory<byte> Checked(string name, ReadOnlyMemory<byte> text)
    {
        byte[] start = text[..Math.Min(text.Length, 4096)].ToArray();
        return start.Count(letter => (char)letter is (> '\0' and < '\t') or (> '\r' and < '\u001B')) > 2 + (start.Length / 50)
            ? throw Failure.BadData($"{name} is not a text file. Save the data as CSV.")
            : text;
    }

    private static void RefuseOtherFormats(string name, ReadOnlySpan<byte> bytes)
    {
        const int TarMark = 257;
        string? problem = bytes switch
        {
            _ when bytes.Length > TarMark && bytes[TarMark..].StartsWith("ustar"u8) => "a tar archive. Unpack it first",
            _ when bytes.StartsWith("<!DOCTYPE"u8) || bytes.StartsWith("<html"u8) => "a web page. Download the data itself",
            _ when bytes.StartsWith("ARROW1"u8) => "an Arrow or Feather file, which is not supported. Save the data as Parquet",
            _ when bytes.StartsWith("PARE\u0015"u8) || bytes.EndsWith("\0PARE"u8) => "an encrypted Parquet file, which is not supported",
            [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, ..] => Packed("bzip2"),
            [0xFD, 0x37, 0x7A, 0x58, 0x5A, ..] => Packed("xz"),
            [0x28, 0xB5, 0x2F, 0xFD, ..] => Packed("Zstandard"),
            [0x37, 0x7A, 0xBC, 0xAF, ..] => Packed("7-Zip"),
            _ => null,
        };
        if (problem is not null)
        {
            throw Failure.BadData($"{name} is {problem}.");
        }

        static string Packed(string program) => $"packed by {program}, which is not supported. Unpack it first";
    }

    /// <summary>Digits and delimiters in UTF-16 have a zero in every other byte.</summary>
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> bytes)
    {
        int pairs = Math.Min(bytes.Length, 4096) / 2,
            zeroFirst = 0,
            zeroSecond = 0;
        for (int pair = 0; pair < pairs; pair++)
        {
            zeroFirst += bytes[2 * pair] == 0 ? 1 : 0;
            zeroSecond += bytes[(2 * pair) + 1] == 0 ? 1 : 0;
        }

        bool isUtf16 = Math.Abs(zeroFirst - zeroSecond) > pairs / 2;
        Encoding byteOrder = zeroFirst > zeroSecond ? Encoding.BigEndianUnicode : Encoding.Unicode;
        return isUtf16 ? byteOrder : null;
    }

    /// <summary>Each byte that is no UTF-8 is read as Windows-1252, which also serves a file that was edited in both.</summary>
    private static string Utf8OrWindows1252(ReadOnlySpan<byte> bytes)
    {
        Encoding windows = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        char[] text = new char[bytes.Length];
        int length = 0;
        while (!bytes.IsEmpty)
        {
            Utf8.ToUtf16(bytes, text.AsSpan(length), out int read, out int written, replaceInvalidSequences: false);
            int stray = Math.Min(1, bytes.Length - read);
            length += written + windows.GetChars(bytes.Slice(read, stray), text.AsSpan(length + written));
            bytes = bytes[(read + stray)..];
        }

        return new string(text, 0, length);
    }
}
