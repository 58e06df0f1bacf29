using System.Text.Json;

namespace StatGen.Reports;

/// <summary>A column of results: its key in JSON and CSV, the exact values, and the same rounded for people.</summary>
internal sealed record TableColumn(string Key, object[] Values, string[] Texts)
{
    public string Heading { get; init; } = Words.Spaced(Key);

    /// <summary>Whether people see it first, wherever it stands in CSV.</summary>
    public bool Leads { get; init; }

    /// <summary>Whether people see it. JSON and CSV have every column.</summary>
    public bool IsShown { get; init; } = true;

    public bool IsText => Values is [string, ..];

    public static TableColumn Names(string key, IEnumerable<string> names) =>
        new(key, [.. names], [.. names.Select(name => Words.Shorten(name, 200))]);

    public static TableColumn Dates(string[] labels) => new("date", [.. labels], labels) { Leads = true };

    public static TableColumn Counts(string key, IEnumerable<int> counts) =>
        new(key, [.. counts.Cast<object>()], [.. counts.Select(count => $"{count}")]);

    public static TableColumn Numbers(string key, double[] values, double[]? uncertainties = null) =>
        new(key, [.. values.Cast<object>()], Rounded.Of(values, uncertainties));

    /// <summary>Some estimates under a key, and the ends of their intervals under keys that start with it.</summary>
    public static TableColumn[] WithEnds(string key, Estimated[] estimates) =>
        [
            Numbers(key, [.. estimates.Select(each => each.Value)], [.. estimates.Select(each => each.ShownError)]),
            .. Ends([.. estimates.Select(each => each.Interval)], estimates[0].Level, key),
        ];

    /// <summary>The two columns of some intervals, whose keys start with the prefix.</summary>
    public static TableColumn[] Ends(Interval[] intervals, double level, string prefix = "")
    {
        string[][] texts = Rounded.Of(intervals);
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
    public TableColumn[] ShownColumns { get; } = [.. Columns.Where(column => column.IsShown).OrderByDescending(column => column.Leads)];

    public IEnumerable<int> Rows => Enumerable.Range(0, Columns[0].Values.Length);
}

/// <summary>A further table under a heading. People see only its first rows, and JSON has them all.</summary>
internal sealed record Section(string Heading, Table Table, int MostShown = int.MaxValue)
{
    public Table Shown =>
        new(
            Table.Key,
            [
                .. Table.Columns.Select(column =>
                    column with
                    {
                        Values = [.. column.Values.Take(MostShown)],
                        Texts = [.. column.Texts.Take(MostShown)],
                    }
                ),
            ]
        );
}
