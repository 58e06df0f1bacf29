using System.IO.Compression;
using System.IO.Hashing;

namespace StatGen.Cli;

/// <summary>Takes a table out of whatever holds it. What comes out is held to the limits of a plain file, as it is read.</summary>
internal static class Unpacker
{
    /// <summary>An archive can hold itself.</summary>
    public const int MostLayers = 4;

    public static TableSource Open(InputFile file, ReadSettings settings, ReadLog log)
    {
        try
        {
            TableSource source = Open(file, settings, log, MostLayers);
            if (source.Settings is { Sheet: not null } or { Entry: not null })
            {
                string misfit = source.Settings.Sheet is null ? "zip archive, so --entry" : "workbook, so --sheet";
                throw Failure.BadUsage($"{file.Name} is no {misfit} has no use.");
            }

            return source;
        }
        catch (Exception error) when (file.Format != FileFormat.Text && error is not (Failure or OperationCanceledException))
        {
            // The readers of these formats throw exceptions of every type on a damaged file.
            throw Damaged(file.Name, error);
        }
    }

    public static Failure Damaged(string name, Exception error) =>
        Failure.BadData($"{name} is damaged, cut short or locked by a password. {Words.Shorten(error.Message, 160)}");

    public static Failure TooDeep(string name) => Failure.BadData($"{name} is packed too many times over. Unpack it first.");

    public static bool IsWorkbook(ZipArchive archive) =>
        archive.Entries.Any(entry => entry.FullName.StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase));

    private static TableSource Open(InputFile file, ReadSettings settings, ReadLog log, int layersLeft)
    {
        if (layersLeft == 0)
        {
            throw TooDeep(file.Name);
        }

        using Stream stream = file.Open();
        switch (file.Format)
        {
            case FileFormat.Gzip:
                using (var unpacked = new GZipStream(stream, CompressionMode.Decompress))
                {
                    return Open(InputFile.Read($"{file.Name} (unpacked)", unpacked), settings, log, layersLeft - 1);
                }

            case FileFormat.Zip:
                using (var archive = new ZipArchive(stream))
                {
                    if (!IsWorkbook(archive))
                    {
                        InputFile entry = Extract(file.Name, Choose(file.Name, archive, settings.Entry));
                        return Open(entry, settings with { Entry = null }, log, layersLeft - 1);
                    }

                    CheckParts(file.Name, archive);
                    return WorkbookText.Of(FaultyCells.AsText(file, archive), settings, log);
                }

            case FileFormat.OldWorkbook:
                return WorkbookText.Of(file, settings, log);
            case FileFormat.Parquet:
                return ParquetText.Of(file, settings);
            default:
                var text = new TableSource(file.Name, TextDecoder.Decode(file, settings.Encoding), settings);
                return (settings.TakesBenchmarks ? BenchmarkJson.Of(text) : null) ?? JsonText.Of(text, log) ?? text;
        }
    }

    public static ZipArchiveEntry Choose(string name, ZipArchive archive, string? wanted)
    {
        if (archive.GetEntry("content.xml") is not null && archive.GetEntry("mimetype") is not null)
        {
            throw Failure.BadData($"{name} is an OpenDocument file. Save the data as xlsx or CSV.");
        }

        // macOS adds a hidden twin of each file.
        ZipArchiveEntry[] files = [.. archive.Entries.Where(entry => entry.Name is not ("" or ['.', ..]))];
        ZipArchiveEntry[] named = Array.FindAll(files, entry => wanted is null || entry.FullName == wanted);
        ZipArchiveEntry[] matches = named.Length > 0 ? named : Array.FindAll(files, entry => Header.Match(entry.Name, wanted ?? ""));
        string all = Words.List(files.Select(entry => $"\"{Words.Shorten(entry.FullName, 200)}\""));
        return matches switch
        {
            [var only] => only,
            _ when files.Length == 0 => throw Failure.BadData($"{name} holds no file."),
            _ => throw Failure.BadUsage($"{name} holds {all}. Choose one of these with --entry."),
        };
    }

    private static InputFile Extract(string name, ZipArchiveEntry entry)
    {
        using Stream stream = OpenEntry(name, entry);
        var file = InputFile.Read($"{entry.Name} in {name}", stream);
        return Crc32.HashToUInt32(file.Bytes.Span) == entry.Crc32 ? file : throw WrongSum(entry);
    }

    /// <summary>The reader of workbooks keeps some parts whole in memory, so all are measured first. Their stated sizes may lie.</summary>
    private static void CheckParts(string name, ZipArchive workbook)
    {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        foreach (ZipArchiveEntry entry in workbook.Entries)
        {
            using Stream part = OpenEntry(name, entry);
            var sum = new Crc32();
            for (int count; (count = part.Read(buffer)) > 0; )
            {
                size += count;
                InputFile.CheckSize($"{name} (unpacked)", size);
                sum.Append(buffer.AsSpan(0, count));
            }

            if (sum.GetCurrentHashAsUInt32() != entry.Crc32)
            {
                throw WrongSum(entry);
            }
        }
    }

    public static Stream OpenEntry(string name, ZipArchiveEntry entry)
    {
        string file = $"{Words.Quote(entry.Name)} in {name}";
        try
        {
            return entry.IsEncrypted ? throw Failure.BadData($"{file} is locked by a password. Unpack it first.") : entry.Open();
        }
        catch (InvalidDataException error) when (error.Message.Contains("supported", StringComparison.Ordinal))
        {
            // The archive tells its method of compression only in this message.
            throw Failure.BadData($"{file} is not packed by Deflate, the usual method. {error.Message} Unpack it first.");
        }
    }

    private static InvalidDataException WrongSum(ZipArchiveEntry entry) => new($"The checksum of {entry.Name} is wrong.");
}
