namespace StatGen.Cli;

/// <summary>How rows share their times: as several series on one grid, or as events that happen to coincide.</summary>
internal sealed class SharedTimes
{
    private readonly double[] _distinct;
    private readonly bool _keepsRule;

    public SharedTimes(RowTimes times)
    {
        Order = times.Order;
        KeyValuePair<double, int>[] counts = [.. Order.Where(time => !double.IsNaN(time)).CountBy(time => time).OrderBy(each => each.Key)];
        _distinct = Array.ConvertAll(counts, each => each.Key);
        Repeats = counts.Sum(each => each.Value - 1);
        MostAtOnce = counts.Max(each => each.Value);
        if (Repeats > 0)
        {
            double earliest = counts.First(each => each.Value > 1).Key;
            FirstRepeat = Array.IndexOf(Order, earliest, Array.IndexOf(Order, earliest) + 1);
        }

        double[] instants = [.. times.Moments.Where(moment => moment.IsRead).Select(moment => moment.Instant).Distinct().Order()];
        bool areDates = times.GrainCounts[0].Key != TimeGrain.Number;
        _keepsRule = instants.Length < 2 || Cadence.Find(instants, areDates) is not null;

        // Busy events fill every tick of their clock, but not each with the same number.
        bool areEvenlyFilled = counts.CountBy(each => each.Value).Max(alike => alike.Value) > 0.8 * counts.Length;
        bool haveClock = areDates && Array.Exists(times.Moments, moment => moment.IsRead && moment.Time % Timeline.Day != 0);
        AreEvents = haveClock && (!_keepsRule || (AreMany && !areEvenlyFilled));
    }

    /// <inheritdoc cref="RowTimes.Order"/>
    public double[] Order { get; }

    /// <summary>The number of rows whose time an earlier row has too.</summary>
    public int Repeats { get; }

    public int MostAtOnce { get; }

    /// <summary>The second row of the earliest time that has several.</summary>
    public int? FirstRepeat { get; }

    /// <summary>Whether the repeats are more than a few slips.</summary>
    public bool AreMany => 10 * Repeats >= Order.Length;

    /// <summary>Whether the times are those at which things happened, so that a repeat is no fault.</summary>
    public bool AreEvents { get; }

    /// <summary>
    /// Whether the rows of each label go from one time of the file to the very next, as those of a series do. The threads of a log skip the
    /// times of the others. Times that keep no rule are a grid only if hardly any is skipped.
    /// </summary>
    public bool RunSideBySide(IEnumerable<(double Time, string Label)> rows)
    {
        (int steps, int shortSteps) = (0, 0);
        Dictionary<string, int> latest = [];
        foreach ((double time, string label) in rows.Where(row => !double.IsNaN(row.Time)).OrderBy(row => row.Time))
        {
            int place = Array.BinarySearch(_distinct, time);
            if (latest.TryGetValue(label, out int before))
            {
                steps++;
                shortSteps += place == before + 1 ? 1 : 0;
            }

            latest[label] = place;
        }

        return shortSteps >= (_keepsRule ? 0.5 : 0.9) * steps;
    }
}
