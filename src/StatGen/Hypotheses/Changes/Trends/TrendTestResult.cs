using System.Collections.Concurrent;

namespace StatGen.Hypotheses;

/// <summary>
/// Mann and Kendall's test for a trend. <see cref="TestResult.Statistic"/> is Kendall's tau-b between the values and time, over the pairs
/// within each season: 1 where every value is above all earlier ones, and -1 where it is below them.
/// </summary>
public sealed class TrendTestResult : TestResult
{
    private readonly SlopeBounds _bounds;
    private readonly ConcurrentDictionary<double, Interval> _intervals = [];

    internal TrendTestResult(Verdict verdict, Series series, int period, double slope, SlopeBounds bounds)
        : base(verdict) => (Series, Period, Slope, _bounds) = (series, period, slope, bounds);

    /// <summary>
    /// Theil and Sen's slope: the median of the slopes between all pairs of values of one season. It is the change from one row to the
    /// next, so with monthly data a year's change is twelve times it.
    /// </summary>
    public double Slope { get; }

    internal Series Series { get; }

    internal int Period { get; }

    /// <summary>
    /// The interval of the true slope. It leaves out 0 just where the p-value is at most 1 - level. Its ends are infinite where the values
    /// or the replicates are too few for the level.
    /// </summary>
    /// <param name="level">The confidence level, between 0 and 1.</param>
    /// <exception cref="ArgumentException">The level is out of range.</exception>
    public Interval SlopeInterval(double level = 0.95) => _intervals.GetOrAdd(Guard.Level(level), _bounds.At);

    private protected override IEnumerable<(string Label, string Text)> Details() =>
        [
            ("null", "the series neither rises nor falls over time"),
            ("slope", $"{Digits.Of(Slope)} a row, with the 95% interval {SlopeInterval()}"),
        ];
}
