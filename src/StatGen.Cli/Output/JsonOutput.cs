using System.Collections;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace StatGen.Cli;

/// <summary>One JSON object: the results, the settings and the warnings. A number that is not finite is null.</summary>
internal static class JsonOutput
{
    private static readonly JsonSerializerOptions Style = new() { WriteIndented = true };

    public static string Render(Findings findings)
    {
        Table table = findings.Table;
        JsonObject json = table.Key is null ? Row(table, 0) : new() { [table.Key] = Rows(table) };
        foreach (Section section in findings.Sections)
        {
            json.Add(section.Table.Key!, Rows(section.Table));
        }

        foreach (Setting setting in findings.Settings)
        {
            json.Add(setting.Key, Node(setting.Value));
        }

        json.Add("warnings", Node(findings.Warnings));
        json.Add("allowances", Node(findings.Notes));
        return json.ToJsonString(Style) + Environment.NewLine;
    }

    private static JsonArray Rows(Table table) => new([.. table.Rows.Select(row => Row(table, row))]);

    private static JsonObject Row(Table table, int row) =>
        new(table.Columns.Select(column => KeyValuePair.Create(column.Key, Node(column.Values[row]))));

    private static JsonNode? Node(object? value) =>
        value switch
        {
            null => null,
            double number => double.IsFinite(number) ? number : null,
            int count => count,
            long count => count,
            bool flag => flag,
            string text => text,
            Enum choice => Words.Flag(choice),
            _ => new JsonArray([.. ((IEnumerable)value).Cast<object>().Select(Node)]),
        };
}
