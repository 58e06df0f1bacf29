using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace StatGen.Generator.Analysis;

/// <summary>
/// Finds a method's local functions. A local that is given a lambda once, and is only called or used as a kernel, counts as one, and the
/// method's copy declares it so.
/// </summary>
internal sealed class LocalFunctions(VariableUses uses, SemanticModel model)
{
    public static IOperation? Initializer(ILocalSymbol local, SemanticModel model) =>
        local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax() is VariableDeclaratorSyntax { Initializer: { } initializer }
        && initializer.SyntaxTree == model.SyntaxTree
            ? (model.GetOperation(initializer) as IVariableInitializerOperation)?.Value
            : null;

    /// <summary>Whether a use of a delegate gives it as a kernel to a verb, or to a helper along with the <c>Empirical</c>.</summary>
    public static bool IsGivenAsKernel(IOperation use) =>
        use.Parent is IArgumentOperation { Parameter.RefKind: RefKind.None, Parent: IInvocationOperation call } argument
        && (argument.Parameter.Type.IsKernel() || argument.Parameter.Type.IsCondition() || argument.Parameter.Type.IsPairKernel())
        && (VerbCalls.IsVerb(call) || VerbCalls.HandsOn(call));

    /// <summary>The local function that an operation calls or names, if any.</summary>
    public ISymbol? NamedBy(IOperation code) =>
        code switch
        {
            IInvocationOperation { TargetMethod: { MethodKind: MethodKind.LocalFunction } function } => function.OriginalDefinition,
            IMethodReferenceOperation { Method: { MethodKind: MethodKind.LocalFunction } function } => function.OriginalDefinition,
            ILocalReferenceOperation { Local: var local } when LambdaOf(local) is not null => local,
            _ => null,
        };

    /// <summary>The lambda that a local stands for; null where the local must stay a delegate.</summary>
    public IAnonymousFunctionOperation? LambdaOf(ISymbol variable)
    {
        if (variable is not ILocalSymbol { Type.TypeKind: TypeKind.Delegate } local)
        {
            return null;
        }

        // One statement cannot declare both functions and variables.
        SyntaxNode? declaration = local.DeclaringSyntaxReferences.FirstOrDefault()?.GetSyntax().Parent;
        bool allAreFunctions =
            declaration is VariableDeclarationSyntax { Parent: LocalDeclarationStatementSyntax } list
            && list.Variables.All(declared => model.GetDeclaredSymbol(declared) is ILocalSymbol each && OwnLambda(each) is not null);
        return allAreFunctions ? OwnLambda(local) : null;
    }

    /// <summary>The code of what <see cref="NamedBy"/> gives.</summary>
    public IOperation CodeOf(ISymbol function) =>
        LambdaOf(function) ?? model.GetOperation(function.DeclaringSyntaxReferences[0].GetSyntax())!;

    private IAnonymousFunctionOperation? OwnLambda(ILocalSymbol local) =>
        Initializer(local, model)
            is IDelegateCreationOperation { Target: IAnonymousFunctionOperation { Syntax: LambdaExpressionSyntax } lambda }
        && lambda.Symbol.Parameters.All(parameter =>
            parameter is { RefKind: RefKind.None, IsOptional: false, IsParams: false, IsDiscard: false }
        )
        && uses.Of(local).All(use => VariableUses.IsCalled(use) || IsGivenAsKernel(use))
            ? lambda
            : null;
}
