using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace StatGen.Generator.Parsing;

/// <summary>
/// What a kernel takes from the method round it, directly or through local functions and locals, and whether any of that can vary.
/// </summary>
internal sealed class KernelNeeds
{
    private readonly HashSet<ISymbol> _seen = new(SymbolEqualityComparer.Default);
    private readonly IMethodSymbol _statistic;
    private readonly VariableUses _uses;
    private readonly Purity _purity;
    private readonly SemanticModel _model;
    private readonly bool _repeatsLocals;

    private KernelNeeds(IOperation kernel, IMethodSymbol statistic, VariableUses uses, bool repeatsLocals)
    {
        (_statistic, _uses, _repeatsLocals, _model) = (statistic, uses, repeatsLocals, kernel.SemanticModel!);
        _purity = new Purity(_model.Compilation);
        Visit(kernel, kernel is IAnonymousFunctionOperation lambda ? lambda.Body : kernel);
    }

    /// <summary>The constants, locals and local functions whose declarations must be repeated.</summary>
    public List<(ISymbol Symbol, SyntaxNode Syntax)> Repeated { get; } = [];

    /// <summary>The variables whose values must be passed in.</summary>
    public List<ISymbol> Captured { get; } = [];

    /// <summary>Why the kernel may differ between replicates; null where it cannot.</summary>
    public string? Variation { get; private set; }

    /// <summary>
    /// The adapter runs outside the method, so for a table it must work out again the locals that the kernel reads.
    /// An inlined loop runs where the call stood, and is simply handed their values.
    /// </summary>
    public static KernelNeeds Of(IOperation kernel, IMethodSymbol statistic, VariableUses uses)
    {
        var needs = new KernelNeeds(kernel, statistic, uses, repeatsLocals: true);
        return needs.Variation is null
            ? needs
            : new KernelNeeds(kernel, statistic, uses, repeatsLocals: false) { Variation = needs.Variation };
    }

    private static IMethodSymbol? LocalFunctionOf(IOperation operation) =>
        ((operation as IInvocationOperation)?.TargetMethod ?? (operation as IMethodReferenceOperation)?.Method)
            is { MethodKind: MethodKind.LocalFunction } function
            ? function
            : null;

    private void Visit(IOperation piece, IOperation code)
    {
        foreach (ISymbol variable in VariableUses.CapturedBy(piece).Where(_seen.Add))
        {
            Need(variable);
        }

        foreach (IMethodSymbol function in piece.DescendantsAndSelf().Select(LocalFunctionOf).OfType<IMethodSymbol>())
        {
            if (!VariableUses.IsDeclaredIn(function, piece.Syntax) && _seen.Add(function))
            {
                SyntaxNode declaration = function.DeclaringSyntaxReferences[0].GetSyntax();
                Repeat(function, declaration, _model.GetOperation(declaration)!);
            }
        }

        Variation ??= _purity.Doubt(code);
    }

    private void Need(ISymbol variable)
    {
        if (variable is ILocalSymbol local && Initializer(local) is { } value && (local.IsConst || (_repeatsLocals && IsFixed(local))))
        {
            Repeat(local, value.Syntax.FirstAncestorOrSelf<VariableDeclaratorSyntax>()!, value);
            return;
        }

        Captured.Add(variable);
        if (!IsFixed(variable))
        {
            Variation ??= $"reads '{variable.Name}', which can differ between replicates";
        }
    }

    private void Repeat(ISymbol symbol, SyntaxNode declaration, IOperation code)
    {
        Visit(code, code);
        Repeated.Add((symbol, declaration));
    }

    /// <summary>An argument of the statistic that keeps its value, or a local that is worked out once from such.</summary>
    private bool IsFixed(ISymbol variable) =>
        _uses.KeepsItsValue(variable)
        && variable switch
        {
            ILocalSymbol local => Initializer(local) is { } value
                && new Purity(_model.Compilation).Doubt(value) is null
                && !value.DescendantsAndSelf().Any(operation => LocalFunctionOf(operation) is not null)
                && VariableUses
                    .CapturedBy(value)
                    .All(other => other.Locations[0].SourceSpan.Start < local.Locations[0].SourceSpan.Start && IsFixed(other)),
            _ => _statistic.Parameters.Contains(variable, SymbolEqualityComparer.Default),
        };

    private IOperation? Initializer(ILocalSymbol local) =>
        local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is VariableDeclaratorSyntax { Initializer: { } initializer }
            ? (_model.GetOperation(initializer) as IVariableInitializerOperation)?.Value
            : null;
}
