using Microsoft.CodeAnalysis;
using StatGen.Generator.Analysis;
using StatGen.Generator.Copying;
using StatGen.Generator.Model;

namespace StatGen.Generator.Lowering;

/// <summary>Writes the statements that put a value into a kernel's key, with all that it refers to.</summary>
/// <param name="key">The name of the key in generated code.</param>
/// <param name="locals">The names that are taken there.</param>
/// <param name="privates">What generated code can see.</param>
/// <param name="compilation">The project.</param>
internal sealed class KeyWriter(string key, NameScope locals, PrivateMembers privates, Compilation compilation)
{
    private const int Deepest = 4;

    /// <summary>Null where some of the value's state is out of sight.</summary>
    public string[]? Of(string value, ITypeSymbol type, int depth = 0) =>
        type switch
        {
            _ when depth > Deepest => null,
            INamedTypeSymbol { IsTupleType: true } tuple => Parts(value, tuple.TupleElements.Select(part => (part.Name, part.Type)), depth),
            INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T, TypeArguments: [var inner] } => IfThere(
                $"{value}.HasValue",
                Of($"{value}.Value", inner, depth + 1)
            ),
            { SpecialType: SpecialType.System_String } => Items(
                value,
                [$"{value}.Length"],
                compilation.GetSpecialType(SpecialType.System_Char),
                depth
            ),
            _ when type.IsPlainValue() => [$"{key}.Add({value});"],
            IArrayTypeSymbol array => Items(value, Lengths(value, array), array.ElementType, depth),
            INamedTypeSymbol { Name: "List" or "IList" or "IReadOnlyList" or "ImmutableArray", TypeArguments: [var item] }
                when KnownLibraries.Has(type) => Indexed(value, type.IsValueType, item, depth),
            INamedTypeSymbol own when Sources.Has(own, compilation) => Members(value, own, depth),
            _ => null,
        };

    private static IEnumerable<string> Lengths(string value, IArrayTypeSymbol array) =>
        array.Rank == 1
            ? [$"{value}.Length"]
            : Enumerable.Range(0, array.Rank).Select(rank => $"{value}.GetLength({Runtime.Number(rank)})");

    private static string[] Block(string header, IEnumerable<string> lines) => [header, "{", .. lines.Select(line => "    " + line), "}"];

    private string[]? IfThere(string condition, string[]? lines) => lines is null ? null : Block($"if ({key}.Has({condition}))", lines);

    private string[]? Items(string value, IEnumerable<string> lengths, ITypeSymbol itemType, int depth)
    {
        string item = locals.Take("item");
        return Of(item, itemType, depth + 1) is { } each
            ? IfThere(
                $"{value} is not null",
                [.. lengths.Select(length => $"{key}.Add({length});"), .. Block($"foreach (var {item} in {value})", each)]
            )
            : null;
    }

    /// <summary>By index, since the enumerator of an interface allocates.</summary>
    private string[]? Indexed(string value, bool isImmutable, ITypeSymbol itemType, int depth)
    {
        string i = locals.Take("i");
        (string isThere, string count) = isImmutable
            ? ($"!{value}.IsDefault", $"{value}.Length")
            : ($"{value} is not null", $"{value}.Count");
        return Of($"{value}[{i}]", itemType, depth + 1) is { } each
            ? IfThere(isThere, [$"{key}.Add({count});", .. Block($"for (int {i} = 0; {i} < {count}; {i}++)", each)])
            : null;
    }

    private string[]? Members(string value, INamedTypeSymbol type, int depth)
    {
        if (PlainObjects.FieldsOf(type) is not { } fields || PlainObjects.HasSubtypes(type, compilation))
        {
            return null;
        }

        bool allAreVisible = fields.All(field =>
            privates.IsVisible((field.AssociatedSymbol as IPropertySymbol)?.GetMethod ?? (ISymbol)field)
        );
        string[]? parts = allAreVisible
            ? Parts(value, fields.Select(field => ((field.AssociatedSymbol ?? field).Name, field.Type)), depth)
            : null;
        return type.IsValueType ? parts : IfThere($"{value} is not null", parts);
    }

    private string[]? Parts(string value, IEnumerable<(string Name, ITypeSymbol Type)> parts, int depth)
    {
        string[]?[] each = [.. parts.Select(part => Of($"{value}.{KnownTypes.Escape(part.Name)}", part.Type, depth + 1))];
        return each.Contains(null) ? null : [.. each.SelectMany(lines => lines!)];
    }
}
