namespace StatGen.Generator.Model;

/// <summary>A kernel, ready to become a struct.</summary>
/// <param name="Window">The name of its parameter.</param>
/// <param name="Code">An expression, or a block.</param>
/// <param name="Captures">The variables that it reads, which become the struct's parameters.</param>
internal sealed record KernelModel(string Window, string Code, EquatableArray<Variable> Captures)
{
    /// <summary>The names of the parameters of <c>WriteKey</c> and <c>Expand</c>, which hide none of the user's.</summary>
    public (string Key, string Terms) Parameters { get; init; }

    /// <summary>The name of a pair kernel's second parameter; null for any other kernel.</summary>
    public string? Other { get; init; }

    /// <summary>What a pair kernel compares, where a sort can answer it: one expression for a distance, and two for signs.</summary>
    public EquatableArray<string> Sides { get; init; } = [];

    public string Name { get; init; } = "";

    /// <summary><c>checked</c> or <c>unchecked</c>, where it stood inside one.</summary>
    public string? Context { get; init; }

    /// <summary>Declarations from the method that it needs: constants and local functions.</summary>
    public EquatableArray<string> Prelude { get; init; } = [];

    /// <summary>Whether it holds lambdas or local functions, which C# does not let reach a struct's parameters.</summary>
    public bool HasFunctions { get; init; }

    /// <summary>The same expression over vectors; null where there is none.</summary>
    public string? VectorCode { get; init; }

    /// <summary>The statements that write its key; null where it has none.</summary>
    public EquatableArray<string>? Key { get; init; }

    /// <summary>The expression that expands it; null where it is no polynomial in earlier results.</summary>
    public string? Polynomial { get; init; }

    public bool IsBlock => Code.StartsWith("{", StringComparison.Ordinal);
}
