using System.Text.Json;

namespace StatGen.Cli.Tests;

public sealed class DateTests : IDisposable
{
    private readonly InProcess _tool = new();

    public void Dispose() => _tool.Dispose();

    /// <summary>Each has 24 rows from the start of November 2021. A step of 0 hours is a month.</summary>
    [Theory]
    [InlineData("ym", "{0:yyyyMM}", 0, "2023-11")]
    [InlineData("", "{0:yyyyMM}", 0, "2023-11")]
    [InlineData("when", "{0:MMM-yy}", 0, "2023-11")]
    [InlineData("when", "{0:yyyy}M{0:MM}", 0, "2023-11")]
    [InlineData("when", "{0:dd/MM/yyyy}", 0, "2023-11-01")]
    [InlineData("when", "{0:MM/dd/yyyy}", 0, "2023-11-01")]
    [InlineData("Year,Month", "{0:yyyy},{0:%M}", 0, "2023-11")]
    [InlineData("month,year", "{0:MMMM},{0:yyyy}", 0, "2023-11")]
    [InlineData("date", "{0:yyyyMMdd}", 24, "2021-11-25")]
    [InlineData("when", "{0:ddMMMyyyy}", 24, "2021-11-25")]
    [InlineData("when", "\"{0:MMM d, yyyy}\"", 24, "2021-11-25")]
    [InlineData("when", "{0:dd.MM.yy}", 168, "2022-04-18")]
    [InlineData("when", "{0:yyyy-MM-dd} 00:00:00+09:00", 24, "2021-11-25")]
    [InlineData("year,month,day", "{0:yyyy},{0:%M},{0:%d}", 24, "2021-11-25")]
    [InlineData("k", "{1}", 24, "2021-11-25")]
    [InlineData("open_time", "{1}000", 1, "2021-11-02 00:00")]
    [InlineData("timestamp", "{1}000000000", 1, "2021-11-02 00:00")]
    [InlineData("Date", "{2}", 24, "2021-11-25")]
    [InlineData("time", "{2:F6}", 1, "2021-11-02 00:00")]
    [InlineData("Date,Time", "{0:yyyy-MM-dd},{0:HH:mm}", 1, "2021-11-02 00:00")]
    [InlineData("yr,mo,dy,hr", "{0:yyyy,M,d,H}", 1, "2021-11-02 00:00")]
    public void AForecastGoesOnFromDatesOfEachFormInEitherOrder(string names, string format, int hours, string next)
    {
        var start = new DateTime(2021, 11, 1);
        string[] rows =
        [
            .. Enumerable.Range(0, 24).Select(row => Line(hours == 0 ? start.AddMonths(row) : start.AddHours(hours * row), row)),
        ];

        JsonElement json = InProcess.Run("forecast", _tool.Write($"{names},x\n{string.Concat(rows)}"), "--horizon 1");
        Assert.Equal([next], json.Texts("steps", "date"));
        Assert.DoesNotContain(json.Texts("warnings"), warning => warning.Contains("date"));

        string falling = _tool.Write($"{names},x\n{string.Concat(rows.Reverse())}");
        Assert.Contains("Add --reverse", InProcess.Run("bootstrap", falling).Texts("warnings")[0]);
        Assert.Equal([next], InProcess.Run("forecast", falling, "--horizon 1 --reverse").Texts("steps", "date"));

        string Line(DateTime date, int row) =>
            $"{string.Format(null, format, date, (date - DateTime.UnixEpoch).TotalSeconds, date.ToOADate())},{Math.Sin(row * row):F4}\n";
    }

    [Theory]
    [InlineData("--from 1800 --to 1809", "1800", "1809", 10)]
    [InlineData("--from 1880 --transform difference", "1880", "1889", 9)]
    [InlineData("--to 1779-06-30", "1770", "1779", 10)]
    public void BothEndsOfARangeCount(string flags, string first, string last, int rows)
    {
        JsonElement json = InProcess.Run("bootstrap", InProcess.Stored("sunspots.csv"), flags);
        Assert.Equal([first, last], json.Texts("dates"));
        Assert.Equal(rows, json.Number("rows"));
    }

    [Fact]
    public void WeekendsAndHolidaysAreNoGapsButAMissingMonthAndARepeatedDayAreNamed()
    {
        DateTime[] holidays = [new(2024, 1, 15), new(2024, 2, 19), new(2024, 3, 29), new(2024, 4, 1)];
        DateTime[] days =
        [
            .. Enumerable
                .Range(1, 150)
                .Select(day => new DateTime(2024, 1, 1).AddDays(day))
                .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))
                .Except(holidays),
        ];

        Assert.Empty(Warnings(days));
        Assert.Contains("no row for 21 dates, the first after 2024-01-31", Assert.Single(Warnings(days.Where(day => day.Month != 2))));
        Assert.Contains("repeat in 1 row, as at line 4 (\"2024-01-03\")", Assert.Single(Warnings(days.Append(days[1]).Order())));

        IEnumerable<string> Warnings(IEnumerable<DateTime> dates)
        {
            string text = "date,x\n" + string.Concat(dates.Select((date, row) => $"{date:yyyy-MM-dd},{Math.Sin(row * row):F4}\n"));
            return InProcess.Run("bootstrap", _tool.Write(text)).Texts("warnings").Where(warning => warning.Contains("date"));
        }
    }

    [Theory]
    [InlineData("people,x\n1301000000,1\n1309000000,5\n1316000000,2\n1324000000,7\n1331000000,3\n1338000000,4\n")]
    [InlineData("price,x\n200103,1\n199912,5\n200207,2\n200101,7\n200311,3\n200005,4\n")]
    public void MeasurementsThatLookLikeDatesStayMeasurements(string text) =>
        Assert.Contains("Choose with --column", InProcess.Refusal("bootstrap", _tool.Write(text)));
}
