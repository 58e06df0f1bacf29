using System.Globalization;

namespace StatGen.Cli;

internal enum TimeForm
{
    Number,
    Calendar,

    /// <summary>Seconds since 1970, or thousandths, millionths or billionths of them.</summary>
    Unix,

    /// <summary>The number that a spreadsheet keeps for a date.</summary>
    Serial,
}

/// <summary>What tells the time of a row: one column, or several such as a year and a month.</summary>
/// <param name="Name">Its name in a message.</param>
/// <param name="Columns">The columns that it reads.</param>
/// <param name="Text">The time of a row as one text.</param>
/// <param name="Form">How that text is read.</param>
internal sealed record TimeColumn(string Name, int[] Columns, Func<Row, string> Text, TimeForm Form)
{
    /// <summary>The seconds of a Unix time from 1973 to 2100, in whichever unit it has.</summary>
    public static double? UnixSeconds(string cell)
    {
        double? seconds = NumberText.Parse(cell);
        for (int unit = 0; unit < 3 && seconds >= 1e11; unit++)
        {
            seconds /= 1000;
        }

        return seconds is >= 1e8 and < 4.2e9 ? seconds : null;
    }

    public static bool IsSerial(string cell) => NumberText.Parse(cell) is >= 10_000 and < 80_000;

    public Moment? Read(Row row, bool dayFirst)
    {
        string text = Text(row);
        return Form switch
        {
            TimeForm.Calendar => DateText.Parse(text, dayFirst),
            TimeForm.Unix when UnixSeconds(text) is { } seconds => OfUnix(text, seconds),
            TimeForm.Serial when IsSerial(text) => OfSerial(NumberText.Parse(text)!.Value),
            TimeForm.Number when NumberText.Parse(text) is { } number => new Moment(number, TimeGrain.Number),
            _ => null,
        };
    }

    /// <summary>Fewer than eight decimals of a day do not tell the millisecond.</summary>
    private static Moment OfSerial(double days) =>
        Moment.Of(DateTime.FromOADate(Math.Round(days, 7) == days ? Math.Round(86_400 * days) / 86_400 : days));

    /// <summary>The seconds as a double show the unit, and the text has the digits.</summary>
    private static Moment OfUnix(string text, double seconds)
    {
        decimal nanoseconds = decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal digits)
            ? digits * (decimal)Math.Round(1e9 * seconds / (double)digits)
            : (decimal)seconds * 1_000_000_000;
        (long microseconds, long rest) = Math.DivRem((long)nanoseconds, 1000);
        return Moment.Of(DateTime.UnixEpoch.AddTicks(microseconds * TimeSpan.TicksPerMicrosecond)) with { Nanoseconds = (short)rest };
    }
}
