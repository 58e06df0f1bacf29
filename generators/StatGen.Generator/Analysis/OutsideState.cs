using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Copying;

namespace StatGen.Generator.Analysis;

/// <summary>
/// Tells whether code can reach anything but its own variables: a static that can change, or a method that it cannot see into. It
/// follows calls, and reads every instance member of each of the project's types that the code meets, since C# calls some unseen.
/// </summary>
/// <param name="compilation">The project.</param>
/// <param name="isWatched">Whether the caller will notice a change in what a read-only static refers to, such as an array's
/// elements.</param>
internal sealed class OutsideState(Compilation compilation, Func<IMemberReferenceOperation, bool>? isWatched = null)
{
    private readonly HashSet<ISymbol> _followed = new(SymbolEqualityComparer.Default);

    /// <summary>What the code reaches; null where it reaches nothing.</summary>
    public string? Doubt(IOperation code)
    {
        // What a throw is made of does not matter, since the code then has no value at all.
        if (code.ConstantValue.HasValue || code is IThrowOperation)
        {
            return null;
        }

        return OwnDoubt(code) ?? FirstOf(code.ChildOperations.Select(Doubt)) ?? Doubt(code.Type);
    }

    private static string? FirstOf(IEnumerable<string?> doubts) => doubts.FirstOrDefault(doubt => doubt is not null);

    private string? OwnDoubt(IOperation code) =>
        code switch
        {
            IMemberReferenceOperation { Member.IsStatic: true } read when IsSetOnce(read.Member) && IsSteady(read) => null,
            IFieldReferenceOperation { Field: { IsStatic: true } field } => $"reads '{field.Name}', which can change",
            IPropertyReferenceOperation { Property: var property } => Doubt(property),
            IInvocationOperation call => Call(call.TargetMethod),
            IMethodReferenceOperation group => Call(group.Method),
            IObjectCreationOperation creation => Call(creation.Constructor),
            IBinaryOperation binary => Call(binary.OperatorMethod),
            IUnaryOperation unary => Call(unary.OperatorMethod),
            IConversionOperation conversion => Call(conversion.OperatorMethod),
            ICompoundAssignmentOperation compound => Call(compound.OperatorMethod),
            IIncrementOrDecrementOperation step => Call(step.OperatorMethod),
            IInvalidOperation or IEventReferenceOperation or IInterpolatedStringOperation or IFunctionPointerInvocationOperation =>
                $"holds '{SourceCopier.Summary(code.Syntax)}', whose value the generator cannot foresee",
            _ => null,
        };

    private bool IsSetOnce(ISymbol member) =>
        member switch
        {
            IPropertySymbol { IsReadOnly: true, GetMethod: { } getter } => Sources.Has(member, compilation)
                && !Sources.CodeOf(getter, compilation).Any(),
            _ => member is IFieldSymbol { IsReadOnly: true },
        };

    private bool IsSteady(IMemberReferenceOperation read)
    {
        if (read.Type?.TypeKind != TypeKind.Delegate)
        {
            return read.Type.IsPlainValue() || isWatched?.Invoke(read) == true;
        }

        bool isSetElsewhere = read.Member.ContainingType.StaticConstructors.Any(constructor => !constructor.IsImplicitlyDeclared);
        bool isLambda =
            Sources.CodeOf(read.Member, compilation).ToArray() is [ISymbolInitializerOperation { Value: var value }]
            && value is IDelegateCreationOperation { Target: IAnonymousFunctionOperation or IMethodReferenceOperation { Instance: null } };
        return isLambda && !isSetElsewhere && Follow(read.Member) is null;
    }

    private string? Doubt(IPropertySymbol property)
    {
        bool isStored = property.IsStatic && property.GetMethod is { } getter && !Sources.CodeOf(getter, compilation).Any();
        if (KnownLibraries.Has(property))
        {
            return null;
        }

        bool isSteady = !isStored && Sources.Has(property, compilation) && !Sources.CanBeReplaced(property);
        return isSteady && Follow(property) is null ? null : $"reads '{property.Name}', which can change";
    }

    private string? Call(IMethodSymbol? method)
    {
        if (method is null || method.MethodKind == MethodKind.DelegateInvoke || KnownLibraries.Has(method))
        {
            return null;
        }

        bool hasCode =
            method.MethodKind == MethodKind.Constructor || method.IsImplicitlyDeclared || Sources.CodeOf(method, compilation).Any();
        if (!hasCode || !Sources.Has(method, compilation) || Sources.CanBeReplaced(method))
        {
            return $"calls '{method.Name}', which the generator cannot see into";
        }

        return Follow(method) is { } doubt ? $"calls '{method.Name}', which {doubt}" : null;
    }

    private string? Follow(ISymbol member) =>
        _followed.Add(member.OriginalDefinition) ? FirstOf(Sources.CodeOf(member, compilation).Select(Doubt)) : null;

    private string? Doubt(ITypeSymbol? type) =>
        type switch
        {
            null or { TypeKind: TypeKind.Delegate or TypeKind.Enum or TypeKind.TypeParameter or TypeKind.Array } => null,
            { IsAnonymousType: true } or { SpecialType: SpecialType.System_Void or SpecialType.System_Object } => null,
            _ when KnownLibraries.Has(type) || !_followed.Add(type.OriginalDefinition) => null,
            _ when Sources.Has(type, compilation) => FirstOf(type.GetMembers().Where(IsInstanceCode).Select(Follow))
                ?? (type.IsValueType ? null : Doubt(type.BaseType)),
            _ => $"uses '{type.Name}', which the generator cannot see into",
        };

    private static bool IsInstanceCode(ISymbol member) => !member.IsStatic && member is not ITypeSymbol;
}
