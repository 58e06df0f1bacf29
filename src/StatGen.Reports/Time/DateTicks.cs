using System.Globalization;

namespace StatGen.Reports;

/// <summary>Round dates for the ticks of an axis: whole hours, Mondays, the first of a month, or whole years.</summary>
internal static class DateTicks
{
    private static readonly int[] Seconds = [1, 2, 5, 15, 30, 60, 120, 300, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
    private static readonly int[] Days = [1, 2, 3, 7, 14];
    private static readonly int[] Months = [1, 2, 3, 6];
    private static readonly int[] Years = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000];

    /// <summary>The closest ticks whose labels fit in so many letters, and no closer than the grain.</summary>
    public static (double Value, string Label)[] Between(double low, double high, TimeGrain grain, int letters)
    {
        string day = Timeline.DateOf(low).Date == Timeline.DateOf(high).Date ? "" : "MMM d ";
        IEnumerable<(IEnumerable<double> Times, string Format)> withinMonths =
        [
            .. Seconds.Select(step => (Even(1000.0 * step), day + (step < 60 ? "HH:mm:ss" : "HH:mm"))),
            .. Days.Select(step => (Even(step * Timeline.Day), "yyyy-MM-dd")),
        ];
        bool hasClock = low % Timeline.Day != 0 || high % Timeline.Day != 0 || high - low < Timeline.Day;
        int leastMonths = grain switch
        {
            TimeGrain.Year => 12,
            TimeGrain.HalfYear => 6,
            TimeGrain.Quarter => 3,
            _ => 1,
        };
        IEnumerable<(IEnumerable<double> Times, string Format)> choices =
        [
            .. grain == TimeGrain.Day ? withinMonths.Skip(hasClock ? 0 : Seconds.Length) : [],
            .. Months.Where(step => step >= leastMonths).Select(step => (Monthly(step), "MMM yyyy")),
            .. Years.Select(step => (Monthly(12 * step), "yyyy")),
        ];
        return choices
            .Select(choice => choice.Times.Take(letters).Select(time => (Value: time, Label: Label(time, choice.Format))).ToArray())
            .First(ticks => ticks.Sum(tick => tick.Label.Length + 3) <= letters);

        IEnumerable<double> Even(double step) =>
            Enumerable.Range(0, letters).Select(tick => (Math.Ceiling(low / step) + tick) * step).TakeWhile(time => time <= high);

        IEnumerable<double> Monthly(int step)
        {
            int last = (12 * Timeline.DateOf(high).Year) + 11;
            return Enumerable
                .InfiniteSequence(12 * Timeline.DateOf(low).Year / step * step, step)
                .TakeWhile(month => month <= last)
                .Where(month => month >= 12)
                .Select(month => Timeline.TimeOf(new DateTime(month / 12, 1 + (month % 12), 1)))
                .Where(time => time >= low && time <= high);
        }
    }

    private static string Label(double time, string format) => Timeline.DateOf(time).ToString(format, CultureInfo.InvariantCulture);
}
