using System.Globalization;
using System.Text;
using System.Text.Json;
using CsvHelper;
using CsvHelper.Configuration;

namespace StatGen.Cli;

/// <summary>A column of results: its key in JSON and CSV, the exact values, and the same rounded for people.</summary>
internal sealed record TableColumn(string Key, object[] Values, string[] Texts)
{
    public string Heading { get; init; } = new Setting(Key, null).Label;

    public bool IsText => Values is [string, ..];

    public static TableColumn Names(string key, IEnumerable<string> names) =>
        new(key, [.. names], [.. names.Select(name => Words.Shorten(name))]);

    public static TableColumn Counts(string key, IEnumerable<int> counts) =>
        new(key, [.. counts.Cast<object>()], [.. counts.Select(count => $"{count}")]);

    public static TableColumn Numbers(string key, double[] values, double[]? uncertainties = null) =>
        new(key, [.. values.Cast<object>()], Digits.Of(values, uncertainties));

    /// <summary>The two columns of some intervals, whose keys start with the prefix.</summary>
    public static TableColumn[] Ends(Interval[] intervals, double level, string prefix = "")
    {
        string[][] texts = Digits.Of(intervals);
        return [End("Lower", 0, interval => interval.Lower), End("Upper", 1, interval => interval.Upper)];

        TableColumn End(string name, int side, Func<Interval, object> value) =>
            new(JsonNamingPolicy.CamelCase.ConvertName(prefix + name), [.. intervals.Select(value)], [.. texts.Select(ends => ends[side])])
            {
                Heading = $"{name.ToLowerInvariant()} {Words.Percent(level)}",
            };
    }
}

/// <summary>The results. In JSON its rows are an array under the key; with no key, its one row joins the outer object.</summary>
internal sealed record Table(string? Key, TableColumn[] Columns)
{
    public IEnumerable<int> Rows => Enumerable.Range(0, Columns[0].Values.Length);

    public string ToCsv()
    {
        using var text = new StringWriter();
        using (var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }, leaveOpen: true))
        {
            foreach (
                IEnumerable<object> cells in Rows.Select(row => Columns.Select(column => column.Values[row]))
                    .Prepend(Columns.Select(column => column.Key))
            )
            {
                foreach (object cell in cells)
                {
                    // Quotes keep a name in one cell where the spreadsheet's own delimiter is the semicolon.
                    string field = cell is string name ? AsText(Words.Printable(name)) : $"{cell}";
                    csv.WriteField(field, shouldQuote: field.AsSpan().ContainsAny(",;\""));
                }

                csv.NextRecord();
            }
        }

        // Excel reads UTF-8 only after a byte-order mark, which other readers are spared where all is ASCII.
        return Ascii.IsValid(text.ToString()) ? text.ToString() : $"\uFEFF{text}";
    }

    /// <summary>A spreadsheet would run a name such as =1+1 as a formula.</summary>
    private static string AsText(string name) => name.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{name}" : name;
}
