namespace StatGen.Cli;

/// <summary>What a <see cref="DataSet"/> that holds only every so many rows of a stream knows of the whole.</summary>
/// <param name="Rows">The number of all rows.</param>
/// <param name="Step">The rows from one that it holds to the next.</param>
/// <param name="Dates">The date of each that it holds; null unless all rows had dates, in order.</param>
/// <param name="IsConstant">Whether each column only repeats one value.</param>
internal sealed record Thinning(int Rows, int Step, string[]? Dates, bool IsConstant);

/// <summary>
/// Keeps every row of a stream, then every second, and so on, for the tool to name rows by. The library's warnings name the first row of a
/// batch, and its batches double in the same way and are far longer, so those rows are among the ones kept.
/// </summary>
internal sealed class Outline
{
    private const int MostRows = 1 << 15;

    private List<(int Line, string? Date, double[] Values)> _kept = [];
    private DataSet? _latest;
    private int _rows;
    private int _step = 1;
    private bool _isConstant = true;
    private bool _areDates = true;
    private bool _areInOrder = true;
    private (double Time, string Label)? _first;
    private (double Time, string Label)? _last;

    /// <summary>Takes note of the dates of a stretch, before a transform has taken any of its rows.</summary>
    public void AddDates(DataSet stretch)
    {
        _areDates &= stretch.Time is { IsDates: true };
        if (_areDates && stretch.Time is { } time)
        {
            double[] known = Array.FindAll(time.Times, double.IsFinite);
            _areInOrder &= known.Length == time.Times.Length && (time.IsInOrder || Timeline.Steps(known).All(step => step == 0));
            if (known.Length > 0)
            {
                (double first, double last) = (known.Min(), known.Max());
                _first = first >= _first?.Time ? _first : (first, time.Label(first));
                _last = last <= _last?.Time ? _last : (last, time.Label(last));
            }
        }
    }

    public void Add(DataSet stretch)
    {
        for (int row = 0; row < stretch.Rows; row++)
        {
            if (_rows++ % _step == 0)
            {
                Keep(stretch, row);
            }
        }

        _isConstant = _isConstant && stretch.Columns.Index().All(each => !each.Item.Values.ContainsAnyExcept(_kept[0].Values[each.Index]));
        _latest = stretch;
    }

    /// <summary>The rows that were kept; null if there were fewer than two.</summary>
    public DataSet? Finish()
    {
        if (_rows < 2)
        {
            return null;
        }

        bool hasDates = _areDates && _first is not null;
        return _latest! with
        {
            Columns = [.. _latest.Columns.Select(Thinned)],
            Rate = _latest.Rate is { } rate ? Thinned(rate, _latest.Columns.Length) : null,
            Lines = [.. _kept.Select(row => row.Line)],
            Time = null,
            DatesRead = hasDates ? (_first!.Value.Label, _last!.Value.Label) : null,
            Thinning = new(_rows, _step, hasDates && _areInOrder ? [.. _kept.Select(row => row.Date!)] : null, _isConstant),
        };

        DataColumn Thinned(DataColumn column, int position) => column with { Values = [.. _kept.Select(row => row.Values[position])] };
    }

    private void Keep(DataSet stretch, int row)
    {
        if (_kept.Count == MostRows)
        {
            (_kept, _step) = ([.. _kept.Where((_, place) => place % 2 == 0)], 2 * _step);
        }

        string? date = _areDates && _areInOrder ? stretch.Time!.Label(stretch.Time.Times[row]) : null;
        double[] values = [.. stretch.Columns.Append(stretch.Rate).OfType<DataColumn>().Select(column => column.Values[row])];
        _kept.Add((stretch.Lines[row], date, values));
    }
}
