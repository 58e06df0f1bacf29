using System.Globalization;

namespace StatGen.Reports;

/// <summary>What a time names: a plain number, or a period of the calendar. A day may have a time of day.</summary>
internal enum TimeGrain
{
    Number,
    Year,
    Quarter,
    Month,
    Day,
}

/// <summary>The time of each row. A date is held as its milliseconds since the year 1, and a time that is not known as NaN.</summary>
internal sealed class Timeline
{
    public const double Day = 86_400_000;

    private static readonly double Latest = TimeOf(DateTime.MaxValue);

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

    public static double TimeOf(DateTime date) => date.Ticks / TimeSpan.TicksPerMillisecond;

    public static DateTime DateOf(double time) => new((long)Math.Clamp(time, 0, Latest) * TimeSpan.TicksPerMillisecond);

    public static IEnumerable<double> Steps(double[] times) => times.Skip(1).Zip(times, (later, earlier) => later - earlier);

    public string Label(double time)
    {
        DateTime date = DateOf(time);
        return Grain switch
        {
            TimeGrain.Number => $"{time:G10}",
            TimeGrain.Year => $"{date.Year}",
            TimeGrain.Quarter => $"{date.Year}-Q{(date.Month + 2) / 3}",
            TimeGrain.Month => $"{date:yyyy-MM}",
            _ => date.ToString(_format, CultureInfo.InvariantCulture),
        };
    }

    /// <summary>The times of the rows that would come next; null where they cannot be told.</summary>
    public double[]? Following(int count)
    {
        if (Cadence is not { } cadence || !cadence.CanContinue(Times))
        {
            return null;
        }

        double[] times = [.. cadence.After(Times[^1]).TakeWhile(time => !IsDates || time < Latest).Take(count)];
        return times.Length == count ? times : null;
    }

    /// <summary>The time of day is shown only where it tells rows apart.</summary>
    private string ClockFormat()
    {
        if (Cadence is { IsWithinDays: false } || Array.TrueForAll(Times, time => !(time % Day > 0)))
        {
            return "";
        }

        if (Array.Exists(Times, time => time % 1000 > 0))
        {
            return " HH:mm:ss.fff";
        }

        return Array.Exists(Times, time => time % 60_000 > 0) ? " HH:mm:ss" : " HH:mm";
    }
}
