using System.Numerics;
using NodaTime;

namespace StatGen.Cli;

/// <summary>pandas stores a period as the number of such periods since the one that holds 1 January 1970.</summary>
internal static class PandasPeriods
{
    private static readonly string[] WeekEnds = ["SUN", "MON", "TUE", "WED", "THU", "FRI", "SAT"];

    /// <summary>How to write the periods of a frequency such as M or W-SUN; null for one that is not known.</summary>
    public static Func<long, string>? TextOf(string frequency)
    {
        // Periods of two days are still numbered by the day.
        string[] parts = frequency.TrimStart("0123456789".ToCharArray()).Split('-');
        int weekEnd = Math.Max(0, Array.IndexOf(WeekEnds, parts[^1]));
        return parts[0] switch
        {
            "Y" or "A" => number => OfYear(number, 1, _ => ""),
            "Q" => number => OfYear(number, 4, quarter => $"Q{quarter}"),
            "M" => number => OfYear(number, 12, month => $"-{month:00}"),

            // Week 1 is the first that ends on or after Sunday, 4 January 1970.
            "W" => number => UnixTimeText.Day((7 * (BigInteger)number) + weekEnd - 10),
            "B" => WorkingDay,
            "D" => number => UnixTimeText.Day(number),
            "h" or "H" => Every(NodaConstants.NanosecondsPerHour),
            "min" or "T" => Every(NodaConstants.NanosecondsPerMinute),
            "s" or "S" => Every(NodaConstants.NanosecondsPerSecond),
            "ms" or "L" => Every(NodaConstants.NanosecondsPerMillisecond),
            "us" or "U" => Every(1000),
            "ns" or "N" => Every(1),
            _ => null,
        };
    }

    private static Func<long, string> Every(BigInteger nanoseconds) =>
        number => UnixTimeText.Instant(number * nanoseconds, DateTimeZone.Utc);

    private static string OfYear(long number, int parts, Func<int, string> part)
    {
        (BigInteger years, int rest) = Divide(number, parts);
        return $"{1970 + years}{part(rest + 1)}";
    }

    /// <summary>The first day of 1970 was a Thursday, three days after a Monday.</summary>
    private static string WorkingDay(long number)
    {
        (BigInteger weeks, int day) = Divide((BigInteger)number + 3, 5);
        return UnixTimeText.Day((7 * weeks) + day - 3);
    }

    /// <summary>Rounds down, also before 1970.</summary>
    private static (BigInteger Quotient, int Remainder) Divide(BigInteger number, int divisor)
    {
        int remainder = (int)(((number % divisor) + divisor) % divisor);
        return ((number - remainder) / divisor, remainder);
    }
}
