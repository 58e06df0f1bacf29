namespace StatGen;

/// <summary>
/// A reason to doubt a result, or among its notes a fact that it has allowed for. Test its <see cref="Kind"/> in a program, since the words
/// may change between releases.
/// </summary>
public sealed record Warning
{
    internal Warning(WarningKind kind, Phrase finding, Remedy? advice = null)
    {
        (Kind, Phrase, Finding, Remedy) = (kind, finding, finding.ToString(), advice);
        Output = finding.Parts.OfType<OutputMention>().FirstOrDefault()?.Name;
        Rows = [.. finding.Parts.OfType<RowMention>().SelectMany(mention => mention.Rows)];
        Columns = [.. finding.Parts.OfType<ColumnMention>().Select(mention => mention.Column)];
    }

    /// <summary>What sort of doubt it is.</summary>
    public WarningKind Kind { get; }

    /// <summary>What was found, and what that means for the result.</summary>
    public string Finding { get; }

    /// <summary>
    /// What to do about it in C#; null where there is nothing to add. A program with settings of its own can put its own advice here.
    /// </summary>
    public string? Advice => Remedy?.Text;

    /// <summary>The finding and then the advice.</summary>
    public string Message => Advice is null ? Finding : $"{Finding} {Advice}";

    /// <summary>The name of the output that the finding is about; null where it names none, as one about the data or the run.</summary>
    public string? Output { get; internal init; }

    /// <summary>
    /// The rows that the finding names, counted from 0 in your series; empty where there are none. A window is named by its first row, and
    /// an episode by its first and its last window.
    /// </summary>
    public IReadOnlyList<int> Rows { get; internal init; }

    /// <summary>
    /// The columns that the finding names, counted from 0 in your series, regressors or losses; empty where there are none, as for a series
    /// of one column.
    /// </summary>
    public IReadOnlyList<int> Columns { get; internal init; }

    /// <summary>The <see cref="Finding"/> with what it mentions as values. That of a stored warning is plain text.</summary>
    internal Phrase Phrase { get; }

    internal Remedy? Remedy { get; }

    /// <summary>Whether the interval has already allowed for it.</summary>
    internal bool IsNote { get; init; }

    /// <summary>Whether the other says the same, of the same output, rows and columns.</summary>
    public bool Equals(Warning? other) =>
        other is not null
        && (Kind, Finding, Advice, Output, IsNote) == (other.Kind, other.Finding, other.Advice, other.Output, other.IsNote)
        && Rows.SequenceEqual(other.Rows)
        && Columns.SequenceEqual(other.Columns);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Finding, Advice);

    /// <summary>The <see cref="Message"/>.</summary>
    public override string ToString() => Message;

    internal static IReadOnlyList<string> Texts(IEnumerable<Warning> warnings) => [.. warnings.Select(warning => warning.Message)];

    internal Warning AsNote() => this with { IsNote = true };

    internal Warning Reworded(Phrase finding) => new(Kind, finding, Remedy) { IsNote = IsNote };

    /// <summary>The same warning, saying first which part of the data it is about.</summary>
    internal Warning About(Phrase subject) => Reworded($"{subject}: {Phrase}") with { Rows = Rows };

    /// <summary>A warning about a stretch of the data that starts at this row, with its rows counted in the whole.</summary>
    internal Warning FromRow(int first) =>
        Reworded(Phrase.With<RowMention>(mention => mention with { Rows = [.. mention.Rows.Select(row => first + row)] }));
}
