using System.Globalization;
using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>Numbers as people and spreadsheets write them: 1,234.5, 1.234,5, 1 234,5, (12), 12-, $12, 12% and 1.2K.</summary>
internal static partial class NumberText
{
    private static readonly NumberFormatInfo CommaFormat = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    /// <summary>The finite value of a cell, or null if it is no number with this decimal mark.</summary>
    public static double? Parse(string cell, DecimalMark mark) => Plain(cell, mark) ?? Dressed(Footnotes.Without(cell), mark);

    /// <summary>The value with a decimal point, or else with a comma.</summary>
    public static double? Parse(string cell) => Parse(cell, DecimalMark.Point) ?? Parse(cell, DecimalMark.Comma);

    /// <summary>Whether a cell is a number in thousands, millions, billions or trillions.</summary>
    public static bool HasSuffix(string cell) => cell is [.., > '9'] && Dress().Match(cell).Groups["suffix"].Success;

    /// <summary>Whether a cell is a number with the given mark, or with either if none is given.</summary>
    public static bool IsNumber(string cell, DecimalMark? mark) =>
        (Parse(cell, mark ?? DecimalMark.Point) ?? Parse(cell, mark ?? DecimalMark.Comma)) is not null;

    /// <summary>The one decimal mark with which a cell is a number, as for 1.5 or 1.234,5, but not 12 or 1.234.</summary>
    public static DecimalMark? MarkShownBy(string cell) =>
        (Parse(cell, DecimalMark.Point), Parse(cell, DecimalMark.Comma)) switch
        {
            (not null, null) => DecimalMark.Point,
            (null, not null) => DecimalMark.Comma,
            _ => null,
        };

    public static char? CurrencyOf(string cell)
    {
        foreach (char letter in cell)
        {
            if (char.GetUnicodeCategory(letter) == UnicodeCategory.CurrencySymbol)
            {
                return letter;
            }
        }

        return null;
    }

    /// <summary>Whether a cell is what programs write in place of a number that they lack.</summary>
    public static bool IsMissing(string cell) => Missing().IsMatch(cell);

    /// <summary>Whether a cell is a value that is too large to hold, which is not the same as a missing one.</summary>
    public static bool IsInfinite(string cell) =>
        IsMissing(cell) && (cell.Contains("inf", StringComparison.OrdinalIgnoreCase) || cell.Contains('∞'));

    /// <summary>Fortran writes "12." for a number, but "12," is a number and a delimiter.</summary>
    private static double? Plain(string cell, DecimalMark mark) =>
        !cell.EndsWith(',')
        && double.TryParse(
            cell,
            NumberStyles.Float,
            mark == DecimalMark.Point ? NumberFormatInfo.InvariantInfo : CommaFormat,
            out double value
        )
        && double.IsFinite(value)
            ? value
            : null;

    private static double? Dressed(string cell, DecimalMark mark)
    {
        Match match = Dress().Match(System.Text.Ascii.IsValid(cell) ? cell : string.Concat(cell.Select(Ascii)));
        if (!match.Success || match.Groups["minus"].Captures.Count > 1 || match.Groups["open"].Success != match.Groups["close"].Success)
        {
            return null;
        }

        string digits = match.Groups["digits"].Value;
        if (
            Grouped().Match(digits) is { Success: true } grouped
            && grouped.Groups["separator"].Value != (mark == DecimalMark.Point ? "." : ",")
        )
        {
            digits = grouped.Value.Replace(grouped.Groups["separator"].Value, "") + digits[grouped.Length..];
        }

        // An exponent moves the point without rounding, so 1.1% is the same number as 0.011.
        string exponent = match.Groups["suffix"].Value switch
        {
            "K" or "k" => "e3",
            "M" or "mn" => "e6",
            "B" or "bn" => "e9",
            "T" => "e12",
            _ => match.Groups["percent"].Success ? "e-2" : "",
        };
        double? value = Plain(digits + exponent, mark);
        return match.Groups["minus"].Success ? -value : value;
    }

    private static char Ascii(char letter) =>
        letter switch
        {
            '\u2212' or '\u2013' => '-',
            '\u00A0' or '\u202F' or '\u2009' => ' ',
            '\u2019' => '\'',
            >= '\uFF01' and <= '\uFF5E' => (char)(letter - '\uFF01' + '!'),
            _ => letter,
        };

    [GeneratedRegex(
        @"^(?:\p{Sc} *)?(?:(?<open>(?<minus>\())|(?<minus>-)|\+)?(?:\p{Sc} *)?"
            + @"(?<digits>[.,]?[0-9]+(?:[.,' ][0-9]+)*(?:[eE][-+]?[0-9]+)?)"
            + @"(?: ?(?:\p{Sc}|(?<percent>%))|(?<suffix>[KkMBT]|mn|bn))?(?:(?<close>\))|(?<minus>-))?$"
    )]
    private static partial Regex Dress();

    // Groups of three, or the Indian 12,34,567.
    [GeneratedRegex(
        @"^[1-9](?:[0-9]{0,2}(?<separator>[.,' ])[0-9]{3}(?:\k<separator>[0-9]{3})*|[0-9]?(?:,[0-9]{2})+(?<separator>,)[0-9]{3})(?![0-9eE])"
    )]
    private static partial Regex Grouped();

    [GeneratedRegex(
        @"^(?:[<(]?n[./]?[ad]\.?[>)]?|nat|nil|null|none|missing|[-+]?(?:nan|inf|infinity|∞)|#[a-z/0]+[!?]|#n/a|#nv|[-–—.?*:]+)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Missing();
}
