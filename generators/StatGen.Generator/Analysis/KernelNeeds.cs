using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace StatGen.Generator.Analysis;

/// <summary>What a kernel takes from the method round it, directly or through local functions.</summary>
internal sealed class KernelNeeds
{
    private readonly HashSet<ISymbol> _seen = new(SymbolEqualityComparer.Default);
    private readonly LocalFunctions _functions;

    public KernelNeeds(IOperation kernel, LocalFunctions functions)
    {
        _functions = functions;
        Visit(kernel);
    }

    /// <summary>The constants and local functions whose declarations must be repeated.</summary>
    public List<(ISymbol Symbol, IOperation Code)> Repeated { get; } = [];

    /// <summary>The variables whose values must be passed in.</summary>
    public List<ISymbol> Captured { get; } = [];

    /// <summary>The kernel's own code, and that of all that is repeated.</summary>
    public List<IOperation> Pieces { get; } = [];

    private void Visit(IOperation piece)
    {
        Pieces.Add(piece);
        foreach (ISymbol function in piece.DescendantsAndSelf().Select(_functions.NamedBy).OfType<ISymbol>())
        {
            if (!VariableUses.IsDeclaredIn(function, piece.Syntax) && _seen.Add(function))
            {
                Repeat(function, _functions.CodeOf(function));
            }
        }

        foreach (ISymbol variable in VariableUses.CapturedBy(piece).Where(_seen.Add))
        {
            if (
                variable is ILocalSymbol { IsConst: true } constant
                && LocalFunctions.Initializer(constant, piece.SemanticModel!) is { } value
            )
            {
                Repeat(constant, value);
            }
            else
            {
                Captured.Add(variable);
            }
        }
    }

    private void Repeat(ISymbol symbol, IOperation code)
    {
        Visit(code);
        Repeated.Add((symbol, code));
    }
}
