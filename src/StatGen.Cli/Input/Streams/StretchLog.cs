namespace StatGen.Cli;

/// <summary>What the checks of many stretches have found. Each kind of thing is told once, for the first stretch that has it.</summary>
internal sealed class StretchLog
{
    private readonly OrderedDictionary<(string Check, bool IsNote), (string Text, int Later)> _found = [];

    /// <param name="stretch">What was found.</param>
    /// <param name="where">The lines that it was found in.</param>
    public void Add(ReadLog stretch, string where)
    {
        foreach ((string text, string check, bool isNote) in stretch.Entries)
        {
            _found[(check, isNote)] = _found.TryGetValue((check, isNote), out (string Text, int Later) first)
                ? first with
                {
                    Later = first.Later + 1,
                }
                : ($"{where}: {text}", 0);
        }
    }

    public void Report(ReadLog log)
    {
        foreach (((_, bool isNote), (string text, int later)) in _found)
        {
            string others = later == 1 ? "1 later stretch of the file" : $"{later:N0} later stretches of the file";
            if (isNote)
            {
                log.Note(later == 0 ? text : $"{text} (and likewise in {others})");
            }
            else
            {
                log.Warn(Words.Capital(later == 0 ? text : $"{text} There is a similar finding in {others}."));
            }
        }
    }
}
