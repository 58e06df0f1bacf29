namespace StatGen.Generator.Model;

/// <summary>What a method has been lowered to.</summary>
/// <param name="Routines">The method's copy, and then those of its helpers. With none, the method runs as written.</param>
/// <param name="Notes">Why it does.</param>
internal sealed record Body(EquatableArray<RoutineModel> Routines, EquatableArray<string> Notes)
{
    public EquatableArray<KernelModel> Kernels { get; init; } = [];

    /// <summary>The calls whose tables are known before any run.</summary>
    public EquatableArray<TableEntry> TableEntries { get; init; } = [];

    /// <summary>An expression that makes each of their kernels from the statistic's arguments.</summary>
    public EquatableArray<string> TableKernels { get; init; } = [];

    /// <summary>Whether other calls find their tables at run time.</summary>
    public bool HasKeys { get; init; }

    public EquatableArray<AccessorClass> Accessors { get; init; } = [];

    /// <summary>Why a stream of it is refused, in words that can follow "because"; null where all its verbs are on the tables.</summary>
    public string? WhyNoStream { get; init; }

    public static Body AsWritten(params IEnumerable<string> notes) => new([], [.. notes]) { WhyNoStream = "it needs the rows themselves" };
}

/// <summary>The copy of a method, with its verb calls replaced.</summary>
/// <param name="Name">The copy's name.</param>
/// <param name="Header">Its return type, name and parameters.</param>
/// <param name="Code">The text, from <c>=&gt;</c> or the opening brace on.</param>
/// <param name="Comments">Why each call went which way.</param>
internal sealed record RoutineModel(string Name, string Header, string Code, EquatableArray<string> Comments);

/// <summary>A verb over kernels that the adapter evaluates once. The numbers are their places among the adapter's kernels.</summary>
internal sealed record TableEntry(string Verb, EquatableArray<int> Kernels);

/// <summary>Stands in for the members of another type that a copy uses but cannot see.</summary>
/// <param name="Name">The name of the class that holds them.</param>
/// <param name="Owner">The other type's name.</param>
/// <param name="Members">Their declarations.</param>
internal sealed record AccessorClass(string Name, string Owner, EquatableArray<string> Members);
