using System.Text.Json.Nodes;
using Apache.Arrow;
using Apache.Arrow.Ipc;
using Apache.Arrow.Types;
using KeyValue = Parquet.Meta.KeyValue;

namespace StatGen.Cli;

/// <summary>What a data frame knew of a column, and Parquet's own types cannot say.</summary>
internal sealed record FrameColumn
{
    public bool IsIndex { get; init; }

    public bool IsCategorical { get; init; }

    /// <summary>The zone of its times, which are stored in UTC.</summary>
    public string? Zone { get; init; }

    /// <summary>The frequency of its periods.</summary>
    public string? Period { get; init; }

    public string? DurationUnit { get; init; }
}

/// <summary>An index of even steps, of which pandas stores only the rule.</summary>
internal sealed record RangeIndex(string Name, long Start, long Step, long Stop);

/// <summary>The notes that Arrow and pandas leave in the footer of a Parquet file.</summary>
internal sealed class FrameMetadata
{
    private readonly Dictionary<string, FrameColumn> _columns = [];
    private readonly List<RangeIndex> _ranges = [];

    public FrameMetadata(List<KeyValue> notes)
    {
        if (notes.Find(note => note.Key == "pandas")?.Value is { } pandas)
        {
            AddPandas(JsonNode.Parse(pandas)!);
        }

        if (notes.Find(note => note.Key == "ARROW:schema")?.Value is { } arrow)
        {
            AddArrow("", ArrowFields(arrow));
        }
    }

    /// <summary>What an index with no name is called.</summary>
    public string NameOfIndex => _columns.ContainsKey("index") ? "__index_level_0__" : "index";

    public FrameColumn this[string path] => _columns.GetValueOrDefault(path) ?? new();

    /// <summary>A program that took rows out may have passed the notes on unchanged, so a rule must fit the rows.</summary>
    public RangeIndex[] NamedRanges(long rows) =>
        [.. _ranges.Where(range => range.Step != 0 && Math.Ceiling(((double)range.Stop - range.Start) / range.Step) == rows)];

    private static IReadOnlyList<Field> ArrowFields(string schema)
    {
        try
        {
            using var reader = new ArrowStreamReader(Convert.FromBase64String(schema));
            return reader.Schema.FieldsList;
        }
        catch (InvalidDataException)
        {
            // A later version of Arrow may have types that this one does not know.
            return [];
        }
    }

    private void AddPandas(JsonNode frame)
    {
        foreach (JsonNode column in (frame["columns"]?.AsArray() ?? []).OfType<JsonNode>())
        {
            string type = $"{column["numpy_type"]}";
            _columns[$"{column["field_name"] ?? column["name"]}"] = new FrameColumn
            {
                IsCategorical = $"{column["pandas_type"]}" == "categorical",
                Zone = column["metadata"]?["timezone"]?.ToString(),
                Period = type.StartsWith("period[", StringComparison.Ordinal) ? type[7..^1] : null,
            };
        }

        foreach (JsonNode? index in frame["index_columns"]?.AsArray() ?? [])
        {
            if (index is JsonValue)
            {
                _columns[$"{index}"] = this[$"{index}"] with { IsIndex = true };
            }
            else if (index?["name"] is { } name)
            {
                _ranges.Add(new($"{name}", (long)index["start"]!, (long)index["step"]!, (long)index["stop"]!));
            }
        }
    }

    private void AddArrow(string parent, IEnumerable<Field> fields)
    {
        foreach (Field field in fields)
        {
            string path = parent + field.Name;
            _columns[path] = (field.DataType is DictionaryType dictionary ? dictionary.ValueType : field.DataType) switch
            {
                TimestampType time => this[path] with { Zone = time.Timezone },
                DurationType duration => this[path] with { DurationUnit = $"{Words.Flag(duration.Unit)}s" },
                _ => this[path],
            };
            if (field.Metadata?.GetValueOrDefault("ARROW:extension:name") == "pandas.period")
            {
                _columns[path] = this[path] with { Period = $"{JsonNode.Parse(field.Metadata["ARROW:extension:metadata"])?["freq"]}" };
            }

            AddArrow($"{path}.", (field.DataType as StructType)?.Fields ?? []);
        }
    }
}
