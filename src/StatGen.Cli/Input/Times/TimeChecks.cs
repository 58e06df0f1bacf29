namespace StatGen.Cli;

/// <summary>Looks at whether the rows are one series in the order of time.</summary>
/// <param name="times">The time of each row.</param>
/// <param name="rows">The same rows, which are gone through again only for a message.</param>
/// <param name="columns">The table's columns, of which some tell the time.</param>
/// <param name="settings">What the user has said.</param>
/// <param name="log">Takes the warnings.</param>
internal sealed class TimeChecks(RowTimes times, IEnumerable<Row> rows, ColumnList columns, ReadSettings settings, ReadLog log)
{
    private readonly TimeColumn _column = columns.Time!;

    private string Dates => $"The dates in {Words.Quote(_column.Name)}";

    /// <summary>The timeline, or null where the times are too doubtful to show.</summary>
    /// <param name="chosen">The columns whose values are used.</param>
    /// <param name="groups">The cluster of each row, if there are clusters. Each then has its own order.</param>
    public Timeline? Run(int[] chosen, int[]? groups)
    {
        int unread = times.Unread;
        if (times.AreUnreadable)
        {
            return null;
        }

        RefuseMixedGrains();
        if (unread > 0)
        {
            Row row = rows.ElementAt(Array.FindIndex(times.Order, double.IsNaN));
            string others = unread > 1 ? $", and is the first of {unread} such" : "";
            log.Warn(
                $"{Words.Capital(columns.LineWord)} {row.Line} has {Text(row)} in {Words.Quote(_column.Name)}, which is no date{others}. "
                    + $"If it is not an observation, take it out of the file{columns.OrSkip(row.Line)}."
            );
        }

        if (groups is null)
        {
            CheckRepeats(chosen);
        }

        CheckOrder(groups);
        if (times.IsInDoubt)
        {
            log.Note("the dates could have the day or the month first, so they are not shown; --date-order settles it");
            return null;
        }

        return times.ToTimeline(_column.Name);
    }

    private string Text(Row row) => Words.Quote(_column.Text(row));

    /// <summary>Statistical offices put years, quarters and months into one column.</summary>
    private void RefuseMixedGrains()
    {
        if (times.GrainCounts is not [var most, var next, ..] counts)
        {
            return;
        }

        Row usual = rows.ElementAt(Array.FindIndex(times.Moments, moment => moment.IsRead && moment.Grain == most.Key));
        Row other = rows.ElementAt(Array.FindIndex(times.Moments, moment => moment.IsRead && moment.Grain == next.Key));
        string choices = Words.List(
            counts.Select(count => $"--frequency {Words.Flag((Frequency)count.Key)} ({Words.Count(count.Value, "row")})"),
            "or"
        );
        throw Failure.BadData(
            $"{Dates} are of several kinds: "
                + $"{columns.LineWord} {usual.Line} has {Text(usual)}, and {columns.LineWord} {other.Line} has {Text(other)}. "
                + $"Keep one kind with {choices}."
        );
    }

    private void CheckRepeats(int[] chosen)
    {
        double[] all = times.Order;
        if (Timeline.Steps(all).All(step => step > 0) || Timeline.Steps(all).All(step => step < 0))
        {
            return;
        }

        var sharing = new SharedTimes(times);
        if (sharing.FirstRepeat is not { } repeat)
        {
            return;
        }

        if (sharing.AreMany && SeriesLabels.Find(rows, sharing, columns, chosen, settings) is { } advice)
        {
            string found = $"{Dates} repeat, because the file holds several series. {advice}";
            log.Warn(settings.Order == RowOrder.Ignored ? found : throw Failure.BadData(found));
            return;
        }

        if (sharing.AreEvents)
        {
            log.Note($"{Words.Count(sharing.Repeats, "row")} at the same instant as another, each taken as an event of one series");
            return;
        }

        Row second = rows.ElementAt(repeat);
        log.Warn(
            $"{Dates} repeat in {Words.Count(sharing.Repeats, "row")}, as at {columns.LineWord} {second.Line} ({Text(second)}). "
                + $"Each was taken as an observation. "
                + "If they belong to several series, choose one with --where."
        );
    }

    private void CheckOrder(int[]? groups)
    {
        (int forward, int backward, int firstBackward) = (0, 0, 0);
        Dictionary<int, double> latest = [];
        foreach ((int row, double time) in times.Order.Index().Where(each => !double.IsNaN(each.Item)))
        {
            int group = groups?[row] ?? 0;
            double step = (time - latest.GetValueOrDefault(group, time)) * (settings.Reverse ? -1 : 1);
            forward += step > 0 ? 1 : 0;
            firstBackward = step < 0 && backward == 0 ? row : firstBackward;
            backward += step < 0 ? 1 : 0;
            latest[group] = time;
        }

        if (backward > 0 && forward == 0)
        {
            (Row first, Row last) = settings.Reverse ? (rows.Last(), rows.First()) : (rows.First(), rows.Last());
            string advice = settings.IsStreamed
                ? "--stream takes the rows as they come, so put the oldest first in the file."
                : $"{(settings.Reverse ? "Leave out" : "Add")} --reverse to put the oldest row first.";
            log.Warn($"{Dates} run backwards, from {Text(first)} to {Text(last)}. {advice}");
        }
        else if (backward > 0)
        {
            Row row = rows.ElementAt(firstBackward);

            // A stream cannot see that the same times came long before.
            string stacked = settings.IsStreamed ? " If the file holds several series, one after another, choose one with --where." : "";
            log.Warn(
                $"{Dates} run backwards in {Words.Count(backward, "place")}, "
                    + $"first at {columns.LineWord} {row.Line} ({Text(row)}). The rows were not sorted.{stacked}"
            );
        }
    }
}
