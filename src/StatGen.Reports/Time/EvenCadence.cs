namespace StatGen.Reports;

/// <summary>Steps of one length, such as a minute or a week.</summary>
internal sealed class EvenCadence(double step, bool isWithinDays) : Cadence
{
    public override bool IsWithinDays => isWithinDays;

    public override IEnumerable<double> After(double time) => Enumerable.Range(1, int.MaxValue).Select(steps => time + (steps * step));

    /// <summary>Where a market closes, the next row may be in a minute or tomorrow.</summary>
    public override bool CanContinue(double[] times) => !isWithinDays || base.Holes(times).Count() == Holes(times).Count();

    /// <summary>Nights are closed unless the series runs through some, and so is any break that keeps coming at the same hours.</summary>
    public override IEnumerable<Hole> Holes(double[] times)
    {
        if (!isWithinDays)
        {
            return base.Holes(times);
        }

        bool runsAtNight = Enumerable.Range(1, times.Length - 1).Any(row => StartsDay(row) && Skipped(times[row - 1], times[row]) == 0);
        double weeks = (times[^1] - times[0]) / (7 * Timeline.Day);
        return base.Holes(times)
            .Where(hole => runsAtNight || !StartsDay(hole.Row))
            .GroupBy(hole => (From: times[hole.Row - 1] % Timeline.Day, hole.Count))
            .Where(alike => alike.Count() < Math.Max(2, weeks / 4))
            .SelectMany(alike => alike)
            .OrderBy(hole => hole.Row);

        bool StartsDay(int row) => Math.Floor(times[row] / Timeline.Day) > Math.Floor(times[row - 1] / Timeline.Day);
    }

    protected override long Skipped(double earlier, double later) => Math.Max(0, (long)Math.Round((later - earlier) / step) - 1);
}
