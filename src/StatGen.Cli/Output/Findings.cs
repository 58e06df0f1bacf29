using System.Text.Json;

namespace StatGen.Cli;

/// <summary>What a command found. The terminal, JSON, CSV and the report are all written from this.</summary>
internal sealed class Findings(string title, DataSet? data, IEnumerable<string> warnings)
{
    public string Title { get; } = title;

    public required IReadOnlyList<Setting> Settings
    {
        get;
        init => field = data is null ? value : [.. Setting.OfData(data), .. value];
    }

    public required Table Table { get; init; }

    /// <summary>Makes the plots, the main one first. It is called only when a file needs them.</summary>
    public required Func<IReadOnlyList<Chart>> Charts { get; init; }

    /// <summary>Writes the CSV file, where it holds more than the table.</summary>
    public Action<TextWriter>? WriteCsv { get; init; }

    public IReadOnlyList<string> Warnings { get; } = [.. data?.Warnings ?? [], .. warnings.Distinct()];

    public IEnumerable<Setting> ShownSettings => Settings.Where(setting => setting.IsShown && setting.Value is not null);

    public string ToCsv()
    {
        using var text = new StringWriter();
        WriteCsv?.Invoke(text);
        return WriteCsv is null ? Table.ToCsv() : text.ToString();
    }
}

/// <summary>A setting or a fact of the run. JSON has them all, and people see those that are shown.</summary>
internal sealed record Setting(string Key, object? Value, bool IsShown = true)
{
    public string Label => JsonNamingPolicy.KebabCaseLower.ConvertName(Key).Replace('-', ' ');

    public string Text
    {
        get =>
            field
            ?? Value switch
            {
                Enum choice => Words.Flag(choice),
                double number => Digits.Of(number),
                _ => Words.Printable($"{Value}"),
            };
        init;
    }

    public static Setting[] OfData(DataSet data) =>
        [
            new("file", data.Source) { Text = $"{Words.Shorten(data.Source, 60)}, {Words.Count(data.Rows, "value")}" },
            new("columns", data.Columns.Select(column => column.Name), IsShown: false),
            new("transform", data.Transform, IsShown: false),
            new("rows", data.Rows, IsShown: false),
        ];

    public static Setting[] OfBootstrap(BootstrapResult result, double level, IntervalMethod method) =>
        [
            new("scheme", result.Scheme.ToString()),
            new("blockLength", result.BlockLength, IsShown: false),
            new("level", level, IsShown: false),
            new("interval", method),
            new("replicates", result.Replicates.Length),
            new("seed", result.Seed),
        ];
}
