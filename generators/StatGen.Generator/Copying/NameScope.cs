namespace StatGen.Generator.Copying;

/// <summary>Hands out names that hide none of the user's.</summary>
internal sealed class NameScope(IEnumerable<string> taken, Func<string, bool>? isInScope = null)
{
    private readonly HashSet<string> _taken = [.. taken.Select(name => name.TrimStart('@'))];

    public string Take(string wanted)
    {
        while (!_taken.Add(wanted) || isInScope?.Invoke(wanted) == true)
        {
            wanted += "_";
        }

        return wanted;
    }

    public string Take(string stem, int number) => Take(FormattableString.Invariant($"{stem}{number}"));
}
