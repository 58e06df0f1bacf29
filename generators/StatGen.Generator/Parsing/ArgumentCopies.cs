using Microsoft.CodeAnalysis;
using StatGen.Generator.Analysis;
using StatGen.Generator.Model;

namespace StatGen.Generator.Parsing;

/// <summary>Writes the expressions that copy a statistic's arguments, so that the caller cannot change them afterwards.</summary>
internal static class ArgumentCopies
{
    private const string Copies = "global::StatGen.CompilerServices.Copies";
    private const int Deepest = 4;

    /// <summary>One for each argument; null where the method reads other state, writes to an argument, or one cannot be copied.</summary>
    public static EquatableArray<string>? Of(IMethodSymbol method, IOperation body)
    {
        Compilation compilation = body.SemanticModel!.Compilation;
        IParameterSymbol[] arguments = [.. method.Parameters.Where(parameter => SignatureReader.RoleOf(parameter) == Role.Argument)];
        string?[] copies = [.. arguments.Select(argument => Copy(KnownTypes.Escape(argument.Name), argument.Type, compilation, 0))];
        bool onlyReads = arguments.All(argument =>
            argument.Type.IsPlainValue()
            || new ReadOnlyUse(compilation).OnlyReads(body, Sources.Declared(method).Parameters[argument.Ordinal])
        );
        bool isProved = onlyReads && !copies.Contains(null) && new OutsideState(compilation).Doubt(body) is null;
        return isProved ? [.. copies.OfType<string>()] : null;
    }

    private static string? Copy(string value, ITypeSymbol type, Compilation compilation, int depth)
    {
        string item = FormattableString.Invariant($"item{depth}");
        return type switch
        {
            _ when type.IsPlainValue() => value,
            _ when depth == Deepest => null,
            IArrayTypeSymbol array when array.ElementType.IsPlainValue() =>
                $"({type.WithNullableAnnotation(NullableAnnotation.None).FullName()}){value}?.Clone()",
            IArrayTypeSymbol { IsSZArray: true } array => Each("Array", array.ElementType),
            INamedTypeSymbol { TypeArguments: [var element] } when KnownLibraries.Has(type) => type.Name switch
            {
                "ImmutableArray" when element.IsPlainValue() => value,
                "List" or "IList" or "IReadOnlyList" or "ICollection" or "IReadOnlyCollection" => Each("List", element),
                _ => null,
            },
            INamedTypeSymbol named when Sources.Has(named, compilation) => CopyParts(value, named, compilation, depth),
            _ => null,
        };

        string? Each(string kind, ITypeSymbol element) =>
            Copy(item, element, compilation, depth + 1) is { } copy ? $"{Copies}.{kind}({value}, static {item} => {copy})" : null;
    }

    /// <summary>A type that cannot change is its own copy. A record or a struct is copied with each part that can.</summary>
    private static string? CopyParts(string value, INamedTypeSymbol type, Compilation compilation, int depth)
    {
        if (PlainObjects.FieldsOf(type) is not { } fields)
        {
            return null;
        }

        List<string> parts = [];
        foreach (IFieldSymbol field in fields)
        {
            ISymbol member = field.AssociatedSymbol ?? field;
            string name = KnownTypes.Escape(member.Name);
            string? copy = Copy($"{value}.{name}", field.Type, compilation, depth + 1);
            if (copy == $"{value}.{name}")
            {
                continue;
            }

            bool canBeSet =
                member
                is IPropertySymbol { SetMethod.DeclaredAccessibility: Accessibility.Public }
                    or IFieldSymbol { IsReadOnly: false, DeclaredAccessibility: Accessibility.Public };
            if (copy is null || !canBeSet)
            {
                return null;
            }

            parts.Add($"{name} = {copy}");
        }

        if (parts.Count == 0 && (type.IsValueType || fields.All(field => field.IsReadOnly)))
        {
            return value;
        }

        string with = $"{value} with {{ {string.Join(", ", parts)} }}";
        return type switch
        {
            { IsValueType: true } => with,
            { IsRecord: true } => $"({value} is null ? null : {with})",
            _ => null,
        };
    }
}
