namespace StatGen.Hypotheses;

/// <summary>
/// A test for a break. <see cref="TestResult.Statistic"/> is the largest t ratio of the difference between the stretches before and after
/// a row. The p-value allows for the search among the rows.
/// </summary>
public sealed class BreakTestResult : TestResult
{
    private const double UsualLevel = 0.95;

    internal BreakTestResult(Verdict verdict, OutputMention output, WindowSet windows, BreakDate date, (double, double) sides)
        : base(verdict) => (Mention, Windows, Date, (Before, After)) = (output, windows, date, sides);

    /// <summary>
    /// The first row after the likeliest break, counted from 0, which is also the number of rows before it. It means little unless the
    /// p-value is small.
    /// </summary>
    public int Row => Windows.RowOf(Date.Place);

    /// <summary>The name of the statistic, or among several outputs or coefficients that of the one with the strongest evidence.</summary>
    public string Output => Mention.Name;

    /// <summary>Its value on the rows before <see cref="Row"/>; NaN where those do not determine it.</summary>
    public double Before { get; }

    /// <summary>Its value from that row on.</summary>
    public double After { get; }

    internal OutputMention Mention { get; }

    internal WindowSet Windows { get; }

    internal BreakDate Date { get; }

    /// <summary>The number of outputs that were tested together.</summary>
    internal int Outputs { get; init; }

    /// <summary>
    /// The first and the last value that <see cref="Row"/> may truly have. Where the test does not reject at 1 - level there may be no
    /// break at all, and the interval spans the series.
    /// </summary>
    /// <param name="level">The confidence level, between 0 and 1.</param>
    /// <exception cref="ArgumentException">The level is out of range.</exception>
    public Interval RowInterval(double level = UsualLevel)
    {
        (int first, int last) = PValue <= 1 - Guard.Level(level) + Verdict.Rounding ? Date.Interval(level) : (1, Windows.Count - 1);

        // A break in a gap shows only at the window after it, and any row of a window may be the first that has changed.
        return new(Windows.RowOf(first - 1) + 1, Windows.RowOf(last) + Windows.Dimension - 1);
    }

    private protected override IEnumerable<(string Label, string Text)> Details()
    {
        Interval rows = RowInterval();
        return
        [
            ("null", Outputs == 1 ? "the true value is the same throughout" : "each true value is the same throughout"),
            ("likeliest break", Invariant.Text($"at row {Row} (counted from 0), with the 95% interval {rows.Lower} to {rows.Upper}")),
            (Output, $"{Digits.Of(Before)} before it, and {Digits.Of(After)} from there on"),
        ];
    }
}
