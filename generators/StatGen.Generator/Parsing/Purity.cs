using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace StatGen.Generator.Parsing;

/// <summary>
/// Tells whether code depends on nothing but its variables and has no effect outside them. It follows calls into
/// static methods whose source it can read; whatever it does not know counts as impure.
/// </summary>
internal sealed class Purity(Compilation compilation)
{
    private readonly HashSet<ISymbol> _followed = new(SymbolEqualityComparer.Default);

    /// <summary>Why the code may give another result for the same variables; null where it cannot.</summary>
    public string? Doubt(IOperation code)
    {
        // What a throw is made of does not matter, since the kernel then has no value at all.
        if (code.ConstantValue.HasValue || code is IThrowOperation)
        {
            return null;
        }

        return OwnDoubt(code) ?? code.ChildOperations.Select(Doubt).FirstOrDefault(doubt => doubt is not null);
    }

    private static bool IsPureLibrary(ISymbol member) =>
        member.ContainingType is var type
        && (
            type.IsPlainValue()
            || type.IsWindow()
            || type.Is("System", "Math")
            || type.Is("System", "MathF")
            || type.Is("System", "ReadOnlySpan")
        )
        && type.SpecialType != SpecialType.System_String
        && member.Name is not ("Parse" or "TryParse" or "ToString" or "CopyTo" or "TryCopyTo");

    private static bool IsPlumbing(IOperation code) =>
        code
            is ILocalReferenceOperation
                or IParameterReferenceOperation
                or IDiscardOperation
                or IDefaultValueOperation
                or IArgumentOperation
                or ITupleOperation
                or IConditionalOperation
                or ICoalesceOperation
                or IRangeOperation
                or IAssignmentOperation
                or IDeclarationExpressionOperation
                or IBlockOperation
                or IReturnOperation
                or IExpressionStatementOperation
                or IEmptyOperation
                or IBranchOperation
                or IForLoopOperation
                or IWhileLoopOperation
                or IVariableDeclarationGroupOperation
                or IVariableDeclarationOperation
                or IVariableDeclaratorOperation
                or IVariableInitializerOperation
                or IIsPatternOperation
                or IPatternOperation
                or ISwitchExpressionOperation
                or ISwitchExpressionArmOperation
                or ISwitchOperation
                or ISwitchCaseOperation
                or ICaseClauseOperation
                or IMethodBodyOperation
                or ILocalFunctionOperation
                or IInstanceReferenceOperation { IsImplicit: true, Parent: IMethodReferenceOperation or IInvocationOperation };

    private string? OwnDoubt(IOperation code) =>
        code switch
        {
            IFieldReferenceOperation { Field.ContainingType.IsTupleType: true } => null,
            IMemberReferenceOperation
            or IArrayElementReferenceOperation
            or IImplicitIndexerReferenceOperation when VariableUses.IsWritten(code) => $"writes to '{SourceCopier.Summary(code.Syntax)}'",
            IFieldReferenceOperation { Field: var field } => field is { IsStatic: true, IsReadOnly: true } && field.Type.IsPlainValue()
                ? null
                : $"reads '{field.Name}', which can change",
            IPropertyReferenceOperation { Property: var property } => IsPureLibrary(property)
            || property.ContainingType.SpecialType == SpecialType.System_Array
                ? null
                : $"reads '{property.Name}', which can change",
            IImplicitIndexerReferenceOperation indexer => IsPureLibrary(indexer.IndexerSymbol)
                ? null
                : $"reads '{SourceCopier.Summary(code.Syntax)}', which can change",
            IArrayElementReferenceOperation => null,
            IForEachLoopOperation { Collection: var items }
                when (items is IConversionOperation wrapped ? wrapped.Operand : items).Type is { } type
                    && (type is IArrayTypeSymbol || type.IsReadOnlySpan()) => null,
            IInvocationOperation call => Doubt(call.TargetMethod),
            IMethodReferenceOperation group => Doubt(group.Method),
            IBinaryOperation binary => Doubt(binary.OperatorMethod),
            IUnaryOperation unary => Doubt(unary.OperatorMethod),
            IConversionOperation conversion => Doubt(conversion.OperatorMethod),
            ICompoundAssignmentOperation compound => Doubt(compound.OperatorMethod),
            IIncrementOrDecrementOperation step => Doubt(step.OperatorMethod),
            _ => IsPlumbing(code) ? null : $"holds '{SourceCopier.Summary(code.Syntax)}', whose value the generator cannot foresee",
        };

    /// <summary>A local function is part of the code being judged, or is brought along with it and judged too.</summary>
    private string? Doubt(IMethodSymbol? method)
    {
        if (
            method is null
            || method.MethodKind == MethodKind.LocalFunction
            || IsPureLibrary(method)
            || !_followed.Add(method.OriginalDefinition)
        )
        {
            return null;
        }

        IOperation? body =
            method is { IsStatic: true, IsVirtual: false, DeclaringSyntaxReferences: [var source] }
            && compilation.ContainsSyntaxTree(source.SyntaxTree)
            && source.GetSyntax() is BaseMethodDeclarationSyntax declaration
                ? compilation.GetSemanticModel(source.SyntaxTree).GetOperation(declaration)
                : null;
        return body is null ? $"calls '{method.Name}', which the generator cannot see into"
            : Doubt(body) is { } doubt ? $"calls '{method.Name}', which {doubt}"
            : null;
    }
}
