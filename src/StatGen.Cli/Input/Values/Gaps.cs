namespace StatGen.Cli;

/// <summary>Does with missing values and missing dates what --gaps says.</summary>
internal static class Gaps
{
    /// <summary>A few dates show no rule that one could break.</summary>
    private const int LeastDates = 6;

    public static string Advice(ReadSettings settings) =>
        settings.CanKeepGaps
            ? "--gaps drop leaves those rows out, and --gaps keep keeps their places, so that lags stay true."
            : $"--gaps drop leaves those rows out.{(settings.WayToKeepGaps is { } way ? $" {way} keeps their places." : "")}";

    /// <summary>The data with no gaps, unless they are kept. Even then it has none at its ends, except before a forecast.</summary>
    public static DataSet Settle(DataSet data, ReadSettings settings, ReadLog log)
    {
        int[] whole = [.. Enumerable.Range(0, data.Rows).Where(row => !data.IsGap(row))];
        if (whole.Length == 0 && data.Rows > 0)
        {
            throw NoWholeRow(data.Source, data.Columns.Select(column => column.Name));
        }

        int inner = whole.Length == 0 ? 0 : whole[^1] - whole[0] + 1 - whole.Length;
        int atEnd = whole.Length > 0 && settings.GoesOnFromEnd ? data.Rows - 1 - whole[^1] : 0;
        int[] kept =
            settings.Gaps == GapRule.Keep && inner + atEnd > 0 ? [.. Enumerable.Range(whole[0], whole.Length + inner + atEnd)] : whole;
        if (atEnd > 0 && settings.Gaps != GapRule.Keep)
        {
            log.Warn(
                $"The file ends with {Words.Count(atEnd, "gap")}, "
                    + $"so the steps count from {data.Place(whole[^1])} and not from its last row. "
                    + $"{(settings.CanKeepGaps ? "--gaps keep" : settings.WayToKeepGaps)} goes on from the end of the file."
            );
        }

        NoteDropped(data.Rows - kept.Length, log);
        data = kept.Length < data.Rows ? data.Select(kept) : data;
        Hole[] holes = HolesIn(data);
        if (settings.Gaps == GapRule.Keep)
        {
            return Keep(data, holes, settings, log);
        }

        WarnOfMissing(data.Time?.Cadence is null ? inner : holes.Sum(hole => hole.Count), FirstOf(holes, data), settings, log);
        return data;
    }

    public static Failure NoWholeRow(string source, IEnumerable<string> columns) =>
        Failure.BadData($"{source} has no row with a value in {Words.List(columns.Select(Words.Quote))}.");

    public static void NoteDropped(long rows, ReadLog log)
    {
        if (rows > 0)
        {
            log.Note($"{Words.Count(rows, "row")} with a gap left out");
        }
    }

    public static Hole[] HolesIn(DataSet data) =>
        data.Time is { IsDates: true, Cadence: { } cadence } time && data.Rows >= LeastDates ? [.. cadence.Holes(time.Times)] : [];

    /// <summary>Where the holes start, to follow their number in a sentence.</summary>
    public static string FirstOf(Hole[] holes, DataSet data) =>
        holes.Length == 0 ? "" : $", the first after {data.Time!.Label(data.Time.Times[holes[0].Row - 1])}";

    public static void WarnOfMissing(long missing, string where, ReadSettings settings, ReadLog log)
    {
        string keep = settings.CanKeepGaps ? " --gaps keep keeps their places." : "";
        if (missing > 0 && settings.Gaps is null && settings.Order != RowOrder.Ignored)
        {
            log.Warn(
                $"The file has no row for {Words.Count(missing, "date")}{where}. "
                    + $"The rows were taken as evenly spaced, as --gaps drop says.{keep}"
            );
        }
        else if (missing > 0 && settings.Order == RowOrder.Counted)
        {
            log.Warn(
                $"The series was closed up over {Words.Count(missing, "gap")}{where}, "
                    + $"so lags and seasons that reach across one are off.{keep}"
            );
        }
    }

    /// <summary>A date that has no row becomes a gap too.</summary>
    private static DataSet Keep(DataSet data, Hole[] holes, ReadSettings settings, ReadLog log)
    {
        NoteUnseen(data, log);
        if (holes.Length > 0)
        {
            InputFile.CheckRows($"With its missing dates, {data.Source}", data.Rows + holes.Sum(hole => hole.Count));
            Timeline time = data.Time!;
            var counts = holes.ToDictionary(hole => hole.Row, hole => (int)hole.Count);
            List<int> rows = [0];
            List<double> times = [time.Times[0]];
            for (int row = 1; row < data.Rows; row++)
            {
                double[] skipped = counts.TryGetValue(row, out int count) ? [.. time.Cadence!.After(time.Times[row - 1]).Take(count)] : [];
                rows.AddRange([.. skipped.Select(_ => DataSet.NoRow), row]);
                times.AddRange([.. skipped, time.Times[row]]);
            }

            data = (data with { Time = null }).Select([.. rows]) with { Time = time.With([.. times]) };
        }

        int gaps = Enumerable.Range(0, data.Rows).Count(data.IsGap);
        if (gaps > 0 && !settings.CanKeepGaps)
        {
            throw Failure.BadData($"The series has {Words.Count(gaps, "gap")}, and this method cannot keep gaps. {Advice(settings)}");
        }

        if (gaps > 0)
        {
            log.Note($"{Words.Count(gaps, "gap")} kept");
        }

        return data;
    }

    /// <summary>Says where rows may be missing that were not made gaps.</summary>
    private static void NoteUnseen(DataSet data, ReadLog log)
    {
        if (data.Time is not { IsDates: true } time || data.Groups is not null)
        {
            return;
        }

        if (time.Cadence is null)
        {
            log.Note("the dates keep no even step, so none was counted as missing");
        }
        else if (time.Cadence.Closures(time.Times) is > 0 and var closures)
        {
            log.Note($"{Words.Count(closures, "break")} overnight or at regular hours taken for closed times, and not for gaps");
        }
    }
}
