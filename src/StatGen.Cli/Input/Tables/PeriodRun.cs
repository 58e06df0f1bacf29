using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>Finds times that run along a row, as the names of a table do whose series are its rows.</summary>
internal static partial class PeriodRun
{
    /// <summary>The columns whose cells are rising or falling times; none if they are not most of the row.</summary>
    public static int[] Of(Row row)
    {
        int[] columns = [.. Enumerable.Range(0, row.Width).Where(column => TimeOf(row[column]) is not null)];
        if (
            columns.Length < 2
            || columns[^1] - columns[0] >= columns.Length
            || row.Cells.Take(columns[0]).Any(cell => NumberText.IsNumber(cell, null))
        )
        {
            return [];
        }

        double[] steps = [.. Timeline.Steps([.. columns.Select(column => TimeOf(row[column])!.Value)])];
        bool arePlainYears = NumberText.IsNumber(row[columns[0]], null) && row[columns[0]].Length == 4;

        // Four-digit prices may rise too, but not by the same step each time.
        bool areEven =
            !arePlainYears
            || steps.Select(step => Math.Round(step / (365.25 * Timeline.Day))).CountBy(years => years).Max(count => count.Value)
                > steps.Length / 2;
        bool areMonotone = steps.All(step => step > 0) || steps.All(step => step < 0) || !NumberText.IsNumber(row[columns[0]], null);
        return areEven && areMonotone && 3 * columns.Length >= row.Width ? columns : [];
    }

    /// <summary>The time in a name such as "1960 [YR1960]" or "X1960".</summary>
    public static string Bare(string name) => Dressed().Match(name) is { Success: true } match ? match.Groups["time"].Value : name;

    /// <summary>The column of January, where the twelve months stand side by side.</summary>
    public static int? FirstMonth(string[] names) =>
        Enumerable
            .Range(1, Math.Max(0, names.Length - 12))
            .Cast<int?>()
            .FirstOrDefault(first => Enumerable.Range(0, 12).All(month => DateText.MonthNamed(names[first!.Value + month]) == month + 1));

    private static double? TimeOf(string cell)
    {
        Moment? moment = DateText.Parse(Bare(cell), dayFirst: false) ?? DateText.Parse(Bare(cell), dayFirst: true);
        return moment is { } known && Timeline.DateOf(known.Time).Year is >= 1600 and <= 2200 ? known.Time : null;
    }

    [GeneratedRegex(@"^(?:(?:X|Y|F|FY|YR)(?<time>[12][0-9]{3})|(?<time>[^\[]+) \[[^\[]*\])$")]
    private static partial Regex Dressed();
}
