namespace StatGen.Cli;

/// <summary>Leaves the gaps out of each stretch of a stream, and counts them and the missing dates for the whole.</summary>
internal sealed class StretchGaps(ReadSettings settings)
{
    private (long Rows, long Whole, long First, long Last) _seen;
    private long? _missingDates;
    private string _firstHole = "";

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
            _firstHole = _firstHole == "" ? Gaps.FirstOf(holes, data) : _firstHole;
        }

        return data;
    }

    public void Report(ReadLog log)
    {
        Gaps.NoteDropped(_seen.Rows - _seen.Whole, log);
        Gaps.WarnOfMissing(_missingDates ?? _seen.Last - _seen.First + 1 - _seen.Whole, _firstHole, settings, log);
    }
}
