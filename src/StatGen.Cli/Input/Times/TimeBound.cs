using System.Text.RegularExpressions;

namespace StatGen.Cli;

/// <summary>The value of --from or --to. A year, a quarter, a month or a day stands for the whole of it.</summary>
internal sealed partial record TimeBound(string Flag, string Text)
{
    /// <summary>The bound, or null if it is neither a date nor a number. One such as 01/02/2024 could be either of two days.</summary>
    public static TimeBound? Parse(string flag, string text) =>
        !DateText.HasOpenOrder(text) && (DateText.IsDate(text) || Cli.Flag.Number(text) is not null) ? new(flag, text) : null;

    /// <summary>Whether a time is before it (-1), within it (0) or after it (1), by the file's clock unless it has an offset.</summary>
    public Func<Moment, int> Comparison(TimeColumn column)
    {
        (double first, double last) = Span(column);
        bool hasOffset = Offset().IsMatch(Text);
        return moment => Compare(hasOffset ? moment.Instant : moment.Time);

        int Compare(double time) => time < first ? -1 : Convert.ToInt32(time > last);
    }

    public override string ToString() => $"{Flag} {Text}";

    /// <summary>The first and last time that it stands for, in a column of this form.</summary>
    private (double First, double Last) Span(TimeColumn column)
    {
        if (column.Form == TimeForm.Number)
        {
            // Decimal years such as 1990.5 lie within 1990.
            double number = Cli.Flag.Number(Text) ?? throw Misfit(column, "plain numbers");
            bool isYear = double.IsInteger(number) && number is >= 1600 and <= 2200;
            return (number, isYear ? Math.BitDecrement(number + 1) : number);
        }

        Moment moment = DateText.Parse(Text, dayFirst: false) ?? throw Misfit(column, "dates. Write it as 2024, 2024-03 or 2024-03-31");
        DateTime start = Timeline.DateOf(moment.Time);
        int months = moment.Grain switch
        {
            TimeGrain.Year => 12,
            TimeGrain.HalfYear => 6,
            TimeGrain.Quarter => 3,
            TimeGrain.Month => 1,
            _ => 0,
        };
        int days = months == 0 ? 1 : Enumerable.Range(start.Month, months).Sum(month => DateTime.DaysInMonth(start.Year, month));
        bool hasClock = months == 0 && (Text.Contains(':') || start.TimeOfDay != default);
        return (moment.Instant, hasClock ? moment.Instant : Math.BitDecrement(moment.Instant + (days * Timeline.Day)));
    }

    private Failure Misfit(TimeColumn column, string content) =>
        Failure.BadUsage($"{Flag} is {Text}, but {Words.Quote(column.Name)} holds {content}.");

    [GeneratedRegex(":.*(?:Z|UTC|GMT|[-+][0-9:]+)$")]
    private static partial Regex Offset();
}
