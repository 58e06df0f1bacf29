using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StatGen.Generator.Model;

namespace StatGen.Generator.Parsing;

/// <summary>
/// Finds the library names that generated code can spell without their namespace, for the reader's sake. A new using
/// could change what the user's copied code means, so a name is shortened only where it means the same already, or
/// means nothing and can be given an alias.
/// </summary>
internal static class ShortNames
{
    private const string AttributeSuffix = "Attribute";

    private static readonly (string Space, string[] Names)[] Types =
    [
        ("System", ["Span`1", "ReadOnlySpan`1"]),
        ("System.Runtime.CompilerServices", ["MethodImplAttribute", "MethodImplOptions"]),
        ("System.Numerics", ["Vector"]),
        ("StatGen", ["Empirical", "Statistic", "VectorStatistic", "Window"]),
        (
            "StatGen.CompilerServices",
            [
                "Expansion",
                "IEmpiricalStatistic",
                "IEstimatingEquation",
                "IKernel",
                "IPairKernel",
                "ISelfContained",
                "ISpanStatistic",
                "KernelKey",
                "KernelTable",
                "PairShape",
                "RankKernel",
                "Lowering",
                "Polynomial",
                "ReplicateLoop",
                "StatisticBuilder",
                "TableVerb",
                "Verb",
                "WindowVector",
            ]
        ),
    ];

    /// <summary>These stand in expressions, where a local of the same name would hide them.</summary>
    private static readonly string[] InExpressions = ["Lowering", "Vector", "Verb"];

    public static IEnumerable<ShortName> At(
        MethodDeclarationSyntax method,
        SemanticModel model,
        IEnumerable<SyntaxNode> copied,
        IReadOnlyCollection<string> identifiers
    )
    {
        // Shortening is done on the text, so it must not meet a name that the user wrote in full, perhaps in a string.
        bool isSafe = !copied.Any(code => code.ToString().Contains("global::"));
        return Types.Where(_ => isSafe).SelectMany(group => group.Names.Select(name => Shorten(group.Space, name))).OfType<ShortName>();

        ShortName? Shorten(string space, string metadataName)
        {
            string name = metadataName.Split('`')[0];
            string written = name.EndsWith(AttributeSuffix, StringComparison.Ordinal)
                ? name.Substring(0, name.Length - AttributeSuffix.Length)
                : name;
            ISymbol[] meanings =
            [
                .. new[] { name, written }
                    .Distinct()
                    .SelectMany(spelling => model.LookupSymbols(method.Identifier.SpanStart, name: spelling)),
            ];
            bool isFree = meanings.Length == 0 && name == metadataName && !identifiers.Contains(written);
            bool isInScope =
                meanings is [INamedTypeSymbol type]
                && type.MetadataName == metadataName
                && type.ContainingNamespace.ToDisplayString() == space
                && !(InExpressions.Contains(name) && identifiers.Contains(name));
            return isFree || isInScope
                ? new ShortName($"global::{space}.{written}", written, isFree ? $"using {name} = global::{space}.{name};" : null)
                : null;
        }
    }
}
