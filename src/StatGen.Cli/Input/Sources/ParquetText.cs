using System.Buffers.Binary;
using Parquet;
using Parquet.Data;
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
        DataField[] fields = [.. reader.Schema.GetDataFields().Where(field => field.MaxRepetitionLevel == 0)];
        CheckStatedSizes(file.Name, reader.Metadata!, fields.Length);

        var writer = new CellWriter(file.Name, settings with { HeaderLine = settings.HeaderLine ?? 1 });

        // This is what pandas calls an index that has no name.
        writer.WriteRow(fields.Select(field => field.Name == "__index_level_0__" ? "index" : field.Name));
        for (int index = 0; index < reader.RowGroupCount; index++)
        {
            using ParquetRowGroupReader group = reader.OpenRowGroupReader(index);
            List<Func<object?>> columns = [];
            foreach (DataField field in fields)
            {
                using RawColumnData data = await InTime(async () => await group.ReadRawColumnDataBaseAsync(field));
                columns.Add(Cells((dynamic)data, field.MaxDefinitionLevel));
            }

            for (long row = 0; row < group.RowCount; row++)
            {
                writer.WriteRow(columns.Select(next => next()));
            }
        }

        return writer.Source;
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

    /// <summary>Gives the next cell at each call. The file leaves nulls out, and marks with a level the rows that have a value.</summary>
    private static Func<object?> Cells<T>(RawColumnData<T> data, int presentLevel)
        where T : struct
    {
        T[] values = data.Values.ToArray();
        int[]? levels = presentLevel == 0 ? null : data.DefinitionLevels.ToArray();
        (int row, int next) = (0, 0);
        return () => levels is null || levels[row++] == presentLevel ? values[next++] : null;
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
