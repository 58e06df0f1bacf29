using StatGen.Generator.Model;

namespace StatGen.Generator.Lowering;

/// <summary>A kernel as a static method of the generated class.</summary>
internal sealed record KernelMethod(string Name, KernelModel Kernel);

/// <summary>A verb over kernels that the adapter evaluates once. The numbers are their places among the adapter's kernels.</summary>
internal sealed record TableEntry(string Verb, EquatableArray<int> Kernels);

/// <summary>How one verb call is lowered, and the comment that says so.</summary>
internal abstract record LoweredCall(VerbCall Call, string Comment);

/// <summary>Answered from block sums or by counting, as the table's entry of this number.</summary>
internal sealed record TableCall(VerbCall Call, string Comment, int Entry) : LoweredCall(Call, Comment);

/// <summary>A loop over the drawn windows, in a method of this name, with the kernels inlined.</summary>
internal sealed record LoopCall(VerbCall Call, string Comment, string Name, EquatableArray<KernelMethod> Kernels)
    : LoweredCall(Call, Comment)
{
    public IEnumerable<Variable> Captures => Call.Kernels.SelectMany(kernel => kernel.Captures).Distinct();
}

/// <summary>Chooses the lowering of each verb call, and lets equal kernels and equal calls share their work.</summary>
internal sealed class LoweringPlan
{
    private readonly NameScope _members;

    public LoweringPlan(StatisticModel statistic)
    {
        _members = new NameScope(statistic.Identifiers);
        BodyName = _members.Take("Lowered");
        foreach (VerbCall call in statistic.Body.Calls)
        {
            Calls.Add(call.Variation is { } variation ? ToLoop(call, variation) : ToTable(call));
        }
    }

    /// <summary>The name of the method's lowered copy.</summary>
    public string BodyName { get; }

    /// <summary>In the order of the body's calls. With none, the method runs as written.</summary>
    public List<LoweredCall> Calls { get; } = [];

    public List<KernelMethod> Kernels { get; } = [];

    /// <summary>The kernels that the adapter evaluates.</summary>
    public List<KernelMethod> TableKernels { get; } = [];

    public List<TableEntry> TableEntries { get; } = [];

    /// <summary>The library has no verb for a median: it is the quantile at 0.5, which is the default.</summary>
    public static string LibraryVerb(VerbCall call) => call.IsQuantile ? "Quantile" : call.Verb;

    private static int Place<T>(List<T> list, T item)
    {
        if (!list.Contains(item))
        {
            list.Add(item);
        }

        return list.IndexOf(item);
    }

    private TableCall ToTable(VerbCall call)
    {
        var entry = new TableEntry(LibraryVerb(call), [.. call.Kernels.Select(kernel => Place(TableKernels, MethodOf(kernel)))]);
        string way = call.IsQuantile || call.HasProbability ? "sorted once, then counted" : "a table of block sums";
        return new TableCall(
            call,
            $"{call.Source}: {way}, because {(call.Kernels.Count == 1 ? "its kernel is" : "its kernels are")} the same in every replicate.",
            Place(TableEntries, entry)
        );
    }

    private LoopCall ToLoop(VerbCall call, string variation) =>
        new(
            call,
            $"{call.Source}: an inlined loop, because its kernel {variation}.",
            _members.Take(call.Verb + "Loop", Calls.Count),
            [.. call.Kernels.Select(MethodOf)]
        );

    private KernelMethod MethodOf(KernelModel kernel) =>
        Kernels.Find(method => method.Kernel.Key == kernel.Key)
        ?? Kernels[Place(Kernels, new KernelMethod(_members.Take("Kernel", Kernels.Count), kernel))];
}
