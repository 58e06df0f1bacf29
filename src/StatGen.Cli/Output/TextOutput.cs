using System.Text;

namespace StatGen.Cli;

/// <summary>Plain text with no colours or markup, the same on a terminal and in a pipe.</summary>
internal static class TextOutput
{
    public static string Render(Findings findings)
    {
        StringBuilder text = new StringBuilder().AppendLine(findings.Title).AppendLine();
        TableColumn[] columns = findings.Table.Columns;
        AppendGrid(text, [.. columns.Select(column => ((string[])[column.Heading, .. column.Texts], column.IsText))]);
        text.AppendLine();
        AppendGrid(
            text,
            [
                ([.. findings.ShownSettings.Select(setting => setting.Label)], true),
                ([.. findings.ShownSettings.Select(setting => setting.Text)], true),
            ]
        );
        return text.ToString();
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
