using System.Globalization;
using System.Text;
using System.Text.Json;
using Spectre.Console;

namespace StatGen.Cli;

/// <summary>Text for people to read.</summary>
internal static class Words
{
    /// <summary>Spells out what a terminal would obey or XML refuse: control characters, and those that reorder a line.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder();
        foreach (Rune rune in text.EnumerateRunes())
        {
            bool obeyed = Rune.IsControl(rune) || rune.Value is (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF;
            printable.Append(obeyed ? $"\\u{rune.Value:X4}" : rune.ToString());
        }

        return printable.ToString();
    }

    /// <summary>
    /// Printable text of at most so many terminal cells. The middle gives way, since long names often differ only at the end.
    /// </summary>
    public static string Shorten(string text, int width = 40)
    {
        text = Printable(text);
        if (text.GetCellWidth() <= width)
        {
            return text;
        }

        string[] letters = [.. Letters(text)];
        return string.Concat([.. Within(letters, width * 2 / 3), "…", .. Within(letters.Reverse(), width - (width * 2 / 3) - 1).Reverse()]);
    }

    /// <summary>The cells that text takes on a terminal: two for a Chinese character, none for an accent.</summary>
    public static int Cells(string text) => text.GetCellWidth();

    public static string Quote(string text) => $"\"{Shorten(text)}\"";

    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";

    /// <summary>"a, b and c", cut short where there are many.</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and", int most = 20) =>
        items.ToArray() switch
        {
            [] => "",
            [var only] => only,
            var all when all.Length > most => $"{string.Join(", ", all[..most])} and {all.Length - most:N0} more",
            [.. var first, var last] => $"{string.Join(", ", first)} {conjunction} {last}",
        };

    /// <summary>A value as it is typed after a flag: log-returns for LogReturns.</summary>
    public static string Flag(Enum value) =>
        value is IntervalMethod.BCa ? "bca" : JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static string Percent(double share) => $"{100 * share:0.######}%";

    private static IEnumerable<string> Letters(string text)
    {
        for (TextElementEnumerator letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext(); )
        {
            yield return letters.GetTextElement();
        }
    }

    private static IEnumerable<string> Within(IEnumerable<string> letters, int width) =>
        letters.TakeWhile(letter => (width -= Math.Max(1, letter.GetCellWidth())) >= 0);
}
