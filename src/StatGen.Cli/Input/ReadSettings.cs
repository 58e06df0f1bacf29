using System.Text;

namespace StatGen.Cli;

internal enum Delimiter
{
    Comma,
    Semicolon,
    Tab,
    Pipe,
    Space,
    None,
}

internal enum DecimalMark
{
    Point,
    Comma,
}

internal enum GapRule
{
    Drop,
    Keep,
}

internal enum DateOrder
{
    DayFirst,
    MonthFirst,
}

/// <summary>The values are those of the matching <see cref="TimeGrain"/>.</summary>
internal enum Frequency
{
    Yearly = TimeGrain.Year,
    HalfYearly = TimeGrain.HalfYear,
    Quarterly = TimeGrain.Quarter,
    Monthly = TimeGrain.Month,
    Daily = TimeGrain.Day,
}

/// <summary>What the method needs of the order of the rows.</summary>
internal enum RowOrder
{
    /// <summary>It takes the rows as independent.</summary>
    Ignored,

    /// <summary>Near rows must stay near each other.</summary>
    Kept,

    /// <summary>It counts lags or seasons, so each row must be one step after the last.</summary>
    Counted,
}

/// <summary>What the user has said about the file. Whatever is left out is found from the file itself.</summary>
internal sealed record ReadSettings
{
    public const int NoHeader = 0;

    /// <summary>The value of --dates and of --missing which says that the file has none.</summary>
    public const string None = "none";

    public string? Sheet { get; init; }

    public string? Entry { get; init; }

    public Encoding? Encoding { get; init; }

    public Delimiter? Delimiter { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The line of the column names, from 1, or <see cref="NoHeader"/>.</summary>
    public int? HeaderLine { get; init; }

    public IReadOnlyList<(int First, int Last)> SkippedLines { get; init; } = [];

    public bool SkipBlankLines { get; init; }

    public bool Reverse { get; init; }

    public bool HasRowNames { get; init; }

    public bool IsTransposed { get; init; }

    public IReadOnlyList<Condition> Conditions { get; init; } = [];

    public string? TimeColumn { get; init; }

    public DateOrder? DateOrder { get; init; }

    public Frequency? Frequency { get; init; }

    public TimeBound? From { get; init; }

    public TimeBound? To { get; init; }

    public IReadOnlyList<string> MissingCodes { get; init; } = [];

    public GapRule? Gaps { get; init; }

    /// <summary>The column that labels each row's cluster.</summary>
    public string? GroupColumn { get; init; }

    /// <summary>The columns whose labels part the rows into series.</summary>
    public IReadOnlyList<string> ByColumns { get; init; } = [];

    /// <summary>The column that holds each row's risk-free return.</summary>
    public string? RateColumn { get; init; }

    /// <summary>Whether several series may serve as one sample, as they do in a regression on a panel.</summary>
    public bool CanPool { get; init; }

    /// <summary>Whether BenchmarkDotNet's JSON stands for the table of its measurements, and not for the list of its benchmarks.</summary>
    public bool TakesBenchmarks { get; init; }

    /// <summary>Whether --by could give each of several series a result of its own.</summary>
    public bool CanSplit { get; init; }

    /// <summary>Whether the file is read once and not held.</summary>
    public bool IsStreamed { get; init; }

    public RowOrder Order { get; init; } = RowOrder.Kept;

    /// <summary>Whether the method takes a series with gaps.</summary>
    public bool CanKeepGaps { get; init; }

    /// <summary>The flags of another method that could, where this one cannot.</summary>
    public string? WayToKeepGaps { get; init; }

    /// <summary>Whether the method tells what follows the last row, so that gaps at the end have their places too.</summary>
    public bool GoesOnFromEnd { get; init; }

    /// <summary>The columns that were asked for, which show which of two lines is the header.</summary>
    public IReadOnlyList<string> WantedNames { get; init; } = [];

    /// <summary>Whether the flags ask for other columns than those that a format states.</summary>
    public bool Reshapes => IsTransposed || HeaderLine is not (null or 1);

    public bool Skips(int line) => SkippedLines.Count > 0 && SkippedLines.Any(range => line >= range.First && line <= range.Last);
}
