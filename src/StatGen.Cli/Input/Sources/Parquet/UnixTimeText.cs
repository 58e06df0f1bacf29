using System.Numerics;
using NodaTime;
using NodaTime.Text;

namespace StatGen.Cli;

/// <summary>Writes days and nanoseconds since 1970 in ISO 8601. What lies outside the years 2 to 9998 is no date.</summary>
internal static class UnixTimeText
{
    private static readonly LocalDate Epoch = new(1970, 1, 1);
    private static readonly int FirstDay = Period.DaysBetween(Epoch, new(2, 1, 1));
    private static readonly int LastDay = Period.DaysBetween(Epoch, new(9998, 12, 31));

    /// <summary>The zone of a name such as Europe/Berlin or +01:00, and UTC for none; null if the name is not known.</summary>
    public static DateTimeZone? FindZone(string? name)
    {
        if (string.IsNullOrEmpty(name))
        {
            return DateTimeZone.Utc;
        }

        // The zones of the system cannot be found by these names on Windows.
        return OffsetPattern.GeneralInvariantWithZ.Parse(name) is { Success: true } offset
            ? DateTimeZone.ForOffset(offset.Value)
            : DateTimeZoneProviders.Tzdb.GetZoneOrNull(name.Replace("dateutil/", ""));
    }

    public static string Day(BigInteger days) =>
        days >= FirstDay && days <= LastDay ? LocalDatePattern.Iso.Format(Epoch.PlusDays((int)days)) : Outside(days);

    public static string Clock(BigInteger nanoseconds) =>
        nanoseconds >= 0 && nanoseconds < NodaConstants.NanosecondsPerDay
            ? LocalTimePattern.ExtendedIso.Format(LocalTime.FromNanosecondsSinceMidnight((long)nanoseconds))
            : Outside(nanoseconds);

    /// <summary>The time by the clocks of a zone, with its offset unless that is 0.</summary>
    public static string Instant(BigInteger nanoseconds, DateTimeZone zone)
    {
        BigInteger days = nanoseconds / NodaConstants.NanosecondsPerDay;
        if (days < FirstDay || days > LastDay)
        {
            return Outside(nanoseconds);
        }

        ZonedDateTime time = (NodaConstants.UnixEpoch + Duration.FromNanoseconds(nanoseconds)).InZone(zone);
        string day = LocalDatePattern.Iso.Format(time.Date);
        string clock = LocalTimePattern.ExtendedIso.Format(time.TimeOfDay);
        if (time.Offset != Offset.Zero)
        {
            return $"{day} {clock}{time.Offset:+HH:mm}";
        }

        return time.TimeOfDay == LocalTime.Midnight ? day : $"{day} {clock}";
    }

    public static string Outside(BigInteger stored) => $"out of range: {stored}";
}
