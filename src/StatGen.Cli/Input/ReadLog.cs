using System.Runtime.CompilerServices;

namespace StatGen.Cli;

/// <summary>What reading a file has to tell. The rows are gone through several times, so each thing is kept once.</summary>
internal sealed class ReadLog
{
    private readonly List<string> _warnings = [];
    private readonly List<string> _notes = [];
    private readonly List<(string Text, string Check, bool IsNote)> _entries = [];

    /// <summary>What may make the result wrong.</summary>
    public IReadOnlyList<string> Warnings => _warnings;

    /// <summary>What was done, where there is little doubt that it was right.</summary>
    public IReadOnlyList<string> Notes => _notes;

    /// <summary>Whether a value that was read had a percent sign, and so has been divided by 100.</summary>
    public bool HasPercentSigns { get; set; }

    /// <summary>Both kinds, each with the name of the method that found it, by which like findings in a stream are told once.</summary>
    public IReadOnlyList<(string Text, string Check, bool IsNote)> Entries => _entries;

    public void Warn(string warning, [CallerMemberName] string check = "") => Add(_warnings, warning, check);

    public void Note(string note, [CallerMemberName] string check = "") => Add(_notes, note, check);

    private void Add(List<string> texts, string text, string check)
    {
        if (!texts.Contains(text))
        {
            texts.Add(text);
            _entries.Add((text, check, texts == _notes));
        }
    }
}
