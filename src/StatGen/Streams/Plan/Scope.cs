using StatGen.CompilerServices;

namespace StatGen;

/// <summary>All of a statistic's windows, or a subset that it takes, with the calls that it makes on them.</summary>
/// <param name="number">Its place among the plan's scopes, which is after its parent's.</param>
/// <param name="parent">Null for all the windows.</param>
/// <param name="condition">The kernel that is 1 at the parent's windows which belong to it.</param>
internal sealed class Scope(int number, Scope? parent, int condition)
{
    public int Number => number;

    public Scope? Parent => parent;

    public int Condition => condition;

    /// <summary>By the kernel of their condition.</summary>
    public Dictionary<int, Scope> Subsets { get; } = [];

    /// <summary>Each is a <see cref="TableVerb"/> whose kernels have the plan's numbers. A moment is expanded.</summary>
    public HashSet<TableVerb> Calls { get; } = [];

    /// <summary>To be read only once all the calls are known.</summary>
    public TermSet Terms => field ??= new(Calls.SelectMany(call => call.Terms));

    /// <summary>Likewise, the kernels whose quantiles or tails it takes, in rising order.</summary>
    public int[] Ranked => field ??= [.. Calls.Where(call => !call.IsMoment).Select(call => call.First).Distinct().Order()];

    /// <summary>For each of those, where the stream keeps its values, and whether this scope is the one that puts them there.</summary>
    public (int Number, bool IsFirst)[] Histograms { get; set; } = [];
}
