using System.CommandLine;
using System.Globalization;
using System.Text;

namespace StatGen.Cli;

/// <summary>The flags that say how to read a file, and which of its rows to use.</summary>
internal static class ReadFlags
{
    private const string DateForms = "a date such as 2024, 2024-03 or 2024-03-31";

    private static readonly Option<Condition[]> Where = Flag.Several<Condition>(
        "--where",
        "Only the rows with this value in this column, such as ticker=AAA. It can be repeated.",
        "name=value",
        "a column and a value, such as ticker=AAA",
        text => text.Split('=', 2, StringSplitOptions.TrimEntries) is [not "" and var column, var value] ? [new(column, value)] : null
    );
    private static readonly Option<TimeBound> From = Flag.Parsed("--from", $"The first row to use: {DateForms}.", "date", DateForms, text =>
        TimeBound.Parse("--from", text)
    );
    private static readonly Option<TimeBound> To = Flag.Parsed(
        "--to",
        "The last row to use. A year or a month counts in full.",
        "date",
        DateForms,
        text => TimeBound.Parse("--to", text)
    );
    private static readonly Option<GapRule?> GapChoice = Flag.Choice<GapRule>("--gaps", "What to do with rows that lack a value");
    private static readonly Option<string[]> Missing = Flag.Several(
        "--missing",
        "What the file writes for a missing value, such as -99.99,-999; or none, if such values are real.",
        "codes",
        "codes with commas between",
        text => text.Split(',', StringSplitOptions.TrimEntries) is var codes && !codes.Contains("") ? codes : null
    );
    private static readonly Option<string> Dates = Flag.Text(
        "--dates",
        "The column that tells the time, if the wrong one is taken; or none."
    );
    private static readonly Option<DateOrder?> Order = Flag.Choice<DateOrder>("--date-order", "How to read a date such as 01/02/2024");
    private static readonly Option<Frequency?> Kind = Flag.Choice<Frequency>(
        "--frequency",
        "The rows to use where dates of several kinds share a column"
    );
    private static readonly Option<string> Sheet = Flag.Text("--sheet", "The sheet of a workbook, by name or by number from 1.");
    private static readonly Option<string> Entry = Flag.Text(
        "--entry",
        "The file in a zip archive, or the list of records in a JSON document."
    );
    private static readonly Option<bool> Transpose = Flag.Switch(
        "--transpose",
        "Each series runs along a row, which --column names by its label."
    );
    private static readonly Option<bool> RowNames = Flag.Switch(
        "--row-names",
        "Each line starts with a name for its row, which the header leaves out."
    );
    private static readonly Option<Delimiter?> Separator = Flag.Choice<Delimiter>("--delimiter", "What stands between columns");
    private static readonly Option<DecimalMark?> Decimal = Flag.Choice<DecimalMark>("--decimal", "The decimal mark");
    private static readonly Option<Encoding> CodePage = Flag.Parsed(
        "--encoding",
        "The encoding, if it is not Unicode or Windows-1252.",
        "name",
        "an encoding such as windows-1251 or shift_jis",
        FindEncoding
    );
    private static readonly Option<int?> HeaderLine = Flag.Whole("--header", "The line that holds the column names.", 1);
    private static readonly Option<bool> NoHeader = Flag.Switch("--no-header", "The file has no column names.");
    private static readonly Option<(int, int)[]> Skip = Flag.Several(
        "--skip",
        "Lines to leave out, such as 2 or 1-3,124, or 124- for all from there on.",
        "lines",
        "line numbers such as 2, 1-3,124 or 124-",
        ParseLines
    );
    private static readonly Option<bool> SkipBlank = Flag.Switch("--skip-blank", "Blank lines are spacing, not gaps in the series.");
    private static readonly Option<bool> Reverse = Flag.Switch("--reverse", "The file has the newest row first.");

    public static Option[] All { get; } =
    [
        Where,
        From,
        To,
        GapChoice,
        Missing,
        Reverse,
        Sheet,
        Entry,
        Transpose,
        Dates,
        Order,
        Kind,
        Separator,
        Decimal,
        CodePage,
        HeaderLine,
        NoHeader,
        RowNames,
        Skip,
        SkipBlank,
    ];

    /// <summary>The settings, for a run that asks for columns by these names.</summary>
    public static ReadSettings Read(Arguments arguments, string[] names) =>
        new()
        {
            Conditions = arguments.Get(Where) ?? [],
            From = arguments.Get(From),
            To = arguments.Get(To),
            Gaps = arguments.Get(GapChoice),
            MissingCodes = arguments.Get(Missing) ?? [],
            Reverse = arguments.Get(Reverse),
            Sheet = arguments.Get(Sheet),
            Entry = arguments.Get(Entry),
            IsTransposed = arguments.Get(Transpose),
            TimeColumn = arguments.Get(Dates),
            DateOrder = arguments.Get(Order),
            Frequency = arguments.Get(Kind),
            Encoding = arguments.Get(CodePage),
            Delimiter = arguments.Get(Separator),
            DecimalMark = arguments.Get(Decimal),
            HeaderLine = ChosenHeaderLine(arguments),
            HasRowNames = arguments.Get(RowNames),
            SkippedLines = arguments.Get(Skip) ?? [],
            SkipBlankLines = arguments.Get(SkipBlank),
            WantedNames = [.. names, .. names.SelectMany(name => name.Split(','))],
        };

    private static int? ChosenHeaderLine(Arguments arguments) =>
        (arguments.Get(NoHeader), arguments.Get(HeaderLine)) switch
        {
            (false, var line) => line,
            (true, null) => ReadSettings.NoHeader,
            _ => throw Failure.BadUsage("--header and --no-header cannot go together."),
        };

    private static Encoding? FindEncoding(string name)
    {
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    private static (int First, int Last)[]? ParseLines(string text)
    {
        (int First, int Last)[] ranges =
        [
            .. text.Split(',')
                .Select(range =>
                    range.Split('-') switch
                    {
                        [var only] => (Line(only), Line(only)),
                        ["", var last] => (1, Line(last)),
                        [var first, ""] => (Line(first), int.MaxValue),
                        [var first, var last] => (Line(first), Line(last)),
                        _ => (0, 0),
                    }
                ),
        ];
        return Array.TrueForAll(ranges, range => range.First >= 1 && range.Last >= range.First) ? ranges : null;

        static int Line(string number) => int.TryParse(number, CultureInfo.InvariantCulture, out int line) ? line : 0;
    }
}
