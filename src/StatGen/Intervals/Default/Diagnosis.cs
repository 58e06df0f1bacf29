using System.Collections.Concurrent;

namespace StatGen;

/// <summary>
/// The profiles of one statistic on one data set, each made once. The length, the interval and the warnings all read them.
/// </summary>
internal sealed class Diagnosis(BoundStatistic statistic, Tuning? tuning = null)
{
    private readonly Once<ConcurrentDictionary<int, SeriesProfile[]>> _columns = new(() => []);
    private readonly Once<ConcurrentDictionary<(int Output, int Period), SeriesProfile?>> _outputs = new(() => []);
    private readonly Once<ConcurrentDictionary<Range, Diagnosis>> _strata = new(() => []);
    private readonly Once<IReadOnlyList<double[]>> _dependenceSeries = new(statistic.DependenceSeries);

    public BoundStatistic Statistic => statistic;

    public Tuning Tuning => tuning ?? Tuning.Default;

    /// <summary>The same for the windows of one stratum.</summary>
    public Diagnosis Stratum(Range windows) =>
        _strata.Value.GetOrAdd(windows, range => new(new StratumStatistic(statistic, range, _dependenceSeries), tuning));

    /// <summary>The first row of each window, column by column, once the means of this period are taken out.</summary>
    public SeriesProfile[] Columns(int period) =>
        _columns.Value.GetOrAdd(period, _ =>
            [
                .. Enumerable
                    .Range(0, statistic.Windows.Series.Columns)
                    .Select(column => ProfileOf(statistic.Windows.FirstRows(column), period)),
            ]
        );

    /// <summary>An output's influence, its own or from the jackknife, likewise; null where it has none.</summary>
    public SeriesProfile? Output(int output, int period) =>
        _outputs.Value.GetOrAdd((output, period), _ =>
            statistic.AnyInfluenceOn(output) is { } influence ? ProfileOf(influence, period) : null
        );

    private SeriesProfile ProfileOf(double[] series, int period) => new(Seasons.Remove(series, period, statistic.Windows));
}
