namespace StatGen.Reports;

/// <summary>A row for every day, or for every working day.</summary>
internal sealed class DailyCadence : Cadence
{
    /// <summary>Some exchanges close for this many working days at the lunar new year.</summary>
    private const int LongestHoliday = 6;

    private readonly DayOfWeek[] _closed;

    public DailyCadence(double[] times)
    {
        var rows = times.CountBy(DayOf).ToDictionary();
        DayOfWeek[] spanned = [.. Days(times[0]).TakeWhile(time => time < times[^1]).Take(7).Select(DayOf)];
        DayOfWeek[] weekend = [DayOfWeek.Friday, DayOfWeek.Saturday, DayOfWeek.Sunday];

        // A rare session on a Saturday does not make it a working day.
        _closed = [.. weekend.Intersect(spanned).Where(day => 10 * rows.GetValueOrDefault(day) < rows.Values.Max())];
    }

    public override IEnumerable<double> After(double time) => Days(time).Where(day => !_closed.Contains(DayOf(day)));

    protected override long Skipped(double earlier, double later)
    {
        long between = Math.Max(0, (long)Math.Round((later - earlier) / Timeline.Day) - 1);
        if (between == 0 || _closed.Length == 0)
        {
            return between;
        }

        long inWholeWeeks = between / 7 * (7 - _closed.Length);
        long open = inWholeWeeks + Days(earlier).Take((int)(between % 7)).Count(day => !_closed.Contains(DayOf(day)));
        return open > LongestHoliday ? open : 0;
    }

    private static IEnumerable<double> Days(double after) =>
        Enumerable.Range(1, int.MaxValue).Select(days => after + (days * Timeline.Day));

    private static DayOfWeek DayOf(double time) => Timeline.DateOf(time).DayOfWeek;
}
