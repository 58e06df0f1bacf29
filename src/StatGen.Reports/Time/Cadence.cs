namespace StatGen.Reports;

/// <summary>A stretch of times that have no row: the row after it, and how many are missing.</summary>
internal readonly record struct Hole(int Row, long Count);

/// <summary>The rule by which the times of a series follow each other.</summary>
internal abstract class Cadence
{
    private const double DaysInMonth = 30.44;

    /// <summary>Whether there are several rows in a day.</summary>
    public virtual bool IsWithinDays => false;

    /// <summary>The rule that at least half of the steps between these rising times keep, if there is one.</summary>
    public static Cadence? Find(double[] times, bool areDates)
    {
        const int MostSteps = 5000;

        // Dates are whole microseconds, which their differences miss by rounding.
        double[] steps = [.. Timeline.Steps(times).Take(MostSteps).Select(step => areDates ? Math.Round(step, 3) : step).Order()];

        // Weekends and holes only lengthen steps, so a low one is the usual one.
        double usual = steps[steps.Length / 4];
        double days = usual / Timeline.Day;
        if (!areDates || days < 0.8)
        {
            double[] near = Near(usual, 0.02);
            return IsUsual(near) ? new EvenCadence(areDates ? usual : near.Average(), isWithinDays: areDates) : null;
        }

        if (days < 1.5)
        {
            return IsUsual(Near(Timeline.Day, 0.5)) ? new DailyCadence(times) : null;
        }

        int months = (int)Math.Round(days / DaysInMonth);
        bool areWeeks = steps[0] == steps[^1] && days % 7 == 0 && steps.Length > 2;
        if (months > 0 && Math.Abs(days - (months * DaysInMonth)) <= 4 && !areWeeks)
        {
            return IsUsual(Near(usual, 0.2)) ? new MonthlyCadence(months, times) : null;
        }

        return IsUsual(Near(usual, 0.05)) ? new EvenCadence(Math.Round(days) * Timeline.Day, isWithinDays: false) : null;

        double[] Near(double step, double share) => Array.FindAll(steps, other => Math.Abs(other - step) <= share * step);

        bool IsUsual(double[] near) => 2 * near.Length >= steps.Length;
    }

    /// <summary>The times that follow one, without end.</summary>
    public abstract IEnumerable<double> After(double time);

    /// <summary>The number of breaks that were taken for the closed hours of a day, and so are no holes.</summary>
    public virtual int Closures(double[] times) => 0;

    /// <summary>Where rows are missing. Times at which nothing is ever observed, such as weekends, are no holes.</summary>
    public virtual IEnumerable<Hole> Holes(double[] times) =>
        Enumerable
            .Range(1, times.Length - 1)
            .Select(row => new Hole(row, Skipped(times[row - 1], times[row])))
            .Where(hole => hole.Count > 0);

    protected abstract long Skipped(double earlier, double later);
}
