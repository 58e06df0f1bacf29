using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.Json;

namespace StatGen;

/// <summary>Writes the stored form of a summary. The keys are spelled out here, so that no renaming in C# can change the format.</summary>
internal static class SummaryWriter
{
    public const string Format = "statgen-result";
    public const int Version = 1;

    public static string Write(ResultSummary summary)
    {
        var buffer = new ArrayBufferWriter<byte>();
        using (var json = new Utf8JsonWriter(buffer, new() { Indented = true, NewLine = "\n" }))
        {
            json.WriteStartObject();
            json.WriteString("format", Format);
            json.WriteNumber("version", Version);
            json.WriteString("kind", summary.Kind);
            json.WriteString("name", summary.Name);
            json.WriteString("method", summary.Method);
            json.Number("level", summary.Level);

            // A seed has 64 bits, and many readers of JSON keep only 53 of a number.
            json.WriteString("seed", summary.Seed?.ToString(CultureInfo.InvariantCulture));
            json.Number("pValue", summary.PValue);
            json.Objects("outputs", summary.Outputs, WriteOutput);
            json.Map("figures", summary.Figures, (name, value) => json.Number(name, value));
            json.Map("notes", summary.Notes, json.WriteString);
            json.Objects("warnings", summary.Cautions, WriteWarning);
            if (summary.Allowances.Count > 0)
            {
                json.Objects("allowances", summary.Allowances, WriteWarning);
            }

            json.WriteEndObject();
        }

        return Encoding.UTF8.GetString(buffer.WrittenSpan);
    }

    private static void WriteOutput(Utf8JsonWriter json, OutputSummary output)
    {
        json.WriteString("name", output.Name);
        json.Number("estimate", output.Estimate);
        json.Number("standardError", output.StandardError);
        json.Number("bias", output.Bias);
        json.Number("lower", output.Interval.Lower);
        json.Number("upper", output.Interval.Upper);
        json.WriteString("intervalMethod", output.IntervalMethod);
        json.WriteNumber("failedReplicates", output.FailedReplicates);
    }

    private static void WriteWarning(Utf8JsonWriter json, Warning warning)
    {
        json.WriteString("kind", warning.Kind.ToString());
        json.WriteString("finding", warning.Finding);
        json.WriteString("advice", warning.Advice);

        // These were added to version 1, so each is left out where it is empty.
        if (warning.Output is not null)
        {
            json.WriteString("output", warning.Output);
        }

        json.CountsIfAny("rows", warning.Rows);
        json.CountsIfAny("columns", warning.Columns);
    }

    private static void CountsIfAny(this Utf8JsonWriter json, string name, IReadOnlyList<int> counts)
    {
        if (counts.Count == 0)
        {
            return;
        }

        json.WriteStartArray(name);
        foreach (int count in counts)
        {
            json.WriteNumberValue(count);
        }

        json.WriteEndArray();
    }

    /// <summary>JSON has no number for an infinity or NaN, so those are written as words.</summary>
    private static void Number(this Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, number);
        }
        else
        {
            json.WriteString(name, value?.ToString(CultureInfo.InvariantCulture));
        }
    }

    private static void Objects<T>(this Utf8JsonWriter json, string name, IEnumerable<T> items, Action<Utf8JsonWriter, T> write)
    {
        json.WriteStartArray(name);
        foreach (T item in items)
        {
            json.WriteStartObject();
            write(json, item);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static void Map<T>(this Utf8JsonWriter json, string name, IReadOnlyDictionary<string, T> items, Action<string, T> write)
    {
        json.WriteStartObject(name);
        foreach ((string key, T value) in items)
        {
            write(key, value);
        }

        json.WriteEndObject();
    }
}
