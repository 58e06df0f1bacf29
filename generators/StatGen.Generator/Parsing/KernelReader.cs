using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Model;

namespace StatGen.Generator.Parsing;

/// <summary>Turns the lambda or method group that a verb is given into the makings of a static method.</summary>
internal sealed class KernelReader(IMethodSymbol statistic, VariableUses uses)
{
    /// <summary>The kernel, or else why it must stay where it is.</summary>
    public (KernelModel? Kernel, string? Obstacle) Read(IOperation argument)
    {
        if ((argument as IDelegateCreationOperation)?.Target is not { } target || !CanBeMoved(target))
        {
            return (null, "its kernel is not a lambda, a static method or a local function");
        }

        KernelNeeds needs = KernelNeeds.Of(target, statistic, uses);
        (string window, SyntaxNode code) = target is IAnonymousFunctionOperation lambda
            ? (lambda.Symbol.Parameters[0].Name, ((LambdaExpressionSyntax)lambda.Syntax).Body)
            : (FreeWindowName(target.Syntax), target.Syntax);
        string? obstacle = needs.Captured.Select(Obstacle).FirstOrDefault(reason => reason is not null) ?? Obstacle(target, window, needs);
        if (obstacle is not null)
        {
            return (null, obstacle);
        }

        window = KnownTypes.Escape(window);
        string? context = ContextOf(target.Syntax);
        EquatableArray<string> prelude = [.. needs.Repeated.Select(item => Declaration(item.Symbol, item.Syntax))];
        EquatableArray<Variable> captures = [.. needs.Captured.Select(KnownTypes.ToVariable)];
        string key = string.Join(
            "\n",
            [Normalised(target, code), context, .. prelude, .. captures.Select(capture => capture.ToString()), needs.Variation]
        );
        string text = SourceCopier.Copy(code) + (target is IAnonymousFunctionOperation ? "" : $"({window})");
        return (new KernelModel(window, text, code is BlockSyntax, context, prelude, captures, needs.Variation, key), null);
    }

    private static bool CanBeMoved(IOperation kernel) =>
        kernel
            is IAnonymousFunctionOperation
                or IMethodReferenceOperation
                {
                    Method: { IsStatic: true, IsExtensionMethod: false } or { MethodKind: MethodKind.LocalFunction }
                };

    private static string FreeWindowName(SyntaxNode methodGroup)
    {
        string[] taken =
        [
            .. methodGroup.FirstAncestorOrSelf<MethodDeclarationSyntax>()!.DescendantTokens().Select(token => token.ValueText),
        ];
        string name = "window";
        while (taken.Contains(name))
        {
            name += "_";
        }

        return name;
    }

    /// <summary>The keyword of the nearest checked or unchecked block or expression.</summary>
    private static string? ContextOf(SyntaxNode node) =>
        node.Ancestors().FirstOrDefault(outer => outer is CheckedStatementSyntax or CheckedExpressionSyntax)?.GetFirstToken().Text;

    private static string Declaration(ISymbol symbol, SyntaxNode syntax) =>
        symbol is ILocalSymbol local
            ? $"{(local.IsConst ? "const " : "")}{local.Type.FullName()} {SourceCopier.Copy(syntax)};"
            : SourceCopier.Copy(syntax);

    private static string Normalised(IOperation kernel, SyntaxNode code)
    {
        ISymbol? window = (kernel as IAnonymousFunctionOperation)?.Symbol.Parameters[0];
        HashSet<int> mentions =
        [
            .. kernel
                .Descendants()
                .OfType<IParameterReferenceOperation>()
                .Where(use => SymbolEqualityComparer.Default.Equals(use.Parameter, window))
                .Select(use => use.Syntax.SpanStart),
        ];
        return string.Join(" ", code.DescendantTokens().Select(token => mentions.Contains(token.SpanStart) ? "$" : token.Text));
    }

    /// <summary>The pieces come from several scopes and end up in one, where no name may take on another meaning.</summary>
    private static string? Obstacle(IOperation kernel, string window, KernelNeeds needs)
    {
        if (needs.Repeated.Any(item => ContextOf(item.Syntax) != ContextOf(kernel.Syntax)))
        {
            return "its kernel uses a declaration from outside its checked or unchecked block";
        }

        ISymbol[] brought = [.. needs.Captured, .. needs.Repeated.Select(item => item.Symbol)];
        string[] own =
        [
            window,
            .. kernel
                .Syntax.DescendantNodes()
                .Select(node => kernel.SemanticModel!.GetDeclaredSymbol(node))
                .Where(symbol => symbol is ILocalSymbol or IMethodSymbol)
                .Select(symbol => symbol!.Name),
        ];
        string[] declared = [.. own.Distinct(), .. brought.Select(symbol => symbol.Name)];
        IEnumerable<string> hidden =
            from piece in needs.Repeated.Select(item => item.Syntax)
            from name in MovableSyntax.FreeNames(piece)
            let symbol = kernel.SemanticModel!.GetSymbolInfo(name).Symbol
            where declared.Contains(name.Identifier.ValueText) && symbol is not null
            where !VariableUses.IsDeclaredIn(symbol, piece) && !brought.Contains(symbol, SymbolEqualityComparer.Default)
            select name.Identifier.ValueText;
        string? twice = declared.GroupBy(name => name).FirstOrDefault(group => group.Count() > 1)?.Key ?? hidden.FirstOrDefault();
        return twice is null ? null : $"the name '{twice}' has two meanings in what its kernel uses";
    }

    /// <summary>A captured variable is passed by value, so the kernel must not be able to tell the copy from the original.</summary>
    private string? Obstacle(ISymbol captured)
    {
        ITypeSymbol type = KnownTypes.TypeOf(captured);
        return uses.IsWrittenInClosure(captured) ? $"a lambda or local function assigns to '{captured.Name}', which its kernel uses"
            : !type.IsNameable() || !(type.IsReferenceType || type.IsReadOnly || type.IsPlainValue())
                ? $"its kernel captures '{captured.Name}', which cannot be passed by value"
            : null;
    }
}
