using Microsoft.CodeAnalysis;
using StatGen.Generator.Analysis;
using StatGen.Generator.Model;

namespace StatGen.Generator.Copying;

/// <summary>Lets the copy of a helper reach the private static members of the helper's own type.</summary>
internal sealed class PrivateMembers(INamedTypeSymbol home, Compilation compilation, NameScope names)
{
    private const string Accessor = "global::System.Runtime.CompilerServices.UnsafeAccessor";

    private readonly List<(INamedTypeSymbol Owner, string Name, List<ISymbol> Members)> _classes = [];

    public IEnumerable<AccessorClass> Classes =>
        from stand in _classes
        let externs = new NameScope(stand.Members.Select(member => member.Name))
        select new AccessorClass(stand.Name, stand.Owner.Name, [.. stand.Members.Select(member => Declare(member, externs))]);

    public bool IsVisible(ISymbol symbol) => compilation.IsSymbolAccessibleWithin(symbol, home);

    public bool CanReach(ISymbol member)
    {
        ITypeSymbol[]? types = member switch
        {
            IFieldSymbol field => [field.Type],
            IPropertySymbol { SetMethod: null, RefKind: RefKind.None } property => [property.Type],
            IMethodSymbol { IsGenericMethod: false, RefKind: RefKind.None } method when method.Parameters.All(IsSimple) =>
            [
                method.ReturnType,
                .. method.Parameters.Select(parameter => parameter.Type),
            ],
            _ => null,
        };
        bool isPlainOwner = member.ContainingType is { IsGenericType: false, IsExtension: false } && !home.IsGenericType;
        return member.IsStatic && isPlainOwner && types is not null && types.All(IsVisible);

        static bool IsSimple(IParameterSymbol parameter) => parameter is { RefKind: RefKind.None, IsParams: false };
    }

    /// <summary>What to write before the name of a static member.</summary>
    public string HolderOf(ISymbol member)
    {
        if (IsVisible(member))
        {
            return member.ContainingType.FullName();
        }

        if (!_classes.Any(known => known.Owner.Is(member.ContainingType)))
        {
            _classes.Add((member.ContainingType, names.Take("Inside" + member.ContainingType.Name), []));
        }

        (_, string name, List<ISymbol> members) = _classes.Single(known => known.Owner.Is(member.ContainingType));
        members.AddRange(members.Any(member.Is) ? [] : [member]);
        return name;
    }

    private static string RuntimeName(INamedTypeSymbol type) =>
        type switch
        {
            { ContainingType: { } outer } => $"{RuntimeName(outer)}+{type.MetadataName}",
            { ContainingNamespace.IsGlobalNamespace: true } => type.MetadataName,
            _ => $"{type.ContainingNamespace.ToDisplayString().Replace("@", "")}.{type.MetadataName}",
        };

    private static string Declare(ISymbol member, NameScope externs)
    {
        string name = KnownTypes.Escape(member.Name);
        if (member is IFieldSymbol { IsConst: true } constant)
        {
            return $"public const {constant.Type.FullName()} {name} = {Literals.Of(constant.ConstantValue, constant.Type)};";
        }

        IMethodSymbol? method = member as IMethodSymbol ?? (member as IPropertySymbol)?.GetMethod;
        IParameterSymbol[] parameters = [.. method?.Parameters ?? []];
        string reach = externs.Take("Reach" + member.Name);
        string byRef = method is null ? "ref " : "";
        string type = byRef + (method?.ReturnType ?? ((IFieldSymbol)member).Type).FullName();
        string list = member is IMethodSymbol ? $"({Runtime.List(parameters.Select(WithDefault))})" : "";
        string arguments = Runtime.List(["null", .. parameters.Select(parameter => parameter.ToVariable().Name)]);
        string ownerName = new NameScope(parameters.Select(parameter => parameter.Name)).Take("owner");
        string owner = $"[{Accessor}Type(\"{RuntimeName(member.ContainingType)}\")] object? {ownerName}";
        return $"""
            public static {type} {name}{list} => {byRef}{reach}({arguments});

            [{Accessor}({Accessor}Kind.{(method is null ? "StaticField" : "StaticMethod")}, Name = "{(method ?? member).MetadataName}")]
            private static extern {type} {reach}({Runtime.List([owner, .. parameters.Select(KnownTypes.ToVariable)])});
            """;

        static string WithDefault(IParameterSymbol parameter) =>
            parameter.HasExplicitDefaultValue
                ? $"{parameter.ToVariable()} = {Literals.Of(parameter.ExplicitDefaultValue, parameter.Type)}"
                : $"{parameter.ToVariable()}";
    }
}
