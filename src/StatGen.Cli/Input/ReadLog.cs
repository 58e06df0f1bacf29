namespace StatGen.Cli;

/// <summary>What reading a file has to tell. The rows are gone through several times, so each thing is kept once.</summary>
internal sealed class ReadLog
{
    private readonly List<string> _warnings = [];
    private readonly List<string> _notes = [];

    /// <summary>What may make the result wrong.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>What was done, where there is little doubt that it was right.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>Whether a value that was read had a percent sign, and so has been divided by 100.</summary>
    public bool HasPercentSigns { get; set; }

    public void Warn(string warning) => Add(_warnings, warning);

    public void Note(string note) => Add(_notes, note);

    private static void Add(List<string> texts, string text)
    {
        if (!texts.Contains(text))
        {
            texts.Add(text);
        }
    }
}
