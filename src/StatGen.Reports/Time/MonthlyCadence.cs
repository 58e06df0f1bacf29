namespace StatGen.Reports;

/// <summary>A row every so many months: 3 for quarters, and 12 for years.</summary>
internal sealed class MonthlyCadence(int months, double[] times) : Cadence
{
    private readonly bool _isAtEnds = IsAtEnds(times);

    public override IEnumerable<double> After(double time)
    {
        DateTime start = Timeline.DateOf(time);
        int room = (Index(DateTime.MaxValue) - Index(start)) / months;
        return Enumerable
            .Range(1, room)
            .Select(steps => start.AddMonths(steps * months))
            .Select(date => Timeline.TimeOf(_isAtEnds ? date.AddDays(DaysLeft(date)) : date));
    }

    protected override long Skipped(double earlier, double later)
    {
        const double DaysInYear = 365.25;
        double steps = 12 * (later - earlier) / (DaysInYear * Timeline.Day * months);
        return Math.Max(0, (long)Math.Round(steps) - 1);
    }

    private static int Index(DateTime date) => (12 * date.Year) + date.Month;

    private static int DaysLeft(DateTime date) => DateTime.DaysInMonth(date.Year, date.Month) - date.Day;

    /// <summary>The last working day of a month is its last day more often than not.</summary>
    private static bool IsAtEnds(double[] times) => 2 * times.Count(time => DaysLeft(Timeline.DateOf(time)) == 0) >= times.Length;
}
