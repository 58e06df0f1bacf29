namespace StatGen.Cli;

/// <summary>Leaves the gaps out of each stretch of a stream, and counts them and the missing dates for the whole.</summary>
internal sealed class StretchGaps(ReadSettings settings)
{
    private readonly Nights _nights = new();
    private (long Rows, long Whole, long First, long Last) _seen;
    private long? _missingDates;
    private (double After, string Where) _firstHole = (double.PositiveInfinity, "");

    public bool HasRows => _seen.Rows > 0;

    public bool HasWholeRows => _seen.Whole > 0;

    /// <summary>The rows with no gap. So many at the start were counted with the stretch before.</summary>
    public DataSet Drop(DataSet data, int repeated)
    {
        int[] whole = [.. Enumerable.Range(0, data.Rows).Where(row => !data.IsGap(row))];
        if (whole.Length > repeated)
        {
            _seen.First = _seen.Whole == 0 ? _seen.Rows + whole[0] : _seen.First;
            _seen.Last = _seen.Rows + whole[^1] - repeated;
        }

        (_seen.Rows, _seen.Whole) = (_seen.Rows + data.Rows - repeated, _seen.Whole + whole.Length - repeated);
        data = whole.Length < data.Rows ? data.Select(whole) : data;
        if (data.Time?.Cadence is not null)
        {
            Hole[] holes = Gaps.HolesIn(data);
            _missingDates = (_missingDates ?? 0) + holes.Sum(hole => hole.Count);
            _nights.Add(data, holes);
            if (_firstHole.Where == "" && holes is [var first, ..])
            {
                _firstHole = (data.Time.Times[first.Row - 1], Gaps.FirstOf(holes, data));
            }
        }

        return data;
    }

    public void Report(ReadLog log)
    {
        Gaps.NoteDropped(_seen.Rows - _seen.Whole, log);
        long missing = _missingDates ?? _seen.Last - _seen.First + 1 - _seen.Whole;
        (long rows, double after, string where) = _nights.Outages ?? (0, double.PositiveInfinity, "");
        Gaps.WarnOfMissing(missing + rows, after < _firstHole.After ? where : _firstHole.Where, settings, log);
    }
}
