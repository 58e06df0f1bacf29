namespace StatGen.Reports;

/// <summary>What a result says. A page and a plot are written from this, and so are the tool's text, JSON and CSV.</summary>
internal sealed record Findings(string Title)
{
    /// <summary>What the result means, in a sentence or two.</summary>
    public required string Meaning { get; init; }

    public required Table Table { get; init; }

    public required IReadOnlyList<Setting> Settings { get; init; }

    /// <summary>Makes the plots, the main one first. It is called only when they are needed.</summary>
    public required Func<IEnumerable<Chart>> Charts { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Facts that the result has already allowed for.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Further tables, which follow the main one. CSV has only that.</summary>
    public IReadOnlyList<Section> Sections { get; init; } = [];

    /// <summary>The command line that repeats the run, where the tool made it.</summary>
    public string? Command { get; init; }

    /// <summary>Writes the CSV file, where it holds more than the table.</summary>
    public Action<TextWriter>? WriteCsv { get; init; }

    public IEnumerable<Setting> ShownSettings => Settings.Where(setting => setting.IsShown && setting.Value is not null);

    public IEnumerable<Section> ShownSections => Sections.Where(section => section.Table.Rows.Any());

    public string MainPlot() => Charts().First().ToSvg("plot");
}
