using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StatGen.Generator.Analysis;

/// <summary>Finds the code of the project's own members.</summary>
internal static class Sources
{
    public static bool Has(ISymbol symbol, Compilation compilation) =>
        SymbolEqualityComparer.Default.Equals(symbol.ContainingAssembly, compilation.Assembly);

    /// <summary>Whether a call may run other code than the member's own.</summary>
    public static bool CanBeReplaced(ISymbol member) =>
        member.IsExtern
        || ((member.IsVirtual || member.IsAbstract || member.IsOverride) && !member.IsSealed && !member.ContainingType.IsSealed);

    /// <summary>A member's bodies and its initial value.</summary>
    public static IEnumerable<IOperation> CodeOf(ISymbol member, Compilation compilation)
    {
        ISymbol declared = member is IMethodSymbol method ? Declared(method) : member.OriginalDefinition;
        return from reference in declared.DeclaringSyntaxReferences
            where compilation.ContainsSyntaxTree(reference.SyntaxTree)
            from node in CodeIn(reference.GetSyntax())
            let code = compilation.GetSemanticModel(reference.SyntaxTree).GetOperation(node)
            where code is not null
            select code;
    }

    /// <summary>
    /// The method as it stands in the source: not as an extension, with no type arguments, and the part that has the body.
    /// </summary>
    public static IMethodSymbol Declared(IMethodSymbol method)
    {
        IMethodSymbol definition = (method.ReducedFrom ?? method).OriginalDefinition;
        return definition.PartialImplementationPart ?? definition;
    }

    private static IEnumerable<SyntaxNode> CodeIn(SyntaxNode declaration) =>
        declaration switch
        {
            BaseMethodDeclarationSyntax or LocalFunctionStatementSyntax or AccessorDeclarationSyntax or ArrowExpressionClauseSyntax =>
            [
                declaration,
            ],
            TypeDeclarationSyntax type => type.BaseList?.Types.OfType<PrimaryConstructorBaseTypeSyntax>() ?? [],
            _ => declaration
                .DescendantNodes()
                .Where(node => node is AccessorDeclarationSyntax or ArrowExpressionClauseSyntax or EqualsValueClauseSyntax),
        };
}
