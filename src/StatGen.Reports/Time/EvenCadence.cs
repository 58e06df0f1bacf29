namespace StatGen.Reports;

/// <summary>Steps of one length, such as a minute or a week.</summary>
internal sealed class EvenCadence(double step, bool isWithinDays) : Cadence
{
    public override bool IsWithinDays => isWithinDays;

    public override IEnumerable<double> After(double time) => Enumerable.Range(1, int.MaxValue).Select(steps => time + (steps * step));

    public override int Closures(double[] times) => isWithinDays ? base.Holes(times).Count() - Holes(times).Count() : 0;

    /// <summary>A night is closed, and so is any break that keeps coming at the same hours.</summary>
    public override IEnumerable<Hole> Holes(double[] times)
    {
        if (!isWithinDays)
        {
            return base.Holes(times);
        }

        HashSet<double> mornings = Mornings(times);
        double weeks = (times[^1] - times[0]) / (7 * Timeline.Day);
        return base.Holes(times)
            .Where(hole => !mornings.Contains(times[hole.Row]))
            .GroupBy(hole => (From: TimeOfDay(times[hole.Row - 1]), hole.Count))
            .Where(alike => alike.Count() < Math.Max(2, weeks / 4))
            .SelectMany(alike => alike)
            .OrderBy(hole => hole.Row);
    }

    protected override long Skipped(double earlier, double later) => Math.Max(0, (long)Math.Round((later - earlier) / step) - 1);

    private static double TimeOfDay(double time) => time - Timeline.DayOf(time);

    /// <summary>
    /// The times that end a night. There is none if the rows cover every hour of the clock, and a break is no night if it leaves out a day
    /// that should have had rows.
    /// </summary>
    private HashSet<double> Mornings(double[] times)
    {
        if (Skipped(times.Max(TimeOfDay), times.Min(TimeOfDay) + Timeline.Day) == 0)
        {
            return [];
        }

        double[] firsts = [.. times.DistinctBy(Timeline.DayOf)];
        double[] days = Array.ConvertAll(firsts, Timeline.DayOf);
        return [.. firsts.Except(new DailyCadence(days).Holes(days).Select(hole => firsts[hole.Row]))];
    }
}
