using System.Collections.Concurrent;

namespace StatGen;

/// <summary>
/// The profiles of one statistic on one data set, each made once. The length, the interval and the warnings all read them.
/// </summary>
internal sealed class Diagnosis(BoundStatistic statistic, Tuning? tuning = null, bool expectsLongMemory = false)
{
    private readonly Once<ConcurrentDictionary<(int Output, int Period), SlowSource[]>> _sources = new(() => []);
    private readonly Once<ConcurrentDictionary<int, SeriesProfile[]>> _columns = new(() => []);
    private readonly Once<ConcurrentDictionary<(int Output, int Period), SeriesProfile?>> _outputs = new(() => []);
    private readonly Once<ConcurrentDictionary<Range, Diagnosis>> _strata = new(() => []);
    private readonly Once<IReadOnlyList<double[]>> _dependenceSeries = new(statistic.DependenceSeries);

    public BoundStatistic Statistic => statistic;

    public Tuning Tuning => tuning ?? Tuning.Default;

    /// <inheritdoc cref="ResamplingOptions.LongMemory"/>
    public bool ExpectsLongMemory => expectsLongMemory;

    public MemoryBelief Belief(bool ofVolatility = false) =>
        MemoryBelief.Of(Tuning, statistic.Windows.Represented, expectsLongMemory, ofVolatility);

    /// <summary>The same for the windows of one stratum.</summary>
    public Diagnosis Stratum(Range windows) =>
        _strata.Value.GetOrAdd(windows, range => new(new StratumStatistic(statistic, range, _dependenceSeries), tuning, expectsLongMemory));

    /// <summary>The first row of each window, column by column, once the means of this period are taken out.</summary>
    public SeriesProfile[] Columns(int period) =>
        _columns.Value.GetOrAdd(period, _ =>
            [.. Enumerable.Range(0, statistic.Windows.Series.Columns).Select(column => ProfileOfColumn(column, period))]
        );

    /// <summary>An output's influence, its own or from the jackknife, likewise; null where it has none.</summary>
    public SeriesProfile? Output(int output, int period) =>
        _outputs.Value.GetOrAdd((output, period), _ =>
            statistic.AnyInfluenceOn(output) is { } influence ? ProfileOf(influence, period) : null
        );

    /// <summary>The same for a warning. Only a bootstrap of runs pays for the influence of a statistic that offers none.</summary>
    public SeriesProfile? Output(int output, ResamplePlan plan) =>
        plan.DrawsRuns || statistic.HasInfluence(output) ? Output(output, plan.Period) : null;

    /// <summary>The series whose levels carry an output that has an influence.</summary>
    public SlowSource[] Sources(int output, int period) =>
        _sources.Value.GetOrAdd((output, period), _ => SlowSource.Of(Output(output, period)!, Columns(period), statistic.GroupSize));

    /// <summary>That of the output's source in which it is likeliest. An output with no influence may follow any column.</summary>
    public MemoryFinding Memory(int output, ResamplePlan plan)
    {
        MemoryFinding likeliest = default;
        SlowSource[] sources = Output(output, plan) is null
            ? Array.ConvertAll(Columns(plan.Period), column => new SlowSource(column, double.NaN))
            : Sources(output, plan.Period);
        foreach ((SeriesProfile series, _, bool isVolatility) in sources)
        {
            double chance = series.Spectrum?.ChanceOfLongMemory(Belief(isVolatility).Prior) ?? 0;
            likeliest = chance > likeliest.Chance ? new(chance, series.Spectrum!.Memory, isVolatility) : likeliest;
        }

        return likeliest;
    }

    /// <summary>Where a window starts at every row, the column needs no copy.</summary>
    private SeriesProfile ProfileOfColumn(int column, int period) =>
        period == 1 && statistic.Windows is { Stride: 1, Choice: null, Series.HasGaps: false } windows
            ? new(windows.Series.Column(column)[..windows.Count])
            : ProfileOf(statistic.Windows.FirstRows(column), period);

    private SeriesProfile ProfileOf(double[] series, int period) => new(Seasons.Remove(series, period, statistic.Windows));
}
