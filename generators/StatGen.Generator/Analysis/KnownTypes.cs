using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using StatGen.Generator.Model;

namespace StatGen.Generator.Analysis;

/// <summary>Recognises types by symbol, so that aliases and look-alikes make no difference, and writes their names.</summary>
internal static class KnownTypes
{
    public const string Attribute = "StatGen.StatisticAttribute";

    private static readonly SymbolDisplayFormat Qualified = SymbolDisplayFormat.FullyQualifiedFormat.AddMiscellaneousOptions(
        SymbolDisplayMiscellaneousOptions.IncludeNullableReferenceTypeModifier
    );

    public static bool IsEmpirical(this ITypeSymbol? type) => type.Is("StatGen", "Empirical");

    public static bool IsWindow(this ITypeSymbol? type) => type.Is("StatGen", "Window");

    public static bool IsKernel(this ITypeSymbol? type) => type.Is("StatGen", "Kernel");

    public static bool IsCondition(this ITypeSymbol? type) => type.Is("StatGen", "WindowCondition");

    public static bool IsPairKernel(this ITypeSymbol? type) => type.Is("StatGen", "PairKernel");

    /// <summary>Whether two symbols are one and the same.</summary>
    public static bool Is(this ISymbol? symbol, ISymbol? other) => SymbolEqualityComparer.Default.Equals(symbol, other);

    public static bool IsDouble(this ITypeSymbol type) => type.SpecialType == SpecialType.System_Double;

    public static bool IsSpan(this ITypeSymbol type) =>
        type.Is("System", "Span") && type is INamedTypeSymbol { TypeArguments: [var item] } && item.IsDouble();

    public static bool IsReadOnlySpan(this ITypeSymbol type) =>
        type.Is("System", "ReadOnlySpan") && type is INamedTypeSymbol { TypeArguments: [var item] } && item.IsDouble();

    public static bool IsStatistic(this IMethodSymbol method) =>
        method.GetAttributes().Any(attribute => attribute.AttributeClass.Is("StatGen", "StatisticAttribute"));

    /// <summary>Whether the type is this top-level type of a top-level namespace.</summary>
    public static bool Is(this ITypeSymbol? type, string space, string name) =>
        type is { ContainingType: null, ContainingNamespace: { ContainingNamespace.IsGlobalNamespace: true } parent }
        && type.Name == name
        && parent.Name == space;

    /// <summary>Whether a variable of this type can change only by being assigned to.</summary>
    public static bool IsPlainValue(this ITypeSymbol? type) =>
        type switch
        {
            INamedTypeSymbol { IsTupleType: true } tuple => tuple.TupleElements.All(element => element.Type.IsPlainValue()),
            INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T, TypeArguments: [var inner] } =>
                inner.IsPlainValue(),
            { TypeKind: TypeKind.Enum } or { SpecialType: >= SpecialType.System_Boolean and <= SpecialType.System_String } => true,
            _ => type.Is("System", "Index") || type.Is("System", "Range"),
        };

    /// <summary>Whether a method in another file can name the type in its signature.</summary>
    public static bool IsNameable(this ITypeSymbol? type) =>
        type switch
        {
            IArrayTypeSymbol array => array.ElementType.IsNameable(),
            ITypeParameterSymbol parameter => parameter.TypeParameterKind == TypeParameterKind.Type,
            INamedTypeSymbol named => named is { IsAnonymousType: false, IsFileLocal: false, TypeKind: not TypeKind.Error }
                && named.TypeArguments.All(IsNameable)
                && (named.ContainingType?.IsNameable() ?? true),
            _ => type is IDynamicTypeSymbol,
        };

    public static string FullName(this ITypeSymbol type) => type.ToDisplayString(Qualified);

    public static string Escape(string name) => SyntaxFacts.GetKeywordKind(name) == SyntaxKind.None ? name : "@" + name;

    /// <summary>The type of a local or a parameter.</summary>
    public static ITypeSymbol TypeOf(ISymbol variable) => variable is ILocalSymbol local ? local.Type : ((IParameterSymbol)variable).Type;

    public static Variable ToVariable(this ISymbol variable) => new(TypeOf(variable).FullName(), Escape(variable.Name));
}
