namespace StatGen;

/// <summary>The labels of rows as an argument of a <see cref="Call"/>. Labels that make the same groups are equal.</summary>
internal sealed record GroupLabels(RowGroups Groups)
{
    public bool Equals(GroupLabels? other) => other is not null && Groups.IsSameAs(other.Groups);

    public override int GetHashCode() => HashCode.Combine(Groups.Count, Groups.Numbers.Length);

    public override string ToString() => Invariant.Text($"{Groups.Count} groups");
}

/// <summary>The schemes within strata as an argument of a <see cref="Call"/>.</summary>
/// <param name="Each">That of each stratum, by its number.</param>
/// <param name="InUse">The same without the strata that hold no window, for which nothing was chosen.</param>
internal sealed record StratumCalls(Call[] Each, Call[] InUse)
{
    private const int MostShown = 4;

    public bool Equals(StratumCalls? other) => other is not null && Each.SequenceEqual(other.Each);

    public override int GetHashCode() => Each[0].GetHashCode();

    public override string ToString() => Show(call => call.ToString(), ", ");

    /// <summary>One call where all are alike, and else the first few.</summary>
    public string Show(Func<Call, string> write, string separator)
    {
        IEnumerable<string> first = InUse.Take(MostShown).Select(write);
        return InUse.All(InUse[0].Equals)
            ? write(InUse[0])
            : string.Join(separator, InUse.Length > MostShown ? first.Append("...") : first);
    }
}
