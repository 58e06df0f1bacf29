using System.Collections.Concurrent;

namespace StatGen;

/// <summary>
/// The profiles of one statistic on one data set, each made once. The length, the interval and the warnings all read them.
/// </summary>
internal sealed class Diagnosis(BoundStatistic statistic)
{
    private readonly Once<ConcurrentDictionary<int, ProfiledColumn[]>> _columns = new(() => []);
    private readonly Once<ConcurrentDictionary<(int Output, int Period), OutputProfile?>> _outputs = new(() => []);
    private readonly Once<ConcurrentDictionary<Range, Diagnosis>> _strata = new(() => []);
    private readonly Once<IReadOnlyList<double[]>> _dependenceSeries = new(statistic.DependenceSeries);

    public BoundStatistic Statistic => statistic;

    /// <summary>The same for the windows of one stratum.</summary>
    public Diagnosis Stratum(Range windows) =>
        _strata.Value.GetOrAdd(windows, range => new(new StratumStatistic(statistic, range, _dependenceSeries)));

    /// <summary>The first row of each window, column by column, once the means of this period are taken out.</summary>
    public ProfiledColumn[] Columns(int period) => _columns.Value.GetOrAdd(period, ProfileColumns);

    /// <summary>Null for an output that has no influence.</summary>
    public OutputProfile? Output(int output, int period) =>
        _outputs.Value.GetOrAdd((output, period), key => Profile(key.Output, key.Period));

    private ProfiledColumn[] ProfileColumns(int period) =>
        [
            .. Enumerable
                .Range(0, statistic.Windows.Series.Columns)
                .Select(statistic.Windows.FirstRows)
                .Select(values => new ProfiledColumn(ProfileOf(values, period))),
        ];

    private OutputProfile? Profile(int output, int period) =>
        statistic.HasInfluence(output) ? new(ProfileOf(statistic.Influence[output], period), Columns(period)) : null;

    private SeriesProfile ProfileOf(double[] series, int period) => new(Seasons.Remove(series, period, statistic.Windows));
}
