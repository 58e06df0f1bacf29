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

/// <summary>What the user has said about the file. Whatever is left out is found from the file itself.</summary>
internal sealed record ReadSettings
{
    public const int NoHeader = 0;

    public Encoding? Encoding { get; init; }

    public Delimiter? Delimiter { get; init; }

    public DecimalMark? DecimalMark { get; init; }

    /// <summary>The line of the column names, from 1, or <see cref="NoHeader"/>.</summary>
    public int? HeaderLine { get; init; }

    public IReadOnlyList<(int First, int Last)> SkippedLines { get; init; } = [];

    public bool SkipBlankLines { get; init; }

    public bool Reverse { get; init; }

    /// <summary>The columns that were asked for, which show which of two lines is the header.</summary>
    public IReadOnlyList<string> WantedNames { get; init; } = [];
}
