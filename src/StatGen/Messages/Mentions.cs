namespace StatGen;

/// <summary>An output of a run, by its name.</summary>
/// <param name="Name">As the result has it.</param>
/// <param name="Call">That of a built-in statistic with an argument, where it is known. The name is written from it.</param>
internal sealed record OutputMention(string Name, Call? Call = null) : Mention
{
    public override string ToString() => Name;
}
