namespace StatGen.Generator.Lowering;

/// <summary>Hands out names that hide none of the user's.</summary>
internal sealed class NameScope(IEnumerable<string> taken)
{
    private readonly HashSet<string> _taken = [.. taken.Select(name => name.TrimStart('@'))];

    public string Take(string wanted)
    {
        while (!_taken.Add(wanted))
        {
            wanted += "_";
        }

        return wanted;
    }

    public string Take(string stem, int number) => Take(FormattableString.Invariant($"{stem}{number}"));
}
