namespace StatGen.Cli;

/// <summary>A table as UTF-8 text, with the settings that its format implies.</summary>
internal sealed record TableSource(string Name, ReadOnlyMemory<byte> Text, ReadSettings Settings)
{
    /// <summary>Where the text is only the head of a stream, the lines that follow it. They can be read once.</summary>
    public IEnumerable<ReadOnlyMemory<byte>>? Rest { get; init; }

    /// <summary>The columns, where the format states them. The text then has a line for each row, with tabs between its cells.</summary>
    public StatedColumn[]? Columns { get; init; }

    /// <summary>The place in the file of each line of the text. Without these the text starts with the names, as line 1.</summary>
    public int[]? Places { get; init; }

    /// <summary>What the places count.</summary>
    public string LineWord { get; init; } = "line";
}

/// <summary>What a format says of a column, which is then not guessed from its cells.</summary>
/// <param name="Name">The name, after those of whatever holds the column, as in bid.price.</param>
/// <param name="Kind">What it holds; null for text, which may spell dates or numbers.</param>
internal sealed record StatedColumn(string Name, CellKind? Kind)
{
    /// <summary>Whether it labels the rows, as the index of a data frame does.</summary>
    public bool IsIndex { get; init; }

    /// <summary>Why its cells cannot be read, to follow its name. That is an error only if the column is used.</summary>
    public string? Problem { get; init; }

    /// <summary>What to tell of it if it is used.</summary>
    public string? Note { get; init; }
}
