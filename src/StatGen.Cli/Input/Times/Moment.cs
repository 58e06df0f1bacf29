namespace StatGen.Cli;

/// <summary>The start of the period that a cell names, and how long a period it is.</summary>
/// <param name="Time">The start by the file's own clock, as a <see cref="Timeline"/> holds it.</param>
/// <param name="Grain">The length.</param>
internal readonly record struct Moment(double Time, TimeGrain Grain)
{
    public static readonly Moment Unread = new(double.NaN, default);

    /// <summary>Whether it labels the figure for a whole year that stands among those for its parts, as M13 does.</summary>
    public bool IsYearFigure { get; init; }

    /// <summary>How far the file's clock is ahead of UTC.</summary>
    public short OffsetMinutes { get; init; }

    /// <summary>What <see cref="Time"/> lacks, since it ends at microseconds.</summary>
    public short Nanoseconds { get; init; }

    public bool IsRead => !double.IsNaN(Time);

    /// <summary>The time in UTC.</summary>
    public double Instant => Time - (60_000.0 * OffsetMinutes);

    public static Moment Of(DateTime date, TimeGrain grain = TimeGrain.Day) => new(Timeline.TimeOf(date), grain);
}
