using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace StatGen.Generator.Analysis;

/// <summary>Tells whether code only reads what a variable refers to. It follows the value into locals and the project's methods.</summary>
internal sealed class ReadOnlyUse(Compilation compilation)
{
    private static readonly string[] ReadingMethods = ["AsSpan", "Contains", "IndexOf", "Slice", "ThrowIfNull", "ToArray"];

    private readonly HashSet<ISymbol> _followed = new(SymbolEqualityComparer.Default);

    public bool OnlyReads(IOperation code, ISymbol variable) =>
        !_followed.Add(variable)
        || code.Descendants().Where(use => SymbolEqualityComparer.Default.Equals(VariableUses.VariableOf(use), variable)).All(IsRead);

    private static IOperation Root(IOperation code) => code.Parent is { } parent ? Root(parent) : code;

    /// <summary>Whether nothing can be changed through a value of this type.</summary>
    private static bool IsHarmless(ITypeSymbol? type) =>
        type is null or { SpecialType: SpecialType.System_Void }
        || type.IsPlainValue()
        || (type is INamedTypeSymbol { Name: "ReadOnlySpan" or "ImmutableArray", TypeArguments: [var item] } && item.IsPlainValue());

    /// <summary>Whether this one use of a value leaves it as it is.</summary>
    public bool IsRead(IOperation value)
    {
        if (VariableUses.IsWritten(value) || value.Syntax.Parent is RefExpressionSyntax)
        {
            return false;
        }

        return IsHarmless(value.Type)
            || value.Parent switch
            {
                IPropertyReferenceOperation part => KeepsItself(part.Property) && IsRead(part),
                IArrayElementReferenceOperation or IFieldReferenceOperation or IImplicitIndexerReferenceOperation => IsRead(value.Parent),
                IConversionOperation { OperatorMethod: var method } conversion => (method is null || KnownLibraries.Has(method))
                    && IsRead(conversion),
                IConditionalOperation or ICoalesceOperation => IsRead(value.Parent),
                IBinaryOperation { OperatorMethod: null }
                or IIsPatternOperation { Pattern: IConstantPatternOperation or INegatedPatternOperation } => true,
                IForEachLoopOperation loop => loop.Locals.All(local => !local.IsRef && OnlyReads(loop, local)),
                IVariableInitializerOperation { Parent: IVariableDeclaratorOperation alias } => OnlyReads(Root(value), alias.Symbol),
                IInvocationOperation call => IsReadBy(call, parameter: null),
                IMethodReferenceOperation { Method: var method } => IsHarmless(method.ReturnType)
                    && Sources.Has(method, compilation)
                    && KeepsItself(method),
                IArgumentOperation { Parent: IInvocationOperation call } argument => IsReadBy(call, argument.Parameter),
                _ => false,
            };
    }

    private bool IsReadBy(IInvocationOperation call, IParameterSymbol? parameter)
    {
        IMethodSymbol method = Sources.Declared(call.TargetMethod);
        if (method.MethodKind == MethodKind.DelegateInvoke)
        {
            return false;
        }

        if (!Sources.Has(method, compilation))
        {
            bool isQuery = method.ContainingType.Name == "Enumerable" && method.Name is not ("AsEnumerable" or "Cast");
            bool givesNumbers = isQuery && call.TargetMethod.TypeArguments.All(KnownTypes.IsPlainValue);
            return givesNumbers || (KnownLibraries.Has(method) && ReadingMethods.Contains(method.Name) && IsRead(call));
        }

        IOperation[] bodies = [.. Sources.CodeOf(method, compilation)];
        return parameter is null
            ? KeepsItself(method) && IsRead(call)
            : bodies is [var body] && OnlyReads(body, method.Parameters[parameter.Ordinal]);
    }

    /// <summary>Whether an instance member only reads its object.</summary>
    private bool KeepsItself(ISymbol member) =>
        !_followed.Add(member)
        || Sources
            .CodeOf(member is IPropertySymbol { GetMethod: { } getter } ? getter : member, compilation)
            .SelectMany(code => code.Descendants())
            .Where(use => use is IInstanceReferenceOperation or IParameterReferenceOperation { Parameter.ContainingSymbol.Name: ".ctor" })
            .All(IsRead);
}
