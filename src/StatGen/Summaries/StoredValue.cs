using System.Collections.ObjectModel;
using System.Globalization;
using System.Text.Json;

namespace StatGen;

/// <summary>A value of a stored summary, with the path that an error names it by.</summary>
internal readonly record struct StoredValue(JsonElement Element, string Path)
{
    public bool IsNull => Element.ValueKind == JsonValueKind.Null;

    public string Text => Of(JsonValueKind.String, "text").GetString()!;

    public int Count => Of(JsonValueKind.Number, "a count").TryGetInt32(out int count) && count >= 0 ? count : throw IsNot("a count");

    public long Seed =>
        long.TryParse(Text, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out long seed) ? seed : throw IsNot("a seed");

    public double Number =>
        Element.ValueKind switch
        {
            JsonValueKind.Number when Element.TryGetDouble(out double number) && double.IsFinite(number) => number,
            JsonValueKind.String when Text == "Infinity" => double.PositiveInfinity,
            JsonValueKind.String when Text == "-Infinity" => double.NegativeInfinity,
            JsonValueKind.String when Text == "NaN" => double.NaN,
            _ => throw IsNot("a number"),
        };

    public StoredValue this[string key] =>
        Of(JsonValueKind.Object, "an object").TryGetProperty(key, out JsonElement value)
            ? new(value, $"{Path}.{key}")
            : throw Damaged($"{Path}.{key} is missing");

    public static FormatException Damaged(string fault, Exception? cause = null) => new($"The stored summary is damaged: {fault}.", cause);

    /// <summary>The value of a key that earlier releases did not write; null where it is missing or null.</summary>
    public StoredValue? Optional(string key) => Element.TryGetProperty(key, out _) && !this[key].IsNull ? this[key] : null;

    public IReadOnlyList<T> List<T>(Func<StoredValue, T> read)
    {
        string path = Path;
        return
        [
            .. Of(JsonValueKind.Array, "a list")
                .EnumerateArray()
                .Select((item, index) => read(new(item, Invariant.Text($"{path}[{index}]")))),
        ];
    }

    public IReadOnlyDictionary<string, T> Map<T>(Func<StoredValue, T> read)
    {
        string path = Path;
        IEnumerable<JsonProperty> items = Of(JsonValueKind.Object, "an object").EnumerateObject();
        var map = new OrderedDictionary<string, T>(
            items.Select(item => KeyValuePair.Create(item.Name, read(new(item.Value, $"{path}.{item.Name}"))))
        );
        return new ReadOnlyDictionary<string, T>(map);
    }

    public FormatException IsNot(string expected)
    {
        const int MostShown = 40;
        string found = Element.GetRawText();
        return Damaged($"{Path} must be {expected}, but is {(found.Length > MostShown ? $"{found[..MostShown]}..." : found)}");
    }

    private JsonElement Of(JsonValueKind kind, string expected) => Element.ValueKind == kind ? Element : throw IsNot(expected);
}
