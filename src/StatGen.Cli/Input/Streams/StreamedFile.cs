using System.IO.Compression;
using System.Text;

namespace StatGen.Cli;

/// <summary>A text file or standard input that is unpacked and decoded as it is read, once.</summary>
internal sealed class StreamedFile : IDisposable
{
    private readonly Stack<IDisposable> _layers = [];
    private readonly Stream _stream;
    private readonly PeekedStream _raw;
    private readonly string _name;

    public StreamedFile(string path)
    {
        (_name, _stream) = (InputFile.NameOf(path), Own(InputFile.Guarded(path, () => InputFile.OpenStream(path))));
        _raw = InputFile.Guarded(path, () => new PeekedStream(_stream));
    }

    /// <summary>The first bytes as they are stored.</summary>
    public ReadOnlyMemory<byte> Start => _raw.Start;

    /// <summary>The number of all of them; null for a pipe.</summary>
    public long? Length => _stream.CanSeek && _stream.Length > 0 ? _stream.Length : null;

    /// <summary>The share of those that has been read.</summary>
    public double? Share => (double?)Length is { } length ? Math.Min(1, _stream.Position / length) : null;

    /// <summary>The head of the text, with the rest still to be read unless the file is short.</summary>
    public TableSource Open(ReadSettings settings, CancellationToken interruption)
    {
        (string name, PeekedStream bytes) = Guarded(() => Unpack(settings.Entry));
        (Encoding encoding, int mark) = TextDecoder.Detect(name, bytes.Start.Span, settings.Encoding);
        bytes.ReadExactly(new byte[mark]);
        Stream text = encoding is UTF8Encoding ? bytes : Own(Encoding.CreateTranscodingStream(bytes, encoding, Encoding.UTF8));
        if (JsonText.Starts(bytes.Start.Span[mark..]))
        {
            throw NoText(name, "JSON");
        }

        var blocks = new LineBlocks(name, buffer =>
        {
            interruption.ThrowIfCancellationRequested();
            return Guarded(() => text.Read(buffer.Span));
        });
        var source = new TableSource(name, TextDecoder.Checked(name, blocks.Head()), settings with { Entry = null })
        {
            Rest = blocks.HasEnded ? null : blocks.Rest(),
        };
        return JsonText.Holds(source) ? throw NoText(name, "JSON") : source;
    }

    public void Dispose()
    {
        while (_layers.TryPop(out IDisposable? layer))
        {
            layer.Dispose();
        }
    }

    private static Failure NoText(string name, string kind) =>
        Failure.BadUsage($"{name} is {kind}, and --stream reads only tables of plain text. Leave --stream out, or save the data as CSV.");

    private (string Name, PeekedStream Bytes) Unpack(string? entry)
    {
        (string name, PeekedStream bytes) = (_name, _raw);
        for (int layer = 0; layer < Unpacker.MostLayers; layer++)
        {
            switch (InputFile.FormatOf(bytes.Start.Span))
            {
                case FileFormat.Gzip:
                    (name, bytes) = ($"{name} (unpacked)", new(Own(new GZipStream(bytes, CompressionMode.Decompress))));
                    break;
                case FileFormat.Zip:
                    (name, bytes) = layer == 0 && _stream.CanSeek ? Unzip(entry) : throw Unzippable(name);
                    entry = null;
                    break;
                case FileFormat.Text:
                    return entry is null ? (name, bytes) : throw Failure.BadUsage($"{_name} is no zip archive, so --entry has no use.");
                case var other:
                    throw NoText(name, other == FileFormat.Parquet ? "Parquet" : "a workbook");
            }
        }

        throw Unpacker.TooDeep(name);

        static Failure Unzippable(string name) =>
            Failure.BadUsage(
                $"{name} is a zip archive or a workbook, whose list of contents is at its end. "
                    + "--stream can open a zip archive only as a file of its own. Name that file, or unpack it first."
            );
    }

    private (string Name, PeekedStream Bytes) Unzip(string? wanted)
    {
        ZipArchive archive = Own(new ZipArchive(_stream));
        ZipArchiveEntry entry = Unpacker.IsWorkbook(archive) ? throw NoText(_name, "a workbook") : Unpacker.Choose(_name, archive, wanted);
        return ($"{entry.Name} in {_name}", new(Own(Unpacker.OpenEntry(_name, entry))) { Checksum = entry.Crc32 });
    }

    private T Own<T>(T layer)
        where T : IDisposable
    {
        _layers.Push(layer);
        return layer;
    }

    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return InputFile.Guarded(_name, read);
        }
        catch (InvalidDataException error)
        {
            throw Unpacker.Damaged(_name, error);
        }
    }
}
