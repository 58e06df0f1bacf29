using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace StatGen.Generator.Analysis;

/// <summary>Tells which of the project's types are no more than their fields.</summary>
internal static class PlainObjects
{
    /// <summary>The instance fields; null where the type has a base type, or keeps its constructor's parameters out of sight.</summary>
    public static IFieldSymbol[]? FieldsOf(INamedTypeSymbol type)
    {
        bool hasBase = type.BaseType is not { SpecialType: SpecialType.System_Object or SpecialType.System_ValueType };
        bool hidesFields = !type.IsRecord && type.InstanceConstructors.Any(made => made.DeclaringSyntaxReferences.Any(IsType));
        return hasBase || hidesFields ? null : [.. type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic)];

        static bool IsType(SyntaxReference source) => source.GetSyntax() is TypeDeclarationSyntax;
    }

    public static bool HasSubtypes(INamedTypeSymbol type, Compilation compilation) =>
        !type.IsSealed
        && compilation
            .GetSymbolsWithName(_ => true, SymbolFilter.Type)
            .Any(other => type.OriginalDefinition.Is((other as INamedTypeSymbol)?.BaseType?.OriginalDefinition));
}
