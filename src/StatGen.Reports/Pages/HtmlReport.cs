using System.Net;
using System.Text.RegularExpressions;

namespace StatGen.Reports;

/// <summary>One page that needs no script, font or network.</summary>
internal static partial class HtmlReport
{
    private const string Style = """
        body { font: 15px/1.5 system-ui, Arial, sans-serif; color: #1f2933; background: #fff;
          max-width: 720px; margin: 2rem auto; padding: 0 1rem; overflow-wrap: anywhere; }
        h1 { font-size: 1.5rem; line-height: 1.25; }
        h2 { font-size: 1.1rem; margin-top: 2rem; }
        .results { overflow-x: auto; margin: 1.5rem 0; }
        table { border-collapse: collapse; font-variant-numeric: tabular-nums; min-width: 100%; }
        th, td { padding: .25rem .6rem; text-align: right; border-bottom: 1px solid #e4e7eb; }
        th { border-bottom-color: #7b8794; vertical-align: bottom; overflow-wrap: normal; }
        td, td.short, span { white-space: nowrap; }
        .text { text-align: left; white-space: normal; }
        .meaning { font-size: 1.1rem; }
        .warning { background: #fff8e6; border-left: 4px solid #e69f00; padding: .5rem .8rem; }
        .note { color: #52606d; font-size: .9rem; }
        figure { margin: 1.5rem 0; break-inside: avoid; }
        svg { display: block; width: 100%; height: auto; }
        dl { display: grid; grid-template-columns: max-content 1fr; gap: .1rem 1.5rem; }
        dt { color: #52606d; }
        dd { margin: 0; }
        @media (max-width: 640px) { table { font-size: 13px; } th, td { padding: .2rem .3rem; } }
        """;

    /// <summary>A longer table follows the plots, so that they are not pushed out of sight.</summary>
    private const int MostLeadingRows = 12;

    public static string Render(Findings findings)
    {
        string table = Results(findings.Table);
        string figures = Lines(findings.Charts().Select((chart, index) => $"<figure>{chart.ToSvg($"plot{index}")}</figure>"));
        string[] body = findings.Table.Rows.Count() <= MostLeadingRows ? [table, figures] : [figures, table];
        IEnumerable<string> sections = findings.ShownSections.Select(section =>
            $"<h2>{Text(section.Heading)}</h2>\n{Results(section.Shown)}"
        );
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <title>{Text(findings.Title)}</title>
            <style>
            {Style}
            </style>
            </head>
            <body>
            <h1>{Text(findings.Title)}</h1>
            <p class="meaning">{Text(findings.Meaning)}</p>
            {Lines(findings.Warnings.Select(warning => $"<p class=\"warning\">{Unbroken(warning)}</p>"))}
            {Lines([.. body, .. sections])}
            {Lines([.. findings.Notes.Select(note => $"<p class=\"note\">Note: {Unbroken(note)}</p>"), "<h2>About this run</h2>"])}
            <dl>
            {Lines(findings.ShownSettings.Select(setting => $"<dt>{Text(setting.Label)}</dt><dd>{Unbroken(setting.Text)}</dd>"))}
            {(findings.Command is { } command ? $"<dt>command</dt><dd><code>{Unbroken(command)}</code></dd>" : "")}
            <dt>made by</dt><dd>StatGen {typeof(HtmlReport).Assembly.GetName().Version?.ToString(3)}</dd>
            </dl>
            </body>
            </html>

            """;
    }

    private static string Results(Table table)
    {
        string[] classes = Array.ConvertAll(table.ShownColumns, Class);
        return Lines([
            "<div class=\"results\"><table>",
            $"<thead>{Row("th", column => column.Heading)}</thead>",
            .. table.Rows.Select(row => Row("td", column => column.Texts[row])),
            "</table></div>",
        ]);

        string Row(string tag, Func<TableColumn, string> cell)
        {
            IEnumerable<string> cells = table.ShownColumns.Zip(classes, (column, kind) => $"<{tag}{kind}>{Text(cell(column))}</{tag}>");
            return $"<tr>{string.Concat(cells)}</tr>";
        }
    }

    /// <summary>A long name may break anywhere, to leave room for the numbers. A short one stays whole.</summary>
    private static string Class(TableColumn column)
    {
        string whole = column.Leads || column.Texts.All(text => Words.Cells(text) <= 12) ? " short" : "";
        return column.IsText ? $" class=\"text{whole}\"" : "";
    }

    private static string Lines(IEnumerable<string> lines) => string.Join('\n', lines);

    private static string Text(string text) => WebUtility.HtmlEncode(Words.Printable(text));

    /// <summary>A browser would break a flag or a date at its hyphens.</summary>
    private static string Unbroken(string text) => FlagOrDate().Replace(Text(text), "<span>$0</span>");

    [GeneratedRegex(@"(?<= )--?[a-z][a-z-]{0,20}|\b[0-9]{4}(?:-[0-9]{2}){1,2}")]
    private static partial Regex FlagOrDate();
}
