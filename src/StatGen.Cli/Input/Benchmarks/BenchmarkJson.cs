using System.Text.Json;

namespace StatGen.Cli;

/// <summary>Writes the measurements in BenchmarkDotNet's full JSON report as the table that its CSV export of them would be.</summary>
internal static class BenchmarkJson
{
    private static readonly JsonDocumentOptions Options = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };
    private static readonly string[] Words = ["IterationMode", "IterationStage"];
    private static readonly string[] Numbers = ["LaunchIndex", "IterationIndex", "Nanoseconds", "Operations"];

    /// <summary>Null if the text is no such report.</summary>
    public static TableSource? Of(TableSource source)
    {
        using JsonDocument? document = Parse(source.Text);
        if (document is null || Child(document.RootElement, "Benchmarks") is not { ValueKind: JsonValueKind.Array } benchmarks)
        {
            return null;
        }

        StatedColumn[] columns =
        [
            .. BenchmarkExport
                .NameColumns.Concat(Words.Select(BenchmarkExport.ColumnOf))
                .Select(name => new StatedColumn(name, CellKind.Text)),
            .. Numbers.Select(name => new StatedColumn(BenchmarkExport.ColumnOf(name), CellKind.Number)),
        ];
        var table = new CellWriter(source.Name);
        int rows = 0;
        foreach (JsonElement benchmark in benchmarks.EnumerateArray())
        {
            if (Child(benchmark, "Measurements") is not { ValueKind: JsonValueKind.Array } measurements)
            {
                throw BenchmarkExport.OnlyASummary(source.Name);
            }

            string[] name = NameOf(benchmark);
            foreach (JsonElement measurement in measurements.EnumerateArray())
            {
                table.WriteRow([.. name, .. Words.Concat(Numbers).Select(key => Text(measurement, key))]);
                rows++;
            }
        }

        return table.Finish(source.Settings) with
        {
            Columns = columns,
            Places = [.. Enumerable.Range(1, rows)],
            LineWord = "measurement",
        };
    }

    /// <summary>The reader of records reports any fault in the text, with its place.</summary>
    private static JsonDocument? Parse(ReadOnlyMemory<byte> text)
    {
        try
        {
            return JsonText.Starts(text.Span) && text.Span.IndexOf("\"HostEnvironmentInfo\""u8) >= 0
                ? JsonDocument.Parse(text, Options)
                : null;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    /// <summary>The job stands only in a line such as "Type.Method: Job [Size=100]".</summary>
    private static string[] NameOf(JsonElement benchmark)
    {
        string title = $"{Text(benchmark, "Type")}.{Text(benchmark, "MethodTitle")}: ";
        (string display, string parameters) = (Text(benchmark, "DisplayInfo"), Text(benchmark, "Parameters"));
        string job = display.StartsWith(title, StringComparison.Ordinal) ? display[title.Length..] : display.Split(": ", 2)[^1];
        int end = parameters == "" ? -1 : job.IndexOf($" [{parameters.Split('=')[0]}=", StringComparison.Ordinal);
        return
        [
            Text(benchmark, "Namespace"),
            Text(benchmark, "Type"),
            Text(benchmark, "MethodTitle"),
            parameters,
            end < 0 ? job : job[..end],
        ];
    }

    private static JsonElement? Child(JsonElement parent, string key) =>
        parent.ValueKind == JsonValueKind.Object && parent.TryGetProperty(key, out JsonElement child) ? child : null;

    private static string Text(JsonElement parent, string key) => Child(parent, key)?.ToString() ?? "";
}
