using System.Globalization;
using System.Text;
using System.Text.Json;

namespace StatGen.Reports;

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
        if (Cells(text) <= width)
        {
            return text;
        }

        string[] letters = [.. Letters(text)];
        return string.Concat([.. Within(letters, width * 2 / 3), "…", .. Within(letters.Reverse(), width - (width * 2 / 3) - 1).Reverse()]);
    }

    /// <summary>The cells that text takes on a terminal: two for a Chinese character, none for an accent.</summary>
    public static int Cells(string text) => text.EnumerateRunes().Sum(Cells);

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

    public static string Capital(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>A name from code as words: "standard error" for standardError.</summary>
    public static string Spaced(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name).Replace('-', ' ');

    private static int Cells(Rune letter)
    {
        if (Rune.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.EnclosingMark or UnicodeCategory.Format)
        {
            return 0;
        }

        bool isKorean = letter.Value is (>= 0x1100 and <= 0x115F) or (>= 0xAC00 and <= 0xD7A3);
        bool isChineseOrJapanese = letter.Value is (>= 0x2E80 and <= 0xA4CF) or (>= 0xF900 and <= 0xFAFF) or (>= 0x20000 and <= 0x3FFFD);
        bool isFullWidth = letter.Value is (>= 0xFE30 and <= 0xFE6F) or (>= 0xFF01 and <= 0xFF60) or (>= 0xFFE0 and <= 0xFFE6);
        bool isEmoji = letter.Value is >= 0x1F300 and <= 0x1FAFF;
        return isKorean || isChineseOrJapanese || isFullWidth || isEmoji ? 2 : 1;
    }

    private static IEnumerable<string> Letters(string text)
    {
        for (TextElementEnumerator letters = StringInfo.GetTextElementEnumerator(text); letters.MoveNext(); )
        {
            yield return letters.GetTextElement();
        }
    }

    private static IEnumerable<string> Within(IEnumerable<string> letters, int width) =>
        letters.TakeWhile(letter => (width -= Math.Max(1, Cells(letter))) >= 0);
}
