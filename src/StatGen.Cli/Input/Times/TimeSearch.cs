using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>Finds what tells the time in a table, from its names and its first rows.</summary>
internal sealed partial class TimeSearch(Header header, Layout layout, int[] columns)
{
    /// <summary>Fewer numbers than this may look like dates by chance.</summary>
    private const int LeastProof = 6;

    public TimeColumn? Find()
    {
        // A download may start with a date that is the same in every row, such as that of its release.
        int? dated = First(
            columns.Where(column => layout.Kinds[column] == CellKind.Date).OrderBy(IsConstant).ThenByDescending(IsCalledDate)
        );
        if (dated is { } column)
        {
            return At(column);
        }

        IEnumerable<TimeColumn> clocks = columns
            .Where(each =>
                layout.Kinds[each] == CellKind.Number
                && IsClock(each)
                && (!IsBare(each) || layout.IsMonotone(each) || FormOf(each) != TimeForm.Number)
            )
            .OrderBy(each => FormOf(each) == TimeForm.Number)
            .ThenByDescending(each => layout.Sample(each).Distinct().Count() * (FormOf(each) == TimeForm.Number ? 0 : 1))
            .ThenBy(IsBare)
            .Select(At);
        return FromParts() ?? clocks.FirstOrDefault();
    }

    /// <summary>The times in this column, with the time of day if another column has that.</summary>
    public TimeColumn At(int column)
    {
        TimeForm form = FormOf(column);
        string unnamed = form == TimeForm.Number ? "observation" : "date";
        var alone = new TimeColumn(Name(column) == "" ? unnamed : Name(column), [column], row => row[column], form);
        if (form == TimeForm.Calendar && First(columns.Where(other => Mostly(other, TimeOfDay().IsMatch))) is { } clock)
        {
            TimeColumn joined = alone with { Columns = [column, clock], Text = row => $"{row[column]} {row[clock]}" };
            return Reads(joined) ? joined : alone;
        }

        return alone;
    }

    /// <summary>Whether a column of numbers holds years, row numbers or the like, and so is analysed only when it is named.</summary>
    public bool IsClock(int column)
    {
        string name = Name(column);
        if (ColumnNames.Date().IsMatch(name) || header.IsIndex(column))
        {
            return true;
        }

        bool isCounter = name == "" ? column == 0 && layout.Counts(0) : ColumnNames.Counter().IsMatch(name) && layout.IsMonotone(column);
        bool hasOthers = layout.Kinds.Count(kind => kind == CellKind.Number) > 1;
        return (layout.Kinds.Length > 1 && isCounter) || (hasOthers && (IsPacked(column) || IsUnix(column)));
    }

    private static int? First(IEnumerable<int> found) => found.Cast<int?>().FirstOrDefault();

    private static string Whole(string cell) => NumberText.Parse(cell) is { } number && double.IsInteger(number) ? $"{number:00}" : cell;

    private string Name(int column) => header.Names[column];

    /// <summary>Whether no name says that a column tells the time.</summary>
    private bool IsBare(int column) => Name(column) == "" || (header.IsIndex(column) && !IsCalledDate(column));

    private bool IsCalledDate(int column) => ColumnNames.Date().IsMatch(Name(column));

    private bool IsConstant(int column) => layout.Sample(column).Distinct().Count() == 1;

    private bool Mostly(int column, Func<string, bool> holds) =>
        layout.Sample(column) is { Length: > 0 } cells && 4 * cells.Count(holds) >= 3 * cells.Length;

    private bool Reads(TimeColumn time) => 4 * layout.Body.Count(row => DateText.IsDate(time.Text(row))) >= 3 * layout.Body.Length;

    private TimeForm FormOf(int column)
    {
        bool mayBeYears = IsBare(column) || ColumnNames.Timely().IsMatch(Name(column)) || Name(column) is "t" or "index";
        bool areYears = IsCalledDate(column)
            ? Mostly(column, cell => DateText.Parse(cell, dayFirst: false) is not null)
            : mayBeYears && Mostly(column, cell => cell.Length == 4 && NumberText.Parse(cell) is >= 1600 and <= 2200);
        if (layout.Kinds.ElementAtOrDefault(column) != CellKind.Number || areYears || IsPacked(column))
        {
            return TimeForm.Calendar;
        }

        if (IsUnix(column))
        {
            return TimeForm.Unix;
        }

        bool mayBeSerial = Name(column).Contains("date", StringComparison.OrdinalIgnoreCase) || AreFractionsOfDays(column);
        return mayBeSerial && Mostly(column, TimeColumn.IsSerial) ? TimeForm.Serial : TimeForm.Number;
    }

    /// <summary>Elapsed seconds may be as large as serial numbers, but have no endless fractions that are minutes of a day.</summary>
    private bool AreFractionsOfDays(int column)
    {
        double[] days = [.. layout.Sample(column).Select(cell => NumberText.Parse(cell) ?? double.NaN)];
        return days.Length >= LeastProof
            && UnixName().IsMatch(Name(column))
            && days.All(day => Math.Abs((1440 * day) - Math.Round(1440 * day)) < 0.01)
            && days.Any(day => Math.Round(day, 4) != day);
    }

    /// <summary>Dates as 202001 or 20200131. The years of a second table may follow them.</summary>
    private bool IsPacked(int column)
    {
        string[] cells = [.. layout.Sample(column).TakeWhile(cell => cell.Length >= 6)];
        bool areDates =
            cells.Length > 1
            && cells.All(cell => cell is ['1', >= '7', ..] or ['2', '0', ..] && cell.All(char.IsAsciiDigit) && DateText.IsDate(cell));
        bool isNamed = (Name(column) == "" && column == 0) || header.IsIndex(column) || ColumnNames.Timely().IsMatch(Name(column));
        bool isWeeks = Name(column).Contains("week", StringComparison.OrdinalIgnoreCase) && cells is [{ Length: 6 }, ..];
        return areDates
            && !isWeeks
            && (isNamed ? cells.Length > 2 || IsCalledDate(column) : cells.Length >= LeastProof && layout.IsMonotone(column));
    }

    /// <summary>A population is as large as a Unix time and rises too, but not by whole minutes.</summary>
    private bool IsUnix(int column)
    {
        double[] seconds = [.. layout.Sample(column).Select(cell => TimeColumn.UnixSeconds(cell) ?? double.NaN)];
        double[] steps = [.. Timeline.Steps(seconds)];
        if (steps.Length == 0 || seconds.Any(double.IsNaN))
        {
            return false;
        }

        bool areMonotone = steps.All(step => step >= 0) || steps.All(step => step <= 0);
        bool areMinutes =
            seconds.Length >= LeastProof
            && steps.All(step => step % 60 == 0)
            && 2 * steps.CountBy(step => step).Max(count => count.Value) > steps.Length
            && steps.Any(step => step != 0);
        bool isNamed = ColumnNames.IsTimeLike(Name(column)) && UnixName().IsMatch(Name(column));
        return IsCalledDate(column) || (isNamed && (areMonotone || areMinutes)) || (areMonotone && areMinutes && column == 0);
    }

    /// <summary>A year with a quarter, or with a month and perhaps a day, an hour and a minute.</summary>
    private TimeColumn? FromParts()
    {
        int?[] found = header.IsPresent
            ?
            [
                Called("year", "yr", "yyyy", "jahr", "année", "año"),
                Called("month", "mon", "mo", "mm", "monat", "mois", "mes", "period"),
                Called("day", "dy", "dd", "tag", "jour"),
                Called("hour", "hr", "hh"),
                Called("minute", "min"),
            ]
            : [columns.Length > 2 && CountsMonths(1) ? 0 : null, 1];
        int[] parts = [.. found.TakeWhile(column => column is not null).Cast<int>()];
        if (parts is [var year] && Called("quarter", "qtr", "q") is { } quarter)
        {
            return Checked([year, quarter], row => $"{Whole(row[year])}Q{row[quarter].TrimStart('Q', 'q')}");
        }

        // A column called "day" may as well hold the day of the week.
        return Enumerable
            .Range(2, Math.Max(0, parts.Length - 1))
            .Reverse()
            .Select(count => Checked(parts[..count], row => Join([.. parts[..count].Select(column => Whole(row[column]))])))
            .FirstOrDefault(time => time is not null);

        static string Join(string[] cells)
        {
            string month = cells[1] is [> '9', > '9', ..] && DateText.MonthNamed(cells[1]) is { } named ? $"{named:00}" : cells[1];
            return cells switch
            {
                [var year, _] => year + month,
                [var year, _, var day] => $"{year}-{month}-{day}",
                _ => $"{cells[0]}-{month}-{cells[2]} {cells[3]}:{cells.ElementAtOrDefault(4) ?? "00"}",
            };
        }
    }

    private bool CountsMonths(int column)
    {
        double[] months = [.. layout.Sample(column).Select(cell => NumberText.Parse(cell) ?? double.NaN)];
        return months.Length > 12
            && Timeline.Steps(months).All(step => Math.Abs(step) is 1 or 11)
            && months.Min() == 1
            && months.Max() == 12;
    }

    private int? Called(params string[] names) =>
        First(columns.Where(column => names.Contains(Name(column), StringComparer.OrdinalIgnoreCase)));

    private TimeColumn? Checked(int[] parts, Func<Row, string> text)
    {
        var time = new TimeColumn(header.IsPresent ? Words.List(parts.Select(Name)) : "date", parts, text, TimeForm.Calendar);
        return Reads(time) ? time : null;
    }

    [GeneratedRegex(@"^[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?: ?[AP]M)?$")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex("date|time|stamp|unix|epoch|^(?:t|ts|dt)$", RegexOptions.IgnoreCase)]
    private static partial Regex UnixName();
}
