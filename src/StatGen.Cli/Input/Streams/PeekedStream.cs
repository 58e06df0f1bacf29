using System.IO.Hashing;

namespace StatGen.Cli;

/// <summary>A stream whose first bytes can be looked at before it is read, even where it cannot seek.</summary>
internal sealed class PeekedStream : Stream
{
    private const int PeekedBytes = 4096;

    private readonly Stream _inner;
    private readonly Crc32 _sum = new();
    private ReadOnlyMemory<byte> _unread;

    public PeekedStream(Stream inner)
    {
        byte[] start = new byte[PeekedBytes];
        _inner = inner;
        Start = _unread = start.AsMemory(0, inner.ReadAtLeast(start, start.Length, throwOnEndOfStream: false));
    }

    public ReadOnlyMemory<byte> Start { get; }

    /// <summary>Whether nothing follows the <see cref="Start"/>.</summary>
    public bool IsAllPeeked => Start.Length < PeekedBytes;

    /// <summary>The checksum that all its bytes must have, where an archive states one.</summary>
    public uint? Checksum { get; init; }

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(_unread.Length, buffer.Length);
        _unread.Span[..count].CopyTo(buffer);
        _unread = _unread[count..];
        count = count > 0 || IsAllPeeked ? count : _inner.Read(buffer);
        if (Checksum is null)
        {
            return count;
        }

        _sum.Append(buffer[..count]);
        bool hasEnded = count == 0 && !buffer.IsEmpty;
        return hasEnded && _sum.GetCurrentHashAsUInt32() != Checksum ? throw new InvalidDataException("Its checksum is wrong.") : count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush() { }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
