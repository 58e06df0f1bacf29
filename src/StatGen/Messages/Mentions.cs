namespace StatGen;

/// <summary>An output of a run, by its name.</summary>
/// <param name="Name">As the result has it.</param>
/// <param name="Call">That of a built-in statistic with an argument, where it is known. The name is written from it.</param>
internal sealed record OutputMention(string Name, Call? Call = null) : Mention
{
    public override string ToString() => Name;
}

/// <summary>Rows of the user's series, counted from 0.</summary>
internal sealed record RowMention(params int[] Rows) : Mention
{
    public bool StartsSentence { get; init; }

    /// <summary>Whether it says how rows are counted. One that another follows need not.</summary>
    public bool SaysOrigin { get; init; } = true;

    public override string ToString()
    {
        string noun = (StartsSentence ? "Row" : "row") + (Rows.Length == 1 ? "" : "s");

        // Only a stream has more rows than an int can count.
        string orLater = Rows is [.., int.MaxValue] ? " or later" : "";
        return $"{noun} {string.Join(", ", Rows)}{orLater}{(SaysOrigin ? " (counted from 0)" : "")}";
    }
}

/// <summary>A column of the user's series, counted from 0.</summary>
/// <param name="Column">Its number.</param>
/// <param name="Name">What the user calls it. Without a name it goes by its number, and starts a sentence.</param>
internal sealed record ColumnMention(int Column, string? Name = null) : Mention
{
    public override string ToString() => Name ?? Invariant.Text($"Column {Column}");
}

/// <summary>Principal components that follow each other, counted from 0.</summary>
internal sealed record ComponentsMention(int First, int Last) : Mention
{
    public string CountedFrom(int origin) =>
        Invariant.Text($"components {First + origin} {(Last == First + 1 ? "and" : "to")} {Last + origin}");

    public override string ToString() => $"{CountedFrom(0)} (counted from 0)";
}
