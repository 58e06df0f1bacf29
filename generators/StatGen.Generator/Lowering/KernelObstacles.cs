using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StatGen.Generator.Analysis;
using StatGen.Generator.Copying;

namespace StatGen.Generator.Lowering;

/// <summary>Tells why a kernel would not mean the same as a struct, with its captured variables passed by value.</summary>
internal sealed class KernelObstacles(Routine routine, IOperation kernel, KernelNeeds needs)
{
    /// <summary>The keyword of the nearest checked or unchecked block or expression.</summary>
    public static string? ContextOf(SyntaxNode node) =>
        node.Ancestors().FirstOrDefault(outer => outer is CheckedStatementSyntax or CheckedExpressionSyntax)?.GetFirstToken().Text;

    /// <summary>Null where it would.</summary>
    /// <param name="window">The name of the kernel's parameter.</param>
    /// <param name="use">The argument that gives the kernel to a call.</param>
    public string? Find(string window, IOperation use)
    {
        if (needs.Repeated.Any(item => ContextOf(item.Code.Syntax) != ContextOf(kernel.Syntax)))
        {
            return "its kernel uses a declaration from outside its checked or unchecked block";
        }

        string? captured = needs.Captured.Select(variable => OfCaptured(variable, use)).FirstOrDefault(reason => reason is not null);
        return captured
            ?? (NameWithTwoMeanings(window, use) is { } name ? $"the name '{name}' has two meanings in what its kernel uses" : null);
    }

    public bool OnlyReads(ISymbol variable) =>
        needs.Pieces.All(piece => new ReadOnlyUse(routine.Model.Compilation).OnlyReads(piece, variable));

    private string? OfCaptured(ISymbol variable, IOperation use)
    {
        if (routine.Uses.IsWrittenInClosure(variable))
        {
            return $"a lambda or local function assigns to '{variable.Name}', which its kernel uses";
        }

        SyntaxNode call = use.Syntax.FirstAncestorOrSelf<InvocationExpressionSyntax>()!;
        if (routine.Uses.Of(variable).Any(other => VariableUses.IsWritten(other) && call.Span.Contains(other.Syntax.Span)))
        {
            return $"the call itself assigns to '{variable.Name}', which its kernel uses";
        }

        ITypeSymbol type = KnownTypes.TypeOf(variable);
        bool isSafeToCopy = type.IsReferenceType || type.IsReadOnly || type.IsPlainValue() || OnlyReads(variable);
        return type.IsNameable() && isSafeToCopy ? null : $"its kernel captures '{variable.Name}', which cannot be passed by value";
    }

    /// <summary>The pieces come from several scopes and end up in one, where no name may take on another meaning.</summary>
    private string? NameWithTwoMeanings(string window, IOperation use)
    {
        SemanticModel model = routine.Model;
        ISymbol[] brought = [.. needs.Captured, .. needs.Repeated.Select(item => item.Symbol)];
        IEnumerable<string> own = kernel
            .Syntax.DescendantNodes()
            .Select(node => model.GetDeclaredSymbol(node))
            .Where(symbol => symbol is ILocalSymbol or IMethodSymbol)
            .Select(symbol => symbol!.Name);
        string[] declared = [.. own.Append(window).Distinct(), .. brought.Select(symbol => symbol.Name)];
        IEnumerable<string> twice = declared.GroupBy(name => name).Where(group => group.Count() > 1).Select(group => group.Key);
        IEnumerable<string> hiddenInPrelude =
            from piece in needs.Repeated.Select(item => item.Code.Syntax)
            from name in MovableSyntax.FreeNames(piece)
            let symbol = model.GetSymbolInfo(name).Symbol
            where declared.Contains(name.Identifier.ValueText) && symbol is not null
            where !VariableUses.IsDeclaredIn(symbol, piece) && !brought.Any(symbol.Is)
            select name.Identifier.ValueText;
        IEnumerable<string> hiddenAtCall =
            from variable in needs.Captured
            where !model.LookupSymbols(use.Syntax.SpanStart, name: variable.Name).Any(variable.Is)
            select variable.Name;
        return twice.Concat(hiddenInPrelude).Concat(hiddenAtCall).FirstOrDefault();
    }
}
