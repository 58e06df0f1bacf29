using Parquet;
using Parquet.Data;
using Parquet.Meta;
using Parquet.Schema;

namespace StatGen.Cli;

/// <summary>Reads one column, a group of rows at a time. A fault stays with the column, and harms no run that does not use it.</summary>
internal sealed class ParquetColumn
{
    private readonly DataField _field;
    private readonly Func<object, string> _text;

    public ParquetColumn(DataField field, ParquetType type, FrameMetadata frame)
    {
        string path = string.Join('.', field.Path.ToList());
        FrameColumn known = frame[path];
        (StatedColumn stated, _text) = ParquetCells.Of(path == "__index_level_0__" ? frame.NameOfIndex : path.Trim(), type, known);
        (_field, Stated) = (field, stated with { IsIndex = known.IsIndex || ColumnNames.Index().IsMatch(path) });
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
            using RawColumnData? data = Stated.Problem is null ? await group.ReadRawColumnDataBaseAsync(_field) : null;
            return data is null ? () => "" : Cells((dynamic)data);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The decoder throws exceptions of every type.
            string storage = $"{Words.List(chunk!.Encodings.Distinct().Select(encoding => $"{encoding}"), most: 4)}, packed by {chunk.Codec}";
            string cause = error is NotSupportedException or NotImplementedException ? "is" : "is damaged, or";
            Refuse($"{cause} stored in a way that is not supported ({storage}): {Words.Shorten(error.Message, 160).TrimEnd('.')}");
            return () => "";
        }
    }

    /// <summary>The file leaves nulls out, and marks with a level the rows that have a value.</summary>
    private Func<string> Cells<T>(RawColumnData<T> data)
        where T : struct
    {
        T[] values = data.Values.ToArray();
        int present = _field.MaxDefinitionLevel;
        int[]? levels = present == 0 ? null : data.DefinitionLevels.ToArray();
        (int row, int next) = (0, 0);
        return () => levels is null || levels[row++] == present ? _text(values[next++]) : "";
    }

    private void Refuse(string problem) => Stated = Stated with { Problem = Stated.Problem ?? problem };
}
