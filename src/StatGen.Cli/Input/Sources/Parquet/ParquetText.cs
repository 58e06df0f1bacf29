using System.Buffers.Binary;
using Parquet;
using Parquet.Meta;
using Parquet.Schema;

namespace StatGen.Cli;

/// <summary>The columns of a Parquet file that hold one value a row. The names count as line 1.</summary>
internal static class ParquetText
{
    public static TableSource Of(InputFile file, ReadSettings settings) => Read(file, settings).GetAwaiter().GetResult();

    private static async Task<TableSource> Read(InputFile file, ReadSettings settings)
    {
        using Stream stream = new MemoryStream(WithPaddedFooter(file.Bytes.Span), writable: false);
        await using ParquetReader reader = await InTime(() => ParquetReader.CreateAsync(stream));
        FileMetaData footer = reader.Metadata!;
        var frame = new FrameMetadata(footer.KeyValueMetadata ?? []);
        Dictionary<SchemaElement, ParquetType> types = footer.Schema.ToDictionary(element => element, ParquetType.TakeFrom);
        DataField[] fields = Fields(reader);
        CheckStatedSizes(file.Name, footer, fields.Length);

        ParquetColumn[] columns =
        [
            .. fields.Zip(WideFields(reader), (field, wide) => new ParquetColumn(field, wide, types[field.SchemaElement!], frame)),
        ];
        RangeIndex[] ranges = frame.NamedRanges(footer.RowGroups.Sum(group => group.NumRows));
        var writer = new CellWriter(file.Name);
        writer.WriteRow(Stated().Select(column => column.Name));
        long rows = 0;
        foreach (ParquetRowGroupReader group in reader.RowGroups.Where(group => group.RowCount > 0))
        {
            List<Func<string>> cells = [];
            foreach (ParquetColumn column in columns)
            {
                cells.Add(await InTime(() => column.Read(group)));
            }

            for (long end = rows + group.RowCount; rows < end; rows++)
            {
                writer.WriteRow([.. cells.Select(next => next()), .. ranges.Select(range => $"{range.Start + (rows * range.Step)}")]);
            }
        }

        if (settings.Reshapes && Array.Find(Stated(), column => column.Problem is not null) is { } unread)
        {
            throw Failure.BadData($"Column {Words.Quote(unread.Name)} of {file.Name} {unread.Problem}.");
        }

        return writer.Finish(settings with { HeaderLine = settings.HeaderLine ?? 1 }) with
        {
            Columns = Stated(),
        };

        StatedColumn[] Stated() =>
            [
                .. columns.Select(column => column.Stated),
                .. ranges.Select(range => new StatedColumn(range.Name, CellKind.Number) { IsIndex = true }),
            ];
    }

    private static DataField[] Fields(ParquetReader reader) =>
        [.. reader.Schema.GetDataFields().Where(field => field.MaxRepetitionLevel == 0)];

    /// <summary>The same columns, as if every integer had 64 bits.</summary>
    private static DataField[] WideFields(ParquetReader reader)
    {
        List<SchemaElement> narrow = reader.Metadata!.Schema.FindAll(element => element.Type == Parquet.Meta.Type.INT32);
        narrow.ForEach(element => element.Type = Parquet.Meta.Type.INT64);
        DataField[] fields = Fields(reader);
        narrow.ForEach(element => element.Type = Parquet.Meta.Type.INT32);
        return fields;
    }

    /// <summary>The decoder may loop on other damage too, and cannot be cancelled. No step of a sound file comes near this long.</summary>
    private static Task<T> InTime<T>(Func<Task<T>> step) => Task.Run(step).WaitAsync(TimeSpan.FromSeconds(45));

    /// <summary>A whole column is unpacked at once, so what the file states is checked before that.</summary>
    private static void CheckStatedSizes(string name, FileMetaData file, int columns)
    {
        long rows = file.RowGroups.Sum(group => Math.Abs(group.NumRows));
        InputFile.CheckRows(name, rows);
        ColumnMetaData[] chunks = [.. file.RowGroups.SelectMany(group => group.Columns).Select(chunk => chunk.MetaData!)];
        long values = Math.Max(rows * columns, chunks.Sum(chunk => Math.Abs(chunk.NumValues)));
        long bytes = chunks.Sum(chunk => Math.Abs(chunk.TotalUncompressedSize));
        InputFile.CheckSize($"{name} (unpacked)", Math.Max(bytes, checked(values * sizeof(double))));
    }

    /// <summary>
    /// The decoder never returns from a damaged footer that runs past its own end. Zeros after it close whatever it has left open.
    /// A file ends with the footer, the footer's length and "PAR1".
    /// </summary>
    private static byte[] WithPaddedFooter(ReadOnlySpan<byte> bytes)
    {
        const int Padding = 1 << 12;
        byte[] padded = [.. bytes[..^8], .. new byte[Padding], .. bytes[^8..]];
        BinaryPrimitives.WriteInt32LittleEndian(padded.AsSpan(^8), BinaryPrimitives.ReadInt32LittleEndian(bytes[^8..]) + Padding);
        return padded;
    }
}
