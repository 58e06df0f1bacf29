namespace StatGen;

/// <summary>A reason to doubt a result. Test its <see cref="Kind"/> in a program, since the words may change between releases.</summary>
public sealed record Warning
{
    internal Warning(WarningKind kind, Phrase finding, string? advice = null) =>
        (Kind, Phrase, Finding, Advice) = (kind, finding, finding.ToString(), advice);

    /// <summary>What sort of doubt it is.</summary>
    public WarningKind Kind { get; }

    /// <summary>What was found, and what that means for the result.</summary>
    public string Finding { get; }

    /// <summary>
    /// What to do about it in C#; null where there is nothing to add. A program with settings of its own can put its own advice here.
    /// </summary>
    public string? Advice { get; }

    /// <summary>The finding and then the advice.</summary>
    public string Message => Advice is null ? Finding : $"{Finding} {Advice}";

    /// <summary>The <see cref="Finding"/> with what it mentions as values.</summary>
    internal Phrase Phrase { get; }

    /// <summary>Whether the other says the same.</summary>
    public bool Equals(Warning? other) => Kind == other?.Kind && Finding == other.Finding && Advice == other.Advice;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Finding, Advice);

    /// <summary>The <see cref="Message"/>.</summary>
    public override string ToString() => Message;

    internal static IReadOnlyList<string> Texts(IEnumerable<Warning> warnings) => [.. warnings.Select(warning => warning.Message)];

    /// <summary>The same warning, saying first which part of the data it is about.</summary>
    internal Warning About(Phrase subject) => new(Kind, $"{subject}: {Phrase}", Advice);
}
