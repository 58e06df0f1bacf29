using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace StatGen.Generator.Analysis;

/// <summary>What a method does with its locals and parameters.</summary>
internal sealed class VariableUses(IOperation body)
{
    private readonly ILookup<ISymbol?, IOperation> _uses = body.Descendants().ToLookup(VariableOf, SymbolEqualityComparer.Default);

    /// <summary>The local or parameter that an operation names, if any.</summary>
    public static ISymbol? VariableOf(IOperation operation) =>
        operation switch
        {
            ILocalReferenceOperation local => local.Local,
            IParameterReferenceOperation parameter => parameter.Parameter,
            _ => null,
        };

    /// <summary>Whether the thing that an operation names is assigned to there, in whole or in part, or passed by reference.</summary>
    public static bool IsWritten(IOperation target) =>
        target.Parent switch
        {
            IAssignmentOperation assignment => assignment.Target == target,
            IIncrementOrDecrementOperation or IDeclarationExpressionOperation => true,
            IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
            ITupleOperation tuple => IsWritten(tuple),
            IFieldReferenceOperation field => target.Type is { IsValueType: true } && IsWritten(field),
            _ => false,
        };

    /// <summary>Whether a use of a delegate is a plain call of it.</summary>
    public static bool IsCalled(IOperation use) =>
        use.Parent is IInvocationOperation { Syntax: InvocationExpressionSyntax call } && call.Expression == use.Syntax;

    /// <summary>The value beneath any implicit conversions.</summary>
    public static IOperation Unconverted(IOperation value) =>
        value is IConversionOperation { IsImplicit: true, OperatorMethod: null } conversion ? Unconverted(conversion.Operand) : value;

    public static bool IsDeclaredIn(ISymbol symbol, SyntaxNode node) =>
        symbol.Locations.Any(location => location.SourceTree == node.SyntaxTree && node.Span.Contains(location.SourceSpan));

    /// <summary>The variables that a piece of code uses but does not declare.</summary>
    public static IEnumerable<ISymbol> CapturedBy(IOperation code) =>
        code.DescendantsAndSelf().Select(VariableOf).OfType<ISymbol>().Where(variable => !IsDeclaredIn(variable, code.Syntax));

    public IEnumerable<IOperation> Of(ISymbol variable) => _uses[variable];

    public bool IsReassigned(ISymbol variable) => _uses[variable].Any(IsWritten);

    /// <summary>Whether a lambda or local function assigns to a variable from outside it, so that a copy could go stale.</summary>
    public bool IsWrittenInClosure(ISymbol variable) =>
        _uses[variable]
            .Where(IsWritten)
            .Any(use =>
                use.Syntax.Ancestors().FirstOrDefault(node => node is LambdaExpressionSyntax or LocalFunctionStatementSyntax) is { } closure
                && !IsDeclaredIn(variable, closure)
            );
}
