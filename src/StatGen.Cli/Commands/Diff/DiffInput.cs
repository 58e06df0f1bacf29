namespace StatGen.Cli;

/// <summary>All that two files or folders have to compare.</summary>
/// <param name="Sides">What both have.</param>
internal sealed record DiffInput(DiffSides[] Sides)
{
    /// <summary>The benchmarks that were measured before and not after, as when one has failed.</summary>
    public string[] Lost { get; private init; } = [];

    /// <summary>Those that are new.</summary>
    public string[] Added { get; private init; } = [];

    /// <summary>Whether the launches of one side are known not to have taken turns with those of the other.</summary>
    public bool IsBackToBack { get; private init; }

    /// <summary>Matches benchmarks by their names.</summary>
    /// <param name="before">The exports before.</param>
    /// <param name="after">Those after.</param>
    /// <param name="wanted">Texts of which a name must hold one, if there are any.</param>
    /// <param name="prepare">What the flags do to the rows of each.</param>
    public static DiffInput Of(BenchmarkSet before, BenchmarkSet after, string[] wanted, Func<DataSet, DataSet> prepare)
    {
        HashSet<string> ofSeveralJobs = [.. before.OfSeveralJobs, .. after.OfSeveralJobs];
        (OrderedDictionary<string, DataSet> earlier, OrderedDictionary<string, DataSet> later) = (
            before.Read(ofSeveralJobs),
            after.Read(ofSeveralJobs)
        );
        string[] shared = [.. earlier.Keys.Intersect(later.Keys)];
        if (shared.Length == 0)
        {
            throw Failure.BadData($"No benchmark is on both sides. Before has {Listed(earlier.Keys)}, and after has {Listed(later.Keys)}.");
        }

        if (Array.Find(wanted, text => !shared.Any(name => Holds(name, text))) is { } unknown)
        {
            throw Failure.BadUsage($"No benchmark on both sides has {Words.Quote(unknown)} in its name. They are {Listed(shared)}.");
        }

        return new([.. shared.Where(IsWanted).Select(name => new DiffSides(name, prepare(earlier[name]), prepare(later[name])))])
        {
            IsBackToBack = before.IsOneStretch || after.IsOneStretch,
            Lost = [.. earlier.Keys.Except(shared).Where(IsWanted)],
            Added = [.. later.Keys.Except(shared).Where(IsWanted)],
        };

        bool IsWanted(string name) => wanted.Length == 0 || wanted.Any(text => Holds(name, text));
    }

    public static string Listed(IEnumerable<string> names) => Words.List(names.Select(name => Words.Shorten(name, 120)), most: 6);

    private static bool Holds(string name, string text) => name.Contains(text, StringComparison.OrdinalIgnoreCase);
}
