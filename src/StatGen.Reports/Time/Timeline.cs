using System.Globalization;

namespace StatGen.Reports;

/// <summary>What a time names: a plain number, or a period of the calendar. A day may have a time of day.</summary>
internal enum TimeGrain : byte
{
    Number,
    Year,
    HalfYear,
    Quarter,
    Month,
    Day,
}

/// <summary>The time of each row. A date is held as its milliseconds since 2001 began, and an unknown time as NaN.</summary>
internal sealed class Timeline
{
    public const double Day = 86_400_000;

    /// <summary>A Monday, and so near today that a double holds every microsecond from 1862 to 2139.</summary>
    private static readonly DateTime Origin = new(2001, 1, 1);
    private static readonly double Earliest = TimeOf(DateTime.MinValue);
    private static readonly double Latest = Math.Floor(TimeOf(DateTime.MaxValue) - 0.5);

    private readonly string _format;

    public Timeline(string name, double[] times, TimeGrain grain)
    {
        (Name, Times, Grain) = (name, times, grain);
        IsInOrder = times.Length > 1 && times[0] < times[^1] && Steps(times).All(step => step >= 0);
        Cadence = IsInOrder && Steps(times).All(step => step > 0) ? Cadence.Find(times, IsDates) : null;
        _format = grain == TimeGrain.Day ? $"yyyy-MM-dd{ClockFormat()}" : "";
    }

    public string Name { get; }

    public double[] Times { get; }

    public TimeGrain Grain { get; }

    public bool IsDates => Grain != TimeGrain.Number;

    /// <summary>Whether every time is known, and none is before the one above it.</summary>
    public bool IsInOrder { get; }

    /// <summary>How the times follow each other; null where they keep no rule.</summary>
    public Cadence? Cadence { get; }

    /// <summary>What the clocks showed at a time. It differs from the time where they were put forward or back during the series.</summary>
    public Func<double, double> Clock { get; init; } = time => time;

    public static double TimeOf(DateTime date) =>
        ((date.Ticks / TimeSpan.TicksPerMicrosecond) - (Origin.Ticks / TimeSpan.TicksPerMicrosecond)) / 1000.0;

    public static DateTime DateOf(double time)
    {
        double held = double.IsNaN(time) ? Earliest : Math.Clamp(time, Earliest, Latest);
        long milliseconds = (long)Math.Floor(held);
        long microseconds = (1000 * milliseconds) + (long)Math.Round(1000 * (held - milliseconds));
        return Origin.AddTicks(microseconds * TimeSpan.TicksPerMicrosecond);
    }

    /// <summary>The midnight at which the day of a time starts.</summary>
    public static double DayOf(double time) => Math.Floor(time / Day) * Day;

    public static IEnumerable<double> Steps(double[] times) => times.Skip(1).Zip(times, (later, earlier) => later - earlier);

    /// <summary>Other times of the same kind.</summary>
    public Timeline With(double[] times) => new(Name, times, Grain) { Clock = Clock };

    public string Label(double time)
    {
        DateTime date = DateOf(Clock(time));
        return Grain switch
        {
            TimeGrain.Number => $"{time:G10}",
            TimeGrain.Year => $"{date.Year}",
            TimeGrain.HalfYear => $"{date.Year}-H{(date.Month + 5) / 6}",
            TimeGrain.Quarter => $"{date.Year}-Q{(date.Month + 2) / 3}",
            TimeGrain.Month => $"{date:yyyy-MM}",
            _ => date.ToString(_format, CultureInfo.InvariantCulture),
        };
    }

    /// <summary>The times of the rows that would come next; null where they cannot be told.</summary>
    public double[]? Following(int count)
    {
        // Where a market closes, the next row may be in a minute or tomorrow.
        if (Cadence is not { } cadence || cadence.Closures(Times) > 0)
        {
            return null;
        }

        double[] times = [.. cadence.After(Times[^1]).TakeWhile(time => !IsDates || time < Latest).Take(count)];
        return times.Length == count ? times : null;
    }

    /// <summary>The time of day is shown only where it tells rows apart.</summary>
    private string ClockFormat()
    {
        if (Cadence is { IsWithinDays: false } || AreWhole(Day))
        {
            return "";
        }

        if (AreWhole(1000))
        {
            return AreWhole(60_000) ? " HH:mm" : " HH:mm:ss";
        }

        return AreWhole(1) ? " HH:mm:ss.fff" : " HH:mm:ss.ffffff";

        bool AreWhole(double unit) => Array.TrueForAll(Times, time => double.IsNaN(time) || time % unit == 0);
    }
}
