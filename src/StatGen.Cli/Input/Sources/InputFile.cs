using System.Runtime.InteropServices;
using System.Text;

namespace StatGen.Cli;

internal enum FileFormat
{
    Text,
    Gzip,
    Zip,
    OldWorkbook,
    Parquet,
}

/// <summary>The bytes of a file or of standard input.</summary>
internal sealed record InputFile(string Name, ReadOnlyMemory<byte> Bytes)
{
    public const int MaxBytes = 256 << 20;
    public const int MaxLineBytes = 1 << 20;

    private const string WayToStream = "With --stream, bootstrap and diff read a longer table of plain text.";

    /// <summary>The format by the first bytes, since a name may say anything.</summary>
    public FileFormat Format => FormatOf(Bytes.Span);

    public static InputFile Read(string path) => Guarded(path, () =>
        {
            using Stream stream = OpenStream(path);
            return Read(NameOf(path), stream);
        });

    public static string NameOf(string path) => path == "-" ? "standard input" : Path.GetFileName(path);

    /// <summary>A spreadsheet that has the file open holds it for writing, which this allows.</summary>
    public static Stream OpenStream(string path) =>
        path switch
        {
            _ when Directory.Exists(path) => throw Failure.FileError($"{path} is a folder. Name a file in it."),
            "-" => Console.OpenStandardInput(),
            _ => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite),
        };

    /// <summary>Puts the errors of the file system in the tool's words.</summary>
    public static T Guarded<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw Failure.FileError($"There is no file {path}.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw Failure.FileError($"Cannot read {path}: {error.Message}");
        }
    }

    /// <summary>Checks the limits as it reads, so that an endless stream is refused as soon as it passes one.</summary>
    public static InputFile Read(string name, Stream stream)
    {
        long announced = stream.CanSeek ? stream.Length : 0;
        CheckSize(name, announced);
        using var bytes = new MemoryStream((int)announced);
        byte[] buffer = new byte[1 << 16];
        int lineBytes = 0;
        bool? isText = null;
        for (int count; (count = stream.ReadAtLeast(buffer, 8, throwOnEndOfStream: false)) > 0; )
        {
            CheckSize(name, bytes.Length + count);
            ReadOnlySpan<byte> chunk = buffer.AsSpan(0, count);
            int firstEnd = chunk.IndexOfAny("\r\n"u8);

            // JSON may be all on one line, so its limit is on each record.
            isText ??= FormatOf(chunk) == FileFormat.Text && !JsonText.Starts(chunk.TrimStart(Encoding.UTF8.Preamble));
            if (isText.Value && lineBytes + (firstEnd < 0 ? count : firstEnd) > MaxLineBytes)
            {
                ReadOnlySpan<byte> before = bytes.GetBuffer().AsSpan(0, (int)bytes.Length);
                throw LongLine(name, 1 + Math.Max(before.Count((byte)'\n'), before.Count((byte)'\r')));
            }

            lineBytes = firstEnd < 0 ? lineBytes + count : count - 1 - chunk.LastIndexOfAny("\r\n"u8);
            bytes.Write(chunk);
        }

        return new InputFile(name, bytes.GetBuffer().AsMemory(0, (int)bytes.Length));
    }

    public static Failure LongLine(string name, int line) =>
        Failure.BadData(
            $"Line {line} of {name} is longer than the limit of {MaxLineBytes >> 20} MiB. Each observation needs a line of its own."
        );

    public static void CheckRows(string name, long rows)
    {
        if (rows > DataFile.MaxRows)
        {
            throw Failure.BadData(
                $"{name} has more than the limit of {DataFile.MaxRows:N0} rows. {WayToStream} Otherwise call the library from C#."
            );
        }
    }

    public static void CheckSize(string name, long size)
    {
        if (size > MaxBytes)
        {
            throw Failure.BadData(
                $"{name} is larger than the limit of {MaxBytes >> 20} MiB. {WayToStream} "
                    + $"Otherwise keep only the columns that you need, or call the library from C#."
            );
        }
    }

    public Stream Open() =>
        MemoryMarshal.TryGetArray(Bytes, out ArraySegment<byte> bytes)
            ? new MemoryStream(bytes.Array!, bytes.Offset, bytes.Count, writable: false)
            : new MemoryStream(Bytes.ToArray());

    public static FileFormat FormatOf(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [0x1F, 0x8B, ..] => FileFormat.Gzip,
            [0x50, 0x4B, 3, 4, ..] or [0x50, 0x4B, 5, 6, ..] => FileFormat.Zip,
            [0xD0, 0xCF, 0x11, 0xE0, ..] => FileFormat.OldWorkbook,
            _ when bytes.StartsWith("PAR1\u0015"u8) => FileFormat.Parquet,
            _ => FileFormat.Text,
        };
}
