using System.Runtime.InteropServices;
using System.Text;
using System.Text.Json;

namespace StatGen.Cli;

/// <summary>Makes a row of each record, and a column of each key that any has. The key of an inner object is named by its path.</summary>
internal sealed class JsonRecords(string name)
{
    public const string Shape = "Each row must be an object, such as {\"x\": 1.5}, as pandas writes with orient=\"records\".";

    /// <summary>A file with more has its data in its keys, and each new one widens every row after it.</summary>
    private const int MostKeys = 10_000;
    private const int LongestPath = 1000;

    /// <summary>The name of the one column of an array of plain values.</summary>
    private const string Bare = "value";

    private readonly CellWriter _writer = new(name);
    private readonly OrderedDictionary<string, Tally> _columns = [];
    private readonly List<string?> _cells = [];
    private readonly List<int> _places = [];
    private string _word = "";

    private string Place => $"{Words.Capital(_word)} {_places[^1]} of {name}";

    public static void CheckKeys(int count)
    {
        if (count > MostKeys)
        {
            throw Failure.BadData($"The JSON has more than the limit of {MostKeys:N0} different keys. {Shape}");
        }
    }

    /// <summary>The path of the key that the reader is at.</summary>
    public static string PathOf(string parent, ref Utf8JsonReader reader) =>
        parent + Text(ref reader).Trim() is { Length: <= LongestPath } path
            ? path
            : throw Failure.BadData($"The JSON has a key that is longer than the limit of {LongestPath:N0} characters.");

    /// <summary>Reads the record that the reader is at, which is the line or record of this number.</summary>
    public void Add(ref Utf8JsonReader reader, string word, int place)
    {
        _word = word;
        _places.Add(place);
        long start = reader.TokenStartIndex;
        CollectionsMarshal.AsSpan(_cells).Clear();
        switch (reader.TokenType)
        {
            case JsonTokenType.StartObject:
                AddKeys(ref reader, "");
                break;
            case not JsonTokenType.StartArray when _columns.Count == 0 || _columns.Keys.SequenceEqual([Bare]):
                AddCell(ref reader, Bare);
                break;
            default:
                throw Failure.BadData($"{Place} is no object. {Shape}");
        }

        if (reader.BytesConsumed - start > InputFile.MaxLineBytes)
        {
            throw Failure.BadData($"{Place} is longer than the limit of {InputFile.MaxLineBytes >> 20} MiB.");
        }

        _writer.WriteRow(_cells);
    }

    public TableSource Finish(ReadSettings settings, string word) =>
        _writer.Finish(settings) with
        {
            Columns = [.. _columns.Select(column => column.Value.Stated(column.Key))],
            Places = [.. _places],
            LineWord = word,
        };

    /// <summary>Half of a surrogate pair is left as it was written.</summary>
    private static string Text(ref Utf8JsonReader reader)
    {
        try
        {
            return reader.GetString()!;
        }
        catch (InvalidOperationException)
        {
            return Encoding.UTF8.GetString(reader.ValueSpan);
        }
    }

    private void AddKeys(ref Utf8JsonReader reader, string parent)
    {
        while (reader.Read() && reader.TokenType == JsonTokenType.PropertyName)
        {
            string path = PathOf(parent, ref reader);
            reader.Read();
            if (reader.TokenType == JsonTokenType.StartObject)
            {
                AddKeys(ref reader, $"{path}.");
            }
            else
            {
                AddCell(ref reader, path);
            }
        }
    }

    private void AddCell(ref Utf8JsonReader reader, string path)
    {
        if (!_columns.TryGetValue(path, out Tally? tally, out int column))
        {
            (tally, column) = (new Tally(), _columns.Count);
            _columns.Add(path, tally);
            _cells.Add(null);
            CheckKeys(_columns.Count);
        }

        if (_cells[column] is not null)
        {
            throw Failure.BadData($"{Place} has the key {Words.Quote(path)} twice.");
        }

        string cell = reader.TokenType switch
        {
            JsonTokenType.Null => "",
            JsonTokenType.String => Text(ref reader),
            JsonTokenType.StartArray => "a list",
            _ => Encoding.UTF8.GetString(reader.ValueSpan),
        };
        _cells[column] = cell;
        tally.Add(reader.TokenType, cell);
        reader.Skip();
    }

    /// <summary>What a column has held, apart from gaps.</summary>
    private sealed class Tally
    {
        private int _values;
        private int _numbers;
        private int _lists;

        public void Add(JsonTokenType type, string cell)
        {
            _values += type == JsonTokenType.Number || (cell != "" && !NumberText.IsMissing(cell)) ? 1 : 0;
            _numbers += type == JsonTokenType.Number ? 1 : 0;
            _lists += type == JsonTokenType.StartArray ? 1 : 0;
        }

        public StatedColumn Stated(string name) =>
            _lists > 0 && _lists == _values
                ? new(name, CellKind.Empty) { Problem = "holds lists, and not one value a record" }
                : new(name, 2 * _numbers > _values ? CellKind.Number : null);
    }
}
