namespace StatGen.Reports;

/// <summary>
/// Places rows along the horizontal axis: at their times where those are known and in order, and otherwise by their numbers.
/// </summary>
internal sealed class TimeAxis
{
    private readonly Timeline? _time;
    private readonly double[] _following;

    /// <param name="time">The times of the rows.</param>
    /// <param name="ahead">How many rows past the last are placed too.</param>
    public TimeAxis(Timeline? time, int ahead = 0)
    {
        double[]? following = ahead == 0 ? [] : time?.Following(ahead);
        _time = time is { IsInOrder: true } && following is not null ? time : null;
        _following = following ?? [];
    }

    public double this[int row]
    {
        get
        {
            if (_time is null)
            {
                return row + 1;
            }

            return row < _time.Times.Length ? _time.Times[row] : _following[row - _time.Times.Length];
        }
    }

    public Scale Scale(int firstRow, int lastRow)
    {
        (double low, double high) = (this[firstRow], this[lastRow]);
        if (_time is { IsDates: true })
        {
            return new Scale(_time.Name, [low, high]) { Marks = DateTicks.Between(low, high, _time.Grain, Reports.Scale.LettersAcross) };
        }

        return Reports.Scale.Across(_time?.Name ?? "observation", [low, high], double.IsInteger(low) && double.IsInteger(high) ? 1 : 0);
    }
}
