namespace StatGen.Cli;

/// <summary>The time of each row, in the file's order.</summary>
/// <param name="Moments">The times.</param>
/// <param name="IsInDoubt">Whether the day and the month could as well change places.</param>
internal sealed record RowTimes(Moment[] Moments, bool IsInDoubt)
{
    /// <summary>Numbers that rise and repeat just as the instants do. That of a time which cannot be read is NaN.</summary>
    public double[] Order { get; } = OrderOf(Moments);

    public int Count => Moments.Length;

    public int Unread => Order.Count(double.IsNaN);

    /// <summary>Whether so few are times that the column is not taken for theirs.</summary>
    public bool AreUnreadable => 4 * Unread > Count || Count == 0;

    /// <summary>Whether the day or the month comes first, where these rows had to show that and did.</summary>
    public DateOrder? ShownOrder { get; private init; }

    /// <summary>The grains of the times that were read, the most frequent first.</summary>
    public KeyValuePair<TimeGrain, int>[] GrainCounts =>
        [.. Moments.Where(moment => moment.IsRead).CountBy(moment => moment.Grain).OrderByDescending(count => count.Value)];

    public static RowTimes Read(TimeColumn column, IEnumerable<Row> rows, DateOrder? order)
    {
        string? example = rows.Take(20).Select(column.Text).FirstOrDefault(DateText.HasOpenOrder);
        if (order is not null || example is null || column.Form != TimeForm.Calendar)
        {
            return Read(column, rows, order == DateOrder.DayFirst);
        }

        (RowTimes monthFirst, RowTimes dayFirst) = (Read(column, rows, dayFirst: false), Read(column, rows, dayFirst: true));
        if (monthFirst.Moments.SequenceEqual(dayFirst.Moments))
        {
            return dayFirst;
        }

        (monthFirst, dayFirst) = (monthFirst with { ShownOrder = DateOrder.MonthFirst }, dayFirst with { ShownOrder = DateOrder.DayFirst });
        if (monthFirst.Faults().CompareTo(dayFirst.Faults()) is not 0 and var byFaults)
        {
            return byFaults < 0 ? monthFirst : dayFirst;
        }

        // The first of each month, read the wrong way, is twelve days in January and then a leap of a year.
        double unevenness = monthFirst.Unevenness() / dayFirst.Unevenness();
        if (unevenness > 3 || example.AsSpan(0, 3).Contains('.'))
        {
            return dayFirst;
        }

        return unevenness > 1.0 / 3 ? monthFirst with { IsInDoubt = true, ShownOrder = null } : monthFirst;
    }

    public RowTimes Where(bool[] kept) => new([.. Moments.Where((_, row) => kept[row])], IsInDoubt) { ShownOrder = ShownOrder };

    /// <summary>
    /// Days and months follow the file's own clock. Hours follow the time that passes, so a change of the clocks loses or doubles none.
    /// </summary>
    public Timeline ToTimeline(string name)
    {
        TimeGrain grain = GrainCounts[0].Key;
        if (Array.TrueForAll(Moments, moment => moment is { OffsetMinutes: 0, Nanoseconds: 0 }))
        {
            return new Timeline(name, Order, grain);
        }

        double[] instants = Array.ConvertAll(Moments, moment => moment.Instant);
        if (!Timeline.Steps(instants).Any(step => Math.Abs(step) is > 0 and < 0.8 * Timeline.Day))
        {
            return new Timeline(name, Array.ConvertAll(Moments, moment => moment.Time), grain);
        }

        Moment[] sorted = [.. Moments.Where(moment => moment.IsRead).OrderBy(moment => moment.Instant)];
        Moment[] changes = [.. sorted.Where((moment, place) => place == 0 || moment.OffsetMinutes != sorted[place - 1].OffsetMinutes)];
        double ahead = 60_000.0 * changes[0].OffsetMinutes;
        double[] starts = Array.ConvertAll(changes, change => change.Instant + ahead);
        return new Timeline(name, Array.ConvertAll(instants, instant => instant + ahead), grain) { Clock = Clock };

        double Clock(double time)
        {
            int place = Array.BinarySearch(starts, time);
            Moment latest = changes[place >= 0 ? place : Math.Max(0, ~place - 1)];
            return time + (60_000.0 * (latest.OffsetMinutes - changes[0].OffsetMinutes));
        }
    }

    private static RowTimes Read(TimeColumn column, IEnumerable<Row> rows, bool dayFirst) =>
        new([.. rows.Select(row => column.Read(row, dayFirst) ?? Moment.Unread)], IsInDoubt: false);

    /// <summary>The instants themselves, or their ranks where they have more digits than a double.</summary>
    private static double[] OrderOf(Moment[] moments)
    {
        if (Array.TrueForAll(moments, moment => moment.Nanoseconds == 0))
        {
            return Array.ConvertAll(moments, moment => moment.Instant);
        }

        (double, short)[] sorted = [.. moments.Select(Key)];
        Array.Sort(sorted);
        return Array.ConvertAll(moments, moment => moment.IsRead ? Array.BinarySearch(sorted, Key(moment)) : double.NaN);

        static (double, short) Key(Moment moment) => (moment.Instant, moment.Nanoseconds);
    }

    private (int Unread, int Turns) Faults() =>
        (Unread, Math.Min(Timeline.Steps(Order).Count(step => step > 0), Timeline.Steps(Order).Count(step => step < 0)));

    private double Unevenness()
    {
        double[] instants = Array.ConvertAll(Moments, moment => moment.Instant);
        double[] sizes = [.. Timeline.Steps(instants).Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
        return sizes.Max() / sizes.Min();
    }
}
