using System.Globalization;

namespace StatGen.Reports.Tests;

public sealed class TimeTests
{
    [Theory]
    [InlineData("2023-11-30,2023-12-31,2024-01-31", "2024-02-29,2024-03-31", 0)]
    [InlineData("2023-01-01,2023-04-01,2023-07-01,2024-01-01", "2024-04-01,2024-07-01", 1)]
    [InlineData("2020-01-01,2021-01-01,2022-01-01,2025-01-01", "2026-01-01,2027-01-01", 2)]
    [InlineData("2024-01-05,2024-01-12,2024-01-19,2024-01-25,2024-02-02", "2024-02-09,2024-02-16", 0)]
    [InlineData("2024-01-03,2024-01-04,2024-01-05,2024-01-09,2024-01-10,2024-01-11,2024-01-12", "2024-01-15,2024-01-16", 0)]
    [InlineData("2024-01-03,2024-01-04,2024-01-05,2024-01-22,2024-01-23", "2024-01-24,2024-01-25", 10)]
    [InlineData("2024-01-05,2024-01-06,2024-01-07,2024-01-09,2024-01-10", "2024-01-11,2024-01-12", 1)]
    [InlineData("2024-01-01 22:00,2024-01-01 23:00,2024-01-02 00:00,2024-01-02 03:00", "2024-01-02 04:00,2024-01-02 05:00", 2)]
    [InlineData("2024-01-01 15:00,2024-01-01 16:00,2024-01-02 09:00,2024-01-02 10:00", null, 0)]
    [InlineData("9998-01-01,9999-01-01", null, 0)]
    public void DatesGoOnByTheirOwnRuleAndClosedTimesAreNoHoles(string dates, string? next, int missing)
    {
        var time = new Timeline("date", [.. dates.Split(',').Select(Time)], TimeGrain.Day);

        Assert.Equal(next?.Split(','), time.Following(2)?.Select(time.Label));
        Assert.Equal(missing, time.Cadence!.Holes(time.Times).Sum(hole => hole.Count));
    }

    [Theory]
    [InlineData("1991-07-01", "1998-08-14", "1992,1993,1994,1995,1996,1997,1998")]
    [InlineData("1770-01-01", "1889-01-01", "1780,1800,1820,1840,1860,1880")]
    [InlineData("2023-11-17", "2024-11-20", "Jan 2024,Mar 2024,May 2024,Jul 2024,Sep 2024,Nov 2024")]
    [InlineData("2024-01-03", "2024-01-31", "2024-01-08,2024-01-15,2024-01-22,2024-01-29")]
    [InlineData("2024-01-03 09:31", "2024-01-03 13:10", "10:00,10:30,11:00,11:30,12:00,12:30,13:00")]
    [InlineData("0001-01-01", "9999-12-31", "1000,2000,3000,4000,5000,6000,7000,8000,9000")]
    public void TicksStandOnRoundDates(string low, string high, string labels) =>
        Assert.Equal(
            labels.Split(','),
            DateTicks.Between(Time(low), Time(high), TimeGrain.Day, Scale.LettersAcross).Select(tick => tick.Label)
        );

    private static double Time(string date) => Timeline.TimeOf(DateTime.Parse(date, CultureInfo.InvariantCulture));
}
