namespace StatGen.Cli;

/// <summary>Cuts a stream of text into blocks of whole lines in UTF-8.</summary>
/// <param name="name">The file in a message.</param>
/// <param name="read">Puts the next bytes in a buffer and returns their number, which is 0 at the end.</param>
internal sealed class LineBlocks(string name, Func<Memory<byte>, int> read)
{
    /// <summary>Lines are numbered by an int.</summary>
    public const int MaxLines = 2_000_000_000;

    /// <summary>The head has at least so many lines: more than the search for a table reads, and than an accumulator holds.</summary>
    public const int HeadLines = 20_000;

    private const int HeadBytes = 16 << 20;
    private const int ReadBytes = 1 << 16;

    private readonly byte[] _buffer = new byte[InputFile.MaxLineBytes + (2 * ReadBytes)];
    private int _held;
    private int _lines;

    public bool HasEnded { get; private set; }

    /// <summary>The first lines. Which they are does not depend on how a pipe hands them over.</summary>
    public byte[] Head()
    {
        using var head = new MemoryStream();
        while (!HasEnded && _lines <= HeadLines && head.Length < HeadBytes)
        {
            head.Write(Next().Span);
        }

        return head.ToArray();
    }

    public IEnumerable<ReadOnlyMemory<byte>> Rest()
    {
        while (!HasEnded)
        {
            yield return Next();
        }
    }

    /// <summary>A carriage return among the last two bytes may be the start of a longer line end.</summary>
    private static int EndOfLastLine(ReadOnlySpan<byte> text) =>
        1 + (text.LastIndexOf((byte)'\n') is >= 0 and var feed ? feed : text[..^2].LastIndexOf((byte)'\r'));

    private ReadOnlyMemory<byte> Next()
    {
        for (int wanted = _held + ReadBytes; _held < wanted && !HasEnded; )
        {
            int count = read(_buffer.AsMemory(_held, wanted - _held));
            (_held, HasEnded) = (_held + count, count == 0);
        }

        Span<byte> text = _buffer.AsSpan(0, _held);
        if ((text.IndexOfAny("\r\n"u8) is >= 0 and var first ? first : _held) > InputFile.MaxLineBytes)
        {
            throw InputFile.LongLine(name, _lines + 1);
        }

        int end = HasEnded ? _held : EndOfLastLine(text);
        ReadOnlyMemory<byte> block = TextDecoder.Mended(text[..end].ToArray());
        text[end..].CopyTo(text);
        (_held, _lines) = (_held - end, _lines + LineReader.Count(block.Span));
        if (_lines > MaxLines)
        {
            throw Failure.BadData($"{name} has more than the limit of {MaxLines:N0} lines. For longer series, call the library from C#.");
        }

        return HasEnded ? TextDecoder.WithoutEndMark(block) : block;
    }
}
