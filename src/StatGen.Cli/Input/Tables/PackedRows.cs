using System.Collections;
using System.Diagnostics.CodeAnalysis;
using System.Text;

namespace StatGen.Cli;

/// <summary>Rows that are kept for later passes, in about the room that they take in the file. Each pass makes their cells anew.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A stream in memory holds nothing that must be given back.")]
internal sealed class PackedRows : IEnumerable<Row>
{
    private readonly MemoryStream _bytes = new();

    public void Add(Row row)
    {
        using var writer = new BinaryWriter(_bytes, Encoding.UTF8, leaveOpen: true);
        writer.Write7BitEncodedInt(row.Line);
        writer.Write7BitEncodedInt(row.Cells.Length);
        Array.ForEach(row.Cells, writer.Write);
    }

    public IEnumerator<Row> GetEnumerator()
    {
        using var reader = new BinaryReader(new MemoryStream(_bytes.GetBuffer(), 0, (int)_bytes.Length), Encoding.UTF8);
        while (reader.BaseStream.Position < _bytes.Length)
        {
            (int line, int cells) = (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
            yield return new(line, [.. Enumerable.Range(0, cells).Select(_ => reader.ReadString())]);
        }
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
