using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace StatGen.Cli;

/// <summary>The results as CSV, with every digit.</summary>
internal static class CsvOutput
{
    public static string Render(Findings findings)
    {
        Table table = findings.Table;
        using var text = new StringWriter();
        if (findings.WriteCsv is { } write)
        {
            write(text);
        }
        else
        {
            Write(
                text,
                table.Columns.Select(column => column.Key),
                table.Rows.Select(row => table.Columns.Select(column => column.Values[row]))
            );
        }

        // Excel reads UTF-8 only after a byte-order mark, which other readers are spared where all is ASCII.
        string csv = text.ToString();
        return Ascii.IsValid(csv) ? csv : $"\uFEFF{csv}";
    }

    public static void Write(TextWriter text, IEnumerable<string> names, IEnumerable<IEnumerable<object>> rows)
    {
        using var csv = new CsvWriter(text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n" }, leaveOpen: true);
        foreach (IEnumerable<object> cells in rows.Prepend(names))
        {
            foreach (object cell in cells)
            {
                // Quotes keep a name in one cell where the spreadsheet's own delimiter is the semicolon.
                string field = cell switch
                {
                    string name => AsText(Words.Printable(name)),
                    bool flag => flag ? "true" : "false",
                    _ => $"{cell}",
                };
                csv.WriteField(field, shouldQuote: field.AsSpan().ContainsAny(",;\""));
            }

            csv.NextRecord();
        }
    }

    /// <summary>A spreadsheet would run a name such as =1+1 as a formula.</summary>
    private static string AsText(string name) => name.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{name}" : name;
}
