using Microsoft.CodeAnalysis;

namespace StatGen.Generator.Analysis;

/// <summary>The types of other assemblies whose members are known to work on nothing but what they are given.</summary>
internal static class KnownLibraries
{
    private static readonly Dictionary<string, string[]> Types = new()
    {
        ["StatGen"] = ["Empirical", "Window"],
        ["System"] =
        [
            "ArgumentException",
            "ArgumentNullException",
            "ArgumentOutOfRangeException",
            "Array",
            "Half",
            "Index",
            "Math",
            "MathF",
            "MemoryExtensions",
            "Nullable",
            "Range",
            "ReadOnlySpan",
            "Span",
            "ValueTuple",
        ],
        ["System.Collections"] = ["IEnumerable"],
        ["System.Collections.Generic"] = ["ICollection", "IEnumerable", "IList", "IReadOnlyCollection", "IReadOnlyList", "List"],
        ["System.Collections.Immutable"] = ["ImmutableArray"],
        ["System.Linq"] = ["Enumerable", "IOrderedEnumerable"],
        ["System.Numerics"] = ["Complex"],
        ["System.Numerics.Tensors"] = ["TensorPrimitives"],
        ["MathNet.Numerics"] = ["SpecialFunctions"],
    };

    /// <summary>These read the culture or a random source.</summary>
    private static readonly string[] Exceptions = ["Format", "Parse", "Shuffle", "ToString", "TryFormat", "TryParse"];

    public static bool Has(ISymbol symbol)
    {
        if (symbol is not ITypeSymbol type)
        {
            return Has(symbol.ContainingType) && !Exceptions.Contains(symbol.Name);
        }

        if (type.ContainingType is { } outer)
        {
            return type.IsPlainValue() || Has(outer);
        }

        bool isListed =
            Types.TryGetValue(type.ContainingNamespace?.ToDisplayString() ?? "", out string[] names) && names.Contains(type.Name);
        return isListed || type.IsPlainValue() || type.IsAnonymousType;
    }
}
