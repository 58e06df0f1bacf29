using System.CommandLine;
using System.Globalization;
using System.Text;

namespace StatGen.Cli;

/// <summary>A command that resamples the data of a file, with the flags that say how to read it.</summary>
internal abstract class FileCommand : ToolCommand
{
    protected static readonly Option<string[]> Column = Flag.Names(
        "--column",
        "The column, by name or by number from 1. Needed where the file has several.",
        "-c"
    );

    private static readonly Option<Transform?> Transformation = Flag.Choice<Transform>("--transform", "What to do to each column first");
    private static readonly Option<double?> ConfidenceLevel = Flag.Real(
        "--level",
        "The level of the intervals (0.95).",
        "between 0 and 1, such as 0.95 for 95%",
        level => level is > 0 and < 1
    );
    private static readonly Option<int?> Replicates = Flag.Whole(
        "--replicates",
        "The number of resamples (9999).",
        2,
        Limits.MaxReplicates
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
    private static readonly Option<List<(int, int)>> Skip = Flag.Parsed(
        "--skip",
        "Lines to leave out, such as 2 or 1-3,124.",
        "lines",
        "line numbers such as 2 or 1-3,124",
        ParseLines
    );
    private static readonly Option<bool> SkipBlank = Flag.Switch("--skip-blank", "Blank lines are spacing, not gaps in the series.");
    private static readonly Option<bool> Reverse = Flag.Switch("--reverse", "The file has the newest row first.");

    private readonly Argument<string> _file = new("file")
    {
        Description = "A text file with a row for each observation, or - for standard input.",
    };

    protected FileCommand(string name, string description, IEnumerable<Option> options)
        : base(
            name,
            description,
            [.. options, Transformation, ConfidenceLevel, Replicates],
            [Separator, Decimal, CodePage, HeaderLine, NoHeader, Skip, SkipBlank, Reverse]
        ) => Add(_file);

    protected static double Level(Run run) => run.Arguments.Get(ConfidenceLevel) ?? 0.95;

    protected static ResamplingOptions Resampling(Run run) =>
        run.Arguments.Get(Replicates) is { } count ? run.Options with { Replicates = count } : run.Options;

    /// <summary>The findings, with the facts and the warnings of the file in front of their own.</summary>
    protected static Findings About(DataSet data, Findings findings) =>
        findings with
        {
            Settings = [.. data.Settings(), .. findings.Settings],
            Warnings = [.. data.Warnings.Concat(findings.Warnings).Distinct()],
        };

    /// <summary>Reads the columns of --column, which must be so many.</summary>
    protected DataSet Read(Run run, int count)
    {
        string[] names = run.Arguments.Get(Column) ?? [];
        return Read(run, names, columns => columns.Choose(names, count));
    }

    protected DataSet Read(Run run, string[] names, Func<ColumnList, int[]> choose)
    {
        Arguments arguments = run.Arguments;
        ReadSettings settings = Settings(arguments) with { WantedNames = [.. names, .. names.SelectMany(name => name.Split(','))] };
        string path = arguments.Get(_file);
        if (path == "" || (path.StartsWith("--", StringComparison.Ordinal) && !File.Exists(path)))
        {
            throw Failure.BadUsage(path == "" ? "The file name is empty." : $"There is no option {path}.");
        }

        var input = InputFile.Read(path);
        run.Outputs.Protect(input);
        var file = new DataFile(input, settings);
        return file.Read(choose(file.Columns)).Apply(arguments.Get(Transformation) ?? Transform.None);
    }

    private static ReadSettings Settings(Arguments arguments) =>
        new()
        {
            Encoding = arguments.Get(CodePage),
            Delimiter = arguments.Get(Separator),
            DecimalMark = arguments.Get(Decimal),
            HeaderLine = ChosenHeaderLine(arguments),
            SkippedLines = arguments.Get(Skip) ?? [],
            SkipBlankLines = arguments.Get(SkipBlank),
            Reverse = arguments.Get(Reverse),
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

    private static List<(int, int)>? ParseLines(string text)
    {
        int[][] ranges =
        [
            .. text.Split(',')
                .Select(range =>
                    Array.ConvertAll(range.Split('-'), end => int.TryParse(end, CultureInfo.InvariantCulture, out int line) ? line : 0)
                ),
        ];
        return Array.TrueForAll(ranges, ends => ends.Length <= 2 && ends[0] >= 1 && ends[^1] >= ends[0])
            ? [.. ranges.Select(ends => (ends[0], ends[^1]))]
            : null;
    }
}
