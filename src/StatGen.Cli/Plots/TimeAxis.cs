namespace StatGen.Cli;

/// <summary>
/// Places rows along the horizontal axis, evenly, as the methods see them. Evenly rising numbers such as years are used as they
/// are. Other times label the ticks in the file's own words, and rows past the last are +1, +2 and so on.
/// </summary>
internal sealed class TimeAxis
{
    private readonly Timeline? _time;
    private readonly double _start = 1;
    private readonly double _step = 1;
    private readonly bool _isNumeric;

    public TimeAxis(DataSet data)
    {
        _time = data.Time;
        _isNumeric = _time is null;
        if (
            _time is not null
            && Number(0) is { } start
            && Number(1) - start is > 0 and double step
            && Enumerable.Range(0, data.Rows).All(row => Number(row) is { } value && Math.Abs(value - start - (row * step)) < 0.01 * step)
        )
        {
            (_start, _step, _isNumeric) = (start, step, true);
        }

        double? Number(int row) => NumberText.Parse(_time.Labels[row], DecimalMark.Point);
    }

    public double this[double row] => _isNumeric ? _start + (row * _step) : row;

    public Scale Scale(int firstRow, int lastRow) =>
        Cli.Scale.Across(
            Words.Shorten(_time?.Name ?? "observation"),
            [this[firstRow], this[lastRow]],
            _step,
            _isNumeric ? null : row => Label(row, lastRow)
        );

    private string Label(double row, int lastRow)
    {
        if (row < 0 || row > lastRow)
        {
            return "";
        }

        return row < _time!.Labels.Length ? Words.Shorten(_time.Labels[(int)row], 20) : $"+{row - _time.Labels.Length + 1}";
    }
}
