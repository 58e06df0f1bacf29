using System.Text;

namespace StatGen.Cli;

/// <summary>Plain text with no colours or markup, the same on a terminal and in a pipe.</summary>
internal static class TextOutput
{
    public static string Render(Findings findings)
    {
        StringBuilder text = new StringBuilder().AppendLine(Words.Printable(findings.Title)).AppendLine();
        AppendTable(text, findings.Table);
        text.AppendLine();
        AppendWrapped(text, Words.Printable(findings.Meaning));
        foreach (Section section in findings.ShownSections)
        {
            AppendTable(text.AppendLine().AppendLine(Words.Printable(section.Heading)).AppendLine(), section.Shown);
        }

        text.AppendLine();
        AppendGrid(
            text,
            [
                ([.. findings.ShownSettings.Select(setting => setting.Label)], true),
                ([.. findings.ShownSettings.Select(setting => setting.Text)], true),
            ]
        );
        foreach (string note in findings.Notes)
        {
            AppendWrapped(text.AppendLine(), $"Note: {Words.Printable(note)}");
        }

        return text.ToString();
    }

    private static void AppendTable(StringBuilder text, Table table) =>
        AppendGrid(
            text,
            [
                .. table.ShownColumns.Select(column =>
                    ((string[])[column.Heading, .. column.Texts.Select(cell => Words.Shorten(cell, 60))], column.IsText)
                ),
            ]
        );

    private static void AppendWrapped(StringBuilder text, string sentence)
    {
        const int Width = 100;
        string line = " ";
        foreach (string word in sentence.Split(' '))
        {
            if (line.Length > 1 && Words.Cells(line) + 1 + Words.Cells(word) > Width)
            {
                text.AppendLine(line);
                line = " ";
            }

            line += $" {word}";
        }

        text.AppendLine(line);
    }

    private static void AppendGrid(StringBuilder text, (string[] Cells, bool AlignsLeft)[] columns)
    {
        int[] widths = [.. columns.Select(column => column.Cells.Max(Words.Cells))];
        for (int row = 0; row < columns[0].Cells.Length; row++)
        {
            text.AppendLine(
                string.Concat(columns.Zip(widths, (column, width) => "  " + Pad(column.Cells[row], width, column.AlignsLeft))).TrimEnd()
            );
        }
    }

    private static string Pad(string cell, int width, bool alignsLeft)
    {
        string padding = new(' ', width - Words.Cells(cell));
        return alignsLeft ? cell + padding : padding + cell;
    }
}
