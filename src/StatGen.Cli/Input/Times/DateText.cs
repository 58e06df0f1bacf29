using System.Globalization;
using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>Dates as files write them.</summary>
internal static partial class DateText
{
    private const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;

    private static readonly DateTimeFormatInfo MonthFirst = Format("MM/dd/yyyy", "MMMM dd");
    private static readonly DateTimeFormatInfo DayFirst = Format("dd/MM/yyyy", "dd MMMM");
    private static readonly string[] MonthFormats =
    [
        "yyyy-M",
        "yyyy/M",
        "M/yyyy",
        "M-yyyy",
        "MMM-yy",
        "MMM yyyy",
        "MMM-yyyy",
        "MMMM yyyy",
        "yyyy MMM",
        "yyyy-MMM",
        "yyyy MMMM",
    ];
    private static readonly string[] PackedFormats =
    [
        "yyyyMMdd",
        "yyyyMMddHH",
        "yyyyMMddHHmm",
        "yyyyMMddHHmmss",
        "yyyyMMdd HH:mm",
        "yyyyMMdd HH:mm:ss",
    ];

    public static bool IsDate(string cell) => (Parse(cell, dayFirst: false) ?? Parse(cell, dayFirst: true)) is not null;

    /// <summary>Whether the day and the month could change places in it.</summary>
    public static bool HasOpenOrder(string cell) => OpenOrder().IsMatch(cell);

    public static int? MonthNamed(string cell) =>
        DateTime.TryParseExact($"2000 {cell}", ["yyyy MMM", "yyyy MMMM"], MonthFirst, DateTimeStyles.None, out DateTime date)
            ? date.Month
            : null;

    /// <summary>A time with no offset counts as UTC.</summary>
    public static Moment? Parse(string cell, bool dayFirst)
    {
        cell = Footnotes.Without(cell);
        bool isIso = cell is [_, _, _, _, '-', _, _, '-', _, _, ..];
        if (!isIso && Period().Match(cell) is { Success: true } period)
        {
            return Of(period);
        }

        if (!isIso && cell.Length >= 8 && !cell.AsSpan(0, 8).ContainsAnyExceptInRange('0', '9'))
        {
            return DateTime.TryParseExact(cell, PackedFormats, MonthFirst, DateTimeStyles.None, out DateTime packed)
                ? Moment.Of(packed)
                : null;
        }

        if (!isIso && cell.Length <= 14 && DateTime.TryParseExact(cell, MonthFormats, MonthFirst, DateTimeStyles.None, out DateTime month))
        {
            return Moment.Of(month, TimeGrain.Month);
        }

        // The general parser alone would take 1,5 or May 4 for a day of this year.
        string text = cell.EndsWith(" UTC", StringComparison.Ordinal) ? cell[..^4] : cell;
        return isIso || Shape().IsMatch(text) ? OfDay(text, dayFirst ? DayFirst : MonthFirst) : null;
    }

    private static Moment? OfDay(string text, DateTimeFormatInfo format)
    {
        // pandas writes a week as its first and last day.
        text = text is [_, _, _, _, '-', _, _, '-', _, _, '/', _, _, _, _, '-', _, _, '-', _, _] ? text[..10] : text;
        short nanoseconds = 0;
        if (text.Contains('.') && PastMicroseconds().Match(text) is { Success: true } digits)
        {
            nanoseconds = short.Parse(digits.Value.PadRight(3, '0').AsSpan(0, 3), CultureInfo.InvariantCulture);
            text = text.Remove(digits.Index, digits.Length);
        }

        return DateTimeOffset.TryParse(text, format, Utc, out DateTimeOffset date)
            ? Moment.Of(date.DateTime) with
            {
                OffsetMinutes = (short)date.TotalOffsetMinutes,
                Nanoseconds = nanoseconds,
            }
            : null;
    }

    /// <summary>A year of two digits is from 1940 to 2039.</summary>
    private static DateTimeFormatInfo Format(string date, string monthAndDay) =>
        new()
        {
            Calendar = new GregorianCalendar { TwoDigitYearMax = 2039 },
            ShortDatePattern = date,
            MonthDayPattern = monthAndDay,
        };

    private static Moment? Of(Match period)
    {
        int year = int.Parse(period.Groups["year"].ValueSpan, CultureInfo.InvariantCulture);
        int? part = period.Groups["part"].Success ? int.Parse(period.Groups["part"].ValueSpan, CultureInfo.InvariantCulture) : null;
        return (period.Groups["unit"].Value.ToUpperInvariant(), part) switch
        {
            // Statistical offices give the figure for a whole year as the part after its last. A bare 13 may also be a period of accounts.
            ("M", 13) or ("Q", 5) or ("S", 3) => Moment.Of(new DateTime(year, 1, 1), TimeGrain.Year) with { IsYearFigure = true },
            (_, null) or ("", 13) or ("A", 1) => Moment.Of(new DateTime(year, 1, 1), TimeGrain.Year),
            ("S" or "H", >= 1 and <= 2 and int half) => Moment.Of(new DateTime(year, (6 * half) - 5, 1), TimeGrain.HalfYear),
            ("" or "M", >= 1 and <= 12 and int month) => Moment.Of(new DateTime(year, month, 1), TimeGrain.Month),
            ("Q", >= 1 and <= 4 and int quarter) => Moment.Of(new DateTime(year, (3 * quarter) - 2, 1), TimeGrain.Quarter),
            ("W", >= 1 and <= 53 and int week) => Moment.Of(ISOWeek.ToDateTime(year, week, DayOfWeek.Monday)),
            _ => null,
        };
    }

    [GeneratedRegex(
        @"^(?:(?<year>[12][0-9]{3})(?:\.0+|(?<part>[0-9]{2})|[- :]?(?<unit>[AHSQMW])(?<part>[0-9]{1,2}))?"
            + @"|(?<unit>[HSQ])(?<part>[1-4])[- /](?<year>[12][0-9]{3}))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Period();

    [GeneratedRegex(@"(?<=:[0-9]{2}\.[0-9]{6})[0-9]+")]
    private static partial Regex PastMicroseconds();

    [GeneratedRegex(@"^[0-9]{1,2}([-/.])[0-9]{1,2}\1[0-9]{2}")]
    private static partial Regex OpenOrder();

    [GeneratedRegex(
        @"^(?:[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}(?:$|,?[ T][0-9]+:)"
            + @"|(?:[A-Za-z]{3,9},? )?(?:[0-9]{1,4}\.?[- /]?[A-Za-z]{3,9}\.?[- ,/]*[0-9]|[A-Za-z]{3,9}\.?[- ][0-9]{1,2}[- ,]+[0-9]))"
    )]
    private static partial Regex Shape();
}
