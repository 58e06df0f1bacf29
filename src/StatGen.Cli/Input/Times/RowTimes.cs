namespace StatGen.Cli;

/// <summary>The time of each row, in the file's order. One that cannot be read is NaN.</summary>
/// <param name="Times">The times.</param>
/// <param name="Grains">The <see cref="TimeGrain"/> of each, in a byte since there may be millions.</param>
/// <param name="IsInDoubt">Whether the day and the month could as well change places.</param>
internal sealed record RowTimes(double[] Times, byte[] Grains, bool IsInDoubt)
{
    public int Unread => Times.Count(double.IsNaN);

    /// <summary>The grains of the times that were read, the most frequent first.</summary>
    public KeyValuePair<TimeGrain, int>[] GrainCounts =>
        [.. Grains.Where((_, row) => !double.IsNaN(Times[row])).CountBy(grain => (TimeGrain)grain).OrderByDescending(count => count.Value)];

    public static RowTimes Read(TimeColumn column, IEnumerable<Row> rows, DateOrder? order)
    {
        string? example = rows.Take(20).Select(column.Text).FirstOrDefault(DateText.HasOpenOrder);
        if (order is not null || example is null || column.Form != TimeForm.Calendar)
        {
            return Read(column, rows, order == DateOrder.DayFirst);
        }

        (RowTimes monthFirst, RowTimes dayFirst) = (Read(column, rows, dayFirst: false), Read(column, rows, dayFirst: true));
        int byFaults = monthFirst.Faults().CompareTo(dayFirst.Faults());
        if (byFaults != 0 || monthFirst.Times.SequenceEqual(dayFirst.Times))
        {
            return byFaults < 0 ? monthFirst : dayFirst;
        }

        // The first of each month, read the wrong way, is twelve days in January and then a leap of a year.
        double unevenness = monthFirst.Unevenness() / dayFirst.Unevenness();
        if (unevenness > 3 || example.AsSpan(0, 3).Contains('.'))
        {
            return dayFirst;
        }

        return monthFirst with
        {
            IsInDoubt = unevenness > 1.0 / 3,
        };
    }

    public RowTimes Where(bool[] kept) => new([.. Times.Where((_, row) => kept[row])], [.. Grains.Where((_, row) => kept[row])], IsInDoubt);

    private static RowTimes Read(TimeColumn column, IEnumerable<Row> rows, bool dayFirst)
    {
        List<double> times = [];
        List<byte> grains = [];
        foreach (Row row in rows)
        {
            Moment? moment = column.Read(row, dayFirst);
            times.Add(moment?.Time ?? double.NaN);
            grains.Add((byte)(moment?.Grain ?? default));
        }

        return new([.. times], [.. grains], IsInDoubt: false);
    }

    private (int Unread, int Turns) Faults() =>
        (Unread, Math.Min(Timeline.Steps(Times).Count(step => step > 0), Timeline.Steps(Times).Count(step => step < 0)));

    private double Unevenness()
    {
        double[] sizes = [.. Timeline.Steps(Times).Select(Math.Abs).Where(size => size > 0).DefaultIfEmpty(1)];
        return sizes.Max() / sizes.Min();
    }
}
