namespace StatGen.Cli;

/// <summary>The file's own label for the time of each row.</summary>
internal sealed record TimeLabels(string Name, string[] Labels)
{
    /// <summary>The labels as numbers, or else as dates of the form 2024-01-31.</summary>
    public Timeline ToTimeline() =>
        NumberText.IsNumber(Labels[0], DecimalMark.Point)
            ? new(Name, [.. Labels.Select(label => NumberText.Parse(label, DecimalMark.Point) ?? double.NaN)], TimeGrain.Number)
            : new(Name, [.. Labels.Select(IsoTime)], TimeGrain.Day);

    /// <summary>
    /// Warnings of labels that are no times and of time that runs backwards, under whichever reading of the labels gives the fewest.
    /// </summary>
    public IEnumerable<string> Check(int[] lines, bool reversed)
    {
        Func<string, double?>[] readings =
        [
            label => NumberText.Parse(label, DecimalMark.Point),
            label => NumberText.Parse(label, DecimalMark.Comma),
            label => DateText.Parse(label, dayFirst: false),
            label => DateText.Parse(label, dayFirst: true),
        ];
        Order? best = null;
        foreach (Func<string, double?> reading in readings.Where(reading => Labels.Take(20).Any(label => reading(label) is not null)))
        {
            Order order = Follow(reading);
            best = best is null || order.Faults.CompareTo(best.Faults) < 0 ? order : best;
            if (best.Faults == (0, 0))
            {
                break;
            }
        }

        if (best is { Unread: > 0 and var unread, FirstUnread: var row } && 4 * unread <= Labels.Length)
        {
            string others = unread > 1 ? $", and is the first of {unread} such lines" : "";
            yield return $"Line {lines[row]} has {Words.Quote(Labels[row])} in {Words.Quote(Name)}, which is no date{others}. "
                + $"If it is not an observation, leave it out with --skip {lines[row]}.";
        }

        if (best is { Backward: > 0 })
        {
            yield return best.Forward == 0
                ? $"The dates in {Words.Quote(Name)} run backwards, from {Words.Quote(Labels[0])} to {Words.Quote(Labels[^1])}. "
                    + $"{(reversed ? "Leave out" : "Add")} --reverse to put the oldest row first."
                : $"The dates in {Words.Quote(Name)} run backwards in {Words.Count(best.Backward, "place")}, "
                    + $"first at line {lines[best.FirstBackward]} ({Words.Quote(Labels[best.FirstBackward])}). "
                    + "The rows were not sorted.";
        }
    }

    private static double IsoTime(string label) =>
        (label is [_, _, _, _, '-', >= '0' and <= '9', ..] ? DateText.Parse(label, dayFirst: false) : null) / TimeSpan.TicksPerMillisecond
        ?? double.NaN;

    private Order Follow(Func<string, double?> reading)
    {
        int unread = 0,
            firstUnread = 0,
            forward = 0,
            backward = 0,
            firstBackward = 0;
        double? previous = null;
        for (int row = 0; row < Labels.Length; row++)
        {
            double? time = reading(Labels[row]);
            if (time is null && unread++ == 0)
            {
                firstUnread = row;
            }

            forward += time > previous ? 1 : 0;
            if (time < previous && backward++ == 0)
            {
                firstBackward = row;
            }

            previous = time ?? previous;
        }

        return new Order(unread, firstUnread, forward, backward, firstBackward);
    }

    private sealed record Order(int Unread, int FirstUnread, int Forward, int Backward, int FirstBackward)
    {
        public (int Unread, int Turns) Faults => (Unread, Math.Min(Forward, Backward));
    }
}
