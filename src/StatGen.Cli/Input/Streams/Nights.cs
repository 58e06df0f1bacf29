namespace StatGen.Cli;

/// <summary>
/// The breaks over a midnight that the stretches of a stream took for closed hours. A stretch may see only a part of the day, so the whole
/// stream must tell whether the rows go round the clock, which makes those breaks outages.
/// </summary>
internal sealed class Nights
{
    private (double Earliest, double Latest) _clock = (Timeline.Day, 0);
    private (long Rows, double After, string Where) _skipped;
    private double _step;

    /// <summary>The rows that such outages lack, the time before the first, and that in words; null if there are none.</summary>
    public (long Rows, double After, string Where)? Outages =>
        _skipped.Rows > 0 && Math.Round((_clock.Earliest + Timeline.Day - _clock.Latest) / _step) <= 1 ? _skipped : null;

    /// <param name="data">A stretch.</param>
    /// <param name="holes">The breaks in it that count as missing already.</param>
    public void Add(DataSet data, Hole[] holes)
    {
        if (data.Time is not { IsDates: true, Cadence: { IsWithinDays: true } cadence, Times: var times })
        {
            return;
        }

        _step = cadence.After(0).First();
        for (int row = 0; row < times.Length; row++)
        {
            double midnight = Timeline.DayOf(times[row]);
            _clock = (Math.Min(_clock.Earliest, times[row] - midnight), Math.Max(_clock.Latest, times[row] - midnight));
            if (row > 0 && times[row - 1] < midnight)
            {
                AddBreak(data, new(row, (long)Math.Round((times[row] - times[row - 1]) / _step) - 1), holes);
            }
        }
    }

    private void AddBreak(DataSet data, Hole night, Hole[] holes)
    {
        if (night.Count > 0 && !Array.Exists(holes, hole => hole.Row == night.Row))
        {
            _skipped = _skipped.Rows > 0 ? _skipped : (0, data.Time!.Times[night.Row - 1], Gaps.FirstOf([night], data));
            _skipped.Rows += night.Count;
        }
    }
}
