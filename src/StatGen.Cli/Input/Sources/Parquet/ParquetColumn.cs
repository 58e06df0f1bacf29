using Parquet;
using Parquet.Data;
using Parquet.Meta;
using Parquet.Schema;

namespace StatGen.Cli;

/// <summary>Reads one column, a group of rows at a time. A fault stays with the column, and harms no run that does not use it.</summary>
internal sealed class ParquetColumn
{
    private readonly DataField _field;
    private readonly DataField _wide;
    private readonly Func<object, string> _text;

    public ParquetColumn(DataField field, DataField wide, ParquetType type, FrameMetadata frame)
    {
        string path = string.Join('.', field.Path.ToList());
        (StatedColumn stated, _text) = ParquetCells.Of(path == "__index_level_0__" ? frame.NameOfIndex : path.Trim(), type, frame[path]);
        (_field, _wide, Stated) = (
            field,
            wide,
            stated with
            {
                IsIndex = frame[field.Path.FirstPart!].IsIndex || ColumnNames.Index().IsMatch(path),
            }
        );
    }

    public StatedColumn Stated { get; private set; }

    /// <summary>Gives the next cell at each call.</summary>
    public async Task<Func<string>> Read(ParquetRowGroupReader group)
    {
        ColumnMetaData? chunk = group.GetMetadata(_field)?.MetaData;
        if (chunk is { Type: Parquet.Meta.Type.BOOLEAN } && !chunk.Encodings.Contains(Encoding.PLAIN))
        {
            // The decoder gives wrong values for these, and does not always fail.
            Refuse("holds booleans in the RLE encoding of version 2, which is not supported");
        }
        else if (chunk?.NumValues != group.RowCount)
        {
            Refuse("is damaged: it has not one value for each row");
        }

        try
        {
            if (Stated.Problem is not null)
            {
                return () => "";
            }

            bool readsWide = HasNarrowSteps(chunk!);
            using RawColumnData data = await group.ReadRawColumnDataBaseAsync(readsWide ? _wide : _field);
            Func<object, string> text = readsWide ? value => _text((int)(long)value) : _text;
            return Cells((dynamic)data, text);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The decoder throws exceptions of every type.
            string storage =
                $"{Words.List(chunk!.Encodings.Distinct().Select(encoding => $"{encoding}"), most: 4)}, packed by {chunk.Codec}";
            string cause = error is NotSupportedException or NotImplementedException ? "is" : "is damaged, or";
            Refuse($"{cause} stored in a way that is not supported ({chunk.Type} as {storage})");
            return () => "";
        }
    }

    /// <summary>
    /// Whether a chunk holds only steps between integers of 32 bits. DuckDB lets a step have 33, which the decoder then reads wrongly
    /// and in silence. Steps are stored alike for integers of 64 bits.
    /// </summary>
    private static bool HasNarrowSteps(ColumnMetaData chunk) =>
        chunk.Type == Parquet.Meta.Type.INT32
        && chunk.Encodings.Except([Encoding.RLE, Encoding.BIT_PACKED]).SequenceEqual([Encoding.DELTA_BINARY_PACKED]);

    /// <summary>The file leaves nulls out, and marks with a level the rows that have a value.</summary>
    private Func<string> Cells<T>(RawColumnData<T> data, Func<object, string> text)
        where T : struct
    {
        T[] values = data.Values.ToArray();
        int present = _field.MaxDefinitionLevel;
        int[]? levels = present == 0 ? null : data.DefinitionLevels.ToArray();
        (int row, int next) = (0, 0);
        return () => levels is null || levels[row++] == present ? text(values[next++]) : "";
    }

    private void Refuse(string problem) => Stated = Stated with { Problem = Stated.Problem ?? problem };
}
