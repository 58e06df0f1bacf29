using System.Globalization;
using Microsoft.CodeAnalysis;
using StatGen.Generator.Analysis;
using StatGen.Generator.Diagnostics;
using StatGen.Generator.Model;

namespace StatGen.Generator.Parsing;

/// <summary>The names that a statistic adds to its type and to the compilation.</summary>
internal static class GeneratedNames
{
    /// <summary>A free name for the nested class; null, with a diagnostic, where <c>NameStatistic</c> itself is not free.</summary>
    public static string? ClassName(IMethodSymbol method, DiagnosticList diagnostics)
    {
        INamedTypeSymbol type = method.ContainingType;
        string accessor = method.Name + "Statistic";
        IMethodSymbol[] earlier =
        [
            .. type.GetMembers(method.Name)
                .OfType<IMethodSymbol>()
                .TakeWhile(other => !SymbolEqualityComparer.Default.Equals(other, method.PartialDefinitionPart ?? method))
                .Where(KnownTypes.IsStatistic),
        ];
        bool isInUse = IsTaken(type, accessor);
        if (isInUse || earlier.Any(other => Clash(AccessorParameters(other), AccessorParameters(method))))
        {
            string clash = isInUse ? "that name is already in use there" : "another overload is a statistic too";
            diagnostics.Add(Rules.NameClash, method.Locations[0], method.Name, type.Name, clash);
            return null;
        }

        string name = accessor + "Code" + (earlier.Length == 0 ? "" : (earlier.Length + 1).ToString(CultureInfo.InvariantCulture));
        while (IsTaken(type, name))
        {
            name += "_";
        }

        return name;
    }

    /// <summary>
    /// The type and the method, with a hash of the full signature: file names ignore letter case, and overloads share a name.
    /// </summary>
    public static string FileName(IMethodSymbol method)
    {
        uint hash = method.ToDisplayString().Aggregate(2166136261u, (sum, letter) => unchecked((sum ^ letter) * 16777619));
        return $"{method.ContainingType.Name}.{method.Name}.{hash.ToString("x8", CultureInfo.InvariantCulture)}.g.cs";
    }

    private static bool IsTaken(INamedTypeSymbol type, string name) =>
        type.Name == name || type.GetMembers(name).Any() || type.TypeParameters.Any(parameter => parameter.Name == name);

    /// <summary>An equation's starting point has the type of its theta.</summary>
    private static ITypeSymbol[] AccessorParameters(IMethodSymbol method) =>
        [
            .. method
                .Parameters.Where(parameter => SignatureReader.RoleOf(parameter) is Role.Theta or Role.Argument)
                .Select(parameter => parameter.Type),
        ];

    /// <summary>With no parameters the accessor is a property, which shares its name with nothing.</summary>
    private static bool Clash(ITypeSymbol[] first, ITypeSymbol[] second) =>
        first.Length == 0 || second.Length == 0 || first.SequenceEqual<ISymbol>(second, SymbolEqualityComparer.Default);
}
