using System.Globalization;
using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>Dates, which are read only to check the order of the rows.</summary>
internal static partial class DateText
{
    private static readonly DateTimeFormatInfo DayFirst = new() { ShortDatePattern = "dd/MM/yyyy", MonthDayPattern = "dd MMMM" };

    public static bool IsDate(string cell) => (Parse(cell, dayFirst: false) ?? Parse(cell, dayFirst: true)) is not null;

    /// <summary>The date as a number that grows with time, or null.</summary>
    public static double? Parse(string cell, bool dayFirst)
    {
        if (Period().Match(cell) is { Success: true } period)
        {
            return new DateTime(int.Parse(period.Groups["year"].Value, CultureInfo.InvariantCulture), 1, 1)
                .AddDays(int.Parse(period.Groups["part"].Value, CultureInfo.InvariantCulture))
                .Ticks;
        }

        // The general parser alone would take 1,5 or 3 4 for a day of this year.
        const DateTimeStyles Utc = DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal;
        return
            Shape().IsMatch(cell)
            && (
                DateTime.TryParseExact(cell, "MMM-yy", CultureInfo.InvariantCulture, Utc, out DateTime date)
                || DateTime.TryParse(cell, dayFirst ? DayFirst : DateTimeFormatInfo.InvariantInfo, Utc, out date)
            )
            ? date.Ticks
            : null;
    }

    [GeneratedRegex(
        @"^(?:(?<year>[12][0-9]{3})[- ]?[QMW](?<part>[0-9]{1,2})|Q(?<part>[1-4])[- ](?<year>[12][0-9]{3}))$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Period();

    [GeneratedRegex(
        @"^(?:[0-9]{1,4}([-/.])[0-9]{1,2}\1[0-9]{1,4}(?:$|[ T][0-9]+:)"
            + @"|[0-9]{4}[-/][0-9]{1,2}$|[0-9]{1,2}/[0-9]{4}$"
            + @"|[0-9]{4}[- ][A-Za-z]{3,9}$|(?:[0-9]{1,4}[- ])?[A-Za-z]{3,9}[- ,]+[0-9])"
    )]
    private static partial Regex Shape();
}
