using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace StatGen.Generator.Copying;

/// <summary>The allow-list: code that is known to mean the same when it is copied into a nested class in another file.</summary>
internal static class MovableSyntax
{
    private static readonly string[] CallerAttributes =
    [
        "CallerMemberNameAttribute",
        "CallerLineNumberAttribute",
        "CallerFilePathAttribute",
    ];

    /// <summary>A nested class has these from <see cref="object"/>, and they would hide the user's own.</summary>
    private static readonly string[] InheritedNames =
    [
        "Equals",
        "Finalize",
        "GetHashCode",
        "GetType",
        "MemberwiseClone",
        "ReferenceEquals",
        "ToString",
    ];

    /// <summary>Why a body cannot be copied; null where it can.</summary>
    public static string? Obstacle(SyntaxNode body, IOperation operation)
    {
        if (body.DescendantNodesAndSelf().FirstOrDefault(node => !IsAllowed(node)) is { } unknown)
        {
            return $"the generator does not lower a method that holds '{SourceCopier.Summary(unknown)}'";
        }

        if (body.DescendantTokens().Any(token => token.Text.Contains('\n')))
        {
            return "it holds a string of several lines";
        }

        return operation
            .Descendants()
            .Select(Obstacle)
            .Concat(FreeNames(body).Select(name => Obstacle(name, operation.SemanticModel!)))
            .FirstOrDefault(reason => reason is not null);
    }

    /// <summary>The names that are looked up in scope, which leaves out those after a dot.</summary>
    public static IEnumerable<SimpleNameSyntax> FreeNames(SyntaxNode node) =>
        node.DescendantNodesAndSelf().OfType<SimpleNameSyntax>().Where(IsFree);

    public static bool IsFree(SimpleNameSyntax name) =>
        name.Parent switch
        {
            NameColonSyntax or MemberBindingExpressionSyntax or AliasQualifiedNameSyntax => false,
            MemberAccessExpressionSyntax access => access.Name != name,
            QualifiedNameSyntax qualified => qualified.Right != name,
            _ => true,
        };

    private static string? Obstacle(SimpleNameSyntax name, SemanticModel model) =>
        name.Identifier.ValueText switch
        {
            var text when InheritedNames.Contains(text) => $"it uses the name '{text}'",
            var text when IsFileLocal(model.GetSymbolInfo(name).Symbol) => $"it uses '{text}', which only its own file can see",
            _ => null,
        };

    private static string? Obstacle(IOperation operation) =>
        operation switch
        {
            IInvalidOperation or { Type.TypeKind: TypeKind.Error } => "it has an error, or uses generated code",
            IInvocationOperation { TargetMethod: var method } when IsFileLocal(method) =>
                $"it uses '{method.Name}', which only its own file can see",
            IMemberReferenceOperation { Member: var member } when IsFileLocal(member) =>
                $"it uses '{member.Name}', which only its own file can see",
            { Type: { } type } when IsFileLocal(type) => $"it uses '{type.Name}', which only its own file can see",
            IInvocationOperation { TargetMethod.IsConditional: true } when DefinesSymbols(operation.Syntax.SyntaxTree) =>
                "it calls a conditional method, and its file defines symbols",
            IArgumentOperation { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter } when IsToldOfCaller(parameter) =>
                "it calls a method that is told who its caller is",
            _ => null,
        };

    public static bool IsToldOfCaller(IParameterSymbol parameter) =>
        parameter.GetAttributes().Any(attribute => CallerAttributes.Contains(attribute.AttributeClass?.Name));

    private static bool IsFileLocal(ISymbol? symbol) =>
        symbol is INamedTypeSymbol { IsFileLocal: true } || (symbol?.ContainingType is { } type && IsFileLocal(type));

    private static bool DefinesSymbols(SyntaxTree tree) =>
        tree.GetRoot().GetFirstDirective(directive => directive is DefineDirectiveTriviaSyntax or UndefDirectiveTriviaSyntax) is not null;

    private static bool IsAllowed(SyntaxNode node) =>
        node switch
        {
            TypeSyntax => node is not (PointerTypeSyntax or FunctionPointerTypeSyntax or RefTypeSyntax),
            PrefixUnaryExpressionSyntax => node.Kind() is not (SyntaxKind.AddressOfExpression or SyntaxKind.PointerIndirectionExpression),
            ExpressionSyntax => node
                is LiteralExpressionSyntax
                    or BinaryExpressionSyntax
                    or PostfixUnaryExpressionSyntax
                    or AssignmentExpressionSyntax
                    or ParenthesizedExpressionSyntax
                    or ConditionalExpressionSyntax
                    or CastExpressionSyntax
                    or CheckedExpressionSyntax
                    or DefaultExpressionSyntax
                    or InvocationExpressionSyntax
                    or MemberAccessExpressionSyntax
                    or ElementAccessExpressionSyntax
                    or RangeExpressionSyntax
                    or ConditionalAccessExpressionSyntax
                    or MemberBindingExpressionSyntax
                    or ElementBindingExpressionSyntax
                    or LambdaExpressionSyntax
                    or TupleExpressionSyntax
                    or DeclarationExpressionSyntax
                    or IsPatternExpressionSyntax
                    or SwitchExpressionSyntax
                    or ThrowExpressionSyntax
                    or BaseObjectCreationExpressionSyntax
                    or InitializerExpressionSyntax
                    or CollectionExpressionSyntax
                    or ArrayCreationExpressionSyntax
                    or ImplicitArrayCreationExpressionSyntax
                    or StackAllocArrayCreationExpressionSyntax
                    or OmittedArraySizeExpressionSyntax
                    or InterpolatedStringExpressionSyntax
                    or TypeOfExpressionSyntax,
            StatementSyntax => node
                is BlockSyntax
                    or LocalDeclarationStatementSyntax
                    or LocalFunctionStatementSyntax
                    or ExpressionStatementSyntax
                    or IfStatementSyntax
                    or SwitchStatementSyntax
                    or ForStatementSyntax
                    or CommonForEachStatementSyntax
                    or WhileStatementSyntax
                    or DoStatementSyntax
                    or BreakStatementSyntax
                    or ContinueStatementSyntax
                    or ReturnStatementSyntax
                    or ThrowStatementSyntax
                    or CheckedStatementSyntax
                    or EmptyStatementSyntax,
            _ => node
                is ArrowExpressionClauseSyntax
                    or BaseArgumentListSyntax
                    or ArgumentSyntax
                    or BaseExpressionColonSyntax
                    or TypeArgumentListSyntax
                    or ParameterListSyntax
                    or ParameterSyntax
                    or VariableDeclarationSyntax
                    or VariableDeclaratorSyntax
                    or EqualsValueClauseSyntax
                    or VariableDesignationSyntax
                    or TupleElementSyntax
                    or ArrayRankSpecifierSyntax
                    or CollectionElementSyntax
                    or ElseClauseSyntax
                    or PatternSyntax
                    or SubpatternSyntax
                    or PropertyPatternClauseSyntax
                    or PositionalPatternClauseSyntax
                    or WhenClauseSyntax
                    or SwitchExpressionArmSyntax
                    or SwitchSectionSyntax
                    or SwitchLabelSyntax
                    or InterpolatedStringContentSyntax
                    or InterpolationAlignmentClauseSyntax
                    or InterpolationFormatClauseSyntax,
        };
}
