using Microsoft.CodeAnalysis;
using StatGen.Generator.Copying;

namespace StatGen.Generator.Formulas;

/// <summary>What a <see cref="Formula"/> does with its parts.</summary>
internal enum Shape
{
    /// <summary>Something that only its text can say.</summary>
    Opaque,
    Window,
    Cell,

    /// <summary>One of + - * / on doubles.</summary>
    Arithmetic,
    Negation,

    /// <summary>A function of <c>Math</c>.</summary>
    Function,
    Comparison,

    /// <summary>One of &amp; | ~ on conditions.</summary>
    Logic,
    Choice,

    /// <summary>A call of a kernel that was handed to a helper, and has vectors.</summary>
    KernelCall,
}

/// <summary>
/// A kernel's expression with its helpers and locals put in place, from which its vector and polynomial forms are written.
/// </summary>
/// <param name="Write">Gives it as C# in the kernel's scope. That may add to the generated class, so it waits until the text is
/// needed.</param>
/// <param name="Parts">Its operands.</param>
internal sealed record Formula(Func<string> Write, IReadOnlyList<Formula> Parts)
{
    public Shape Shape { get; init; }

    /// <summary>The operator, or the function's name.</summary>
    public string Name { get; init; } = "";

    /// <summary>The captured variables that its text names.</summary>
    public IReadOnlyList<ISymbol> Uses { get; init; } = [.. Parts.SelectMany(part => part.Uses).Distinct(SymbolEqualityComparer.Default)];

    /// <summary>Whether it can differ from window to window.</summary>
    public bool ReadsValues { get; init; } = Parts.Any(part => part.ReadsValues);

    /// <summary>Whether its text names the window, if only for its shape.</summary>
    public bool NamesWindow { get; init; } = Parts.Any(part => part.NamesWindow);

    /// <summary>Whether it is known never to throw.</summary>
    public bool IsSafe { get; init; }

    public string Operand => Literals.Operand(Write());
}
