using StatGen.Hypotheses;

namespace StatGen.Reports;

/// <summary>What a test for a break or for a trend says. The subject has its title.</summary>
internal static class ChangeFindings
{
    /// <param name="test">The test.</param>
    /// <param name="subject">What the report is about.</param>
    /// <param name="name">The statistic, inside a sentence.</param>
    /// <param name="place">What a row is called.</param>
    public static Findings Of(BreakTestResult test, Subject subject, string? name = null, Func<int, string>? place = null)
    {
        Observed data = DataOf(test.Windows.Series, subject);
        name ??= CodeWords.Statistic(test.Mention);
        place ??= row => data.Time is { IsDates: true } time ? time.Label(time.Times[row]) : $"row {row}";
        Interval rows = test.RowInterval(subject.Level);
        (string at, string earliest, string latest) = (place(test.Row), place((int)rows.Lower), place((int)rows.Upper));
        string[] sides = Rounded.Of([test.Before, test.After], null);
        string when =
            earliest == latest ? "" : $", or with {Words.Percent(subject.Level)} confidence from some time between {earliest} and {latest}";
        string found = $" It is {sides[0]} at first, and {sides[1]} from {at} on{when}.";
        TableColumn[] columns =
        [
            TableColumn.Names("break", [at]) with
            {
                Heading = "likeliest break",
            },
            TableColumn.Names("earliest", [earliest]),
            TableColumn.Names("latest", [latest]),
            Hidden("row", test.Row),
            Hidden("rowLower", (int)rows.Lower),
            Hidden("rowUpper", (int)rows.Upper),
            new("before", [test.Before], [sides[0]]),
            new("after", [test.After], [sides[1]]),
            TableColumn.Numbers("statistic", [test.Statistic]) with
            {
                Heading = "t ratio",
            },
        ];
        string meaning =
            TestMeaning.Of(test, subject.Level, $"the {name} changes") + (TestMeaning.Rejects(test, subject.Level) ? found : "");
        return Describe(test, (subject.Title!, meaning), columns, [new("output", name, IsShown: false)], () =>
            [.. ChangeCharts.OfBreak(test, data, subject, name, at), .. SeriesChart.OfEach(subject.Columns.Skip(1))]
        );

        static TableColumn Hidden(string key, int row) => TableColumn.Counts(key, [row]) with { IsShown = false };
    }

    public static Findings Of(TrendTestResult test, Subject subject)
    {
        Observed data = DataOf(test.Series, subject);
        Interval slopes = test.SlopeInterval(subject.Level);
        double? rowsInAYear = RowsInAYear(data.Time);
        (double rows, string unit) = rowsInAYear is { } known ? (known, "a year") : (1, "a row");
        var shown = new Interval(rows * slopes.Lower, rows * slopes.Upper);
        string direction = test.Statistic > 0 ? "rises" : "falls";
        string claim = $"{data.Name} {(TestMeaning.Rejects(test, subject.Level) ? direction : "rises or falls")} over time";
        string size = $"{Rounded.Of(rows * test.Slope, shown.Width / 4)} {unit}";
        TableColumn[] columns =
        [
            TableColumn.Numbers("slope", [test.Slope], [slopes.Width / 4]) with
            {
                Heading = "slope a row",
            },
            .. TableColumn.Ends([slopes], subject.Level),
            TableColumn.Numbers("statistic", [test.Statistic]) with
            {
                Heading = "Kendall's tau",
            },
        ];
        Setting[] settings =
        [
            new("period", test.Period, IsShown: false),
            new("rowsInAYear", rowsInAYear, IsShown: rows != 1) { Label = "rows in a year", Text = $"{rows:0.##}" },
        ];
        string meaning =
            $"{TestMeaning.Of(test, subject.Level, claim)} Its slope is {size}, "
            + $"and with {Words.Percent(subject.Level)} confidence between {Rounded.Range(shown, "and")}.";
        return Describe(test, (subject.Title!, meaning), columns, settings, () => [ChangeCharts.OfTrend(test, data, subject, size)]);
    }

    private static Findings Describe(
        TestResult test,
        (string Title, string Meaning) words,
        TableColumn[] columns,
        Setting[] settings,
        Func<IEnumerable<Chart>> charts
    ) =>
        new(words.Title)
        {
            Meaning = words.Meaning,
            Charts = charts,
            Table = new(null, [.. columns, TestFindings.PValues("pValue", [test.PValue])]),
            Settings = [.. settings, new("method", CodeWords.Method(test.Verdict.Method)), new("seed", test.Seed)],
            Warnings = test.Warnings,
            Notes = Warning.Texts(test.Notes),
        };

    /// <summary>
    /// The first column that was given for the report, if it has the rows that were tested, and otherwise the test's own.
    /// </summary>
    private static Observed DataOf(Series tested, Subject subject) =>
        subject.Columns is [var first, ..] && first.Values.Length == tested.Rows
            ? first
            : new(tested.Subject?.ToLowerInvariant() ?? "the series", tested.Column(0).ToArray(), Time: null);

    /// <summary>Null unless the rows have dates that span two years. Whole months count as twelfths, whatever their days.</summary>
    private static double? RowsInAYear(Timeline? time)
    {
        const double DaysInAYear = 365.25;
        if (time is not { IsDates: true, IsInOrder: true, Times: [var first, .., var last] })
        {
            return null;
        }

        double months = 12 * (last - first) / Timeline.Day / DaysInAYear;
        double years = (time.Cadence is MonthlyCadence ? Math.Round(months) : months) / 12;
        return years >= 2 ? (time.Times.Length - 1) / years : null;
    }
}
