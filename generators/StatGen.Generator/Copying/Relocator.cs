using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Analysis;
using StatGen.Generator.Model;

namespace StatGen.Generator.Copying;

/// <summary>
/// Copies code from anywhere in the project into a statistic's generated class. A name that would mean something else there, or nothing,
/// is written in full.
/// </summary>
internal sealed class Relocator(MethodDeclarationSyntax statistic, SemanticModel home, PrivateMembers privates)
{
    private readonly Dictionary<SyntaxTree, SemanticModel> _models = new() { [home.SyntaxTree] = home };

    /// <summary>The generated class has the statistic's arguments as parameters, and they hide whatever else has their names.</summary>
    private readonly string[] _arguments = [.. statistic.ParameterList.Parameters.Select(parameter => parameter.Identifier.ValueText)];

    public PrivateMembers Privates => privates;

    /// <summary>Why code cannot be copied; null where it can.</summary>
    public string? Obstacle(SyntaxNode code, IOperation operation)
    {
        string? obstacle = MovableSyntax.Obstacle(code, operation);
        if (obstacle is not null || IsAtHome(code))
        {
            return obstacle;
        }

        IEnumerable<ISymbol?> lost = code.DescendantNodesAndSelf()
            .OfType<SimpleNameSyntax>()
            .Where(name => !CanBeNamed(name))
            .Select(SymbolOf);
        IEnumerable<ISymbol?> unseen = operation
            .Descendants()
            .Select(UnnamedMember)
            .Where(member => member is not null && !privates.IsVisible(member));
        return lost.Concat(unseen).FirstOrDefault() is { } symbol
            ? $"it uses '{symbol.Name}', which the statistic's type cannot reach"
            : null;
    }

    /// <param name="code">What to copy.</param>
    /// <param name="replace">Gives other text for a node, or null.</param>
    /// <param name="hiding">Further names that are taken where the copy will stand.</param>
    public string Copy(SyntaxNode code, Func<SyntaxNode, string?> replace, IReadOnlyCollection<string>? hiding = null)
    {
        var copier = new SourceCopier(code);
        Visit(code);
        return copier.ToString();

        void Visit(SyntaxNodeOrToken item)
        {
            if (item.AsNode() is not { } node)
            {
                copier.Append(item.AsToken(), code);
            }
            else if (TextOf(node) is { } text)
            {
                copier.Replace(node, text, code);
            }
            else
            {
                node.ChildNodesAndTokens().ToList().ForEach(Visit);
            }
        }

        string? TextOf(SyntaxNode node)
        {
            // In the hole of an interpolated string, the colons of 'global::' would start a format.
            bool isHole = node != code && node is ExpressionSyntax && node.Parent is InterpolationSyntax;
            return isHole ? $"({Inner(node)})" : replace(node) ?? InFull(node, Inner, hiding ?? []);
        }

        string Inner(SyntaxNode node) => Copy(node, replace, hiding);
    }

    private static ISymbol? UnnamedMember(IOperation operation) =>
        operation switch
        {
            IObjectCreationOperation creation => creation.Constructor,
            IPropertyReferenceOperation { Property: var property } when VariableUses.IsWritten(operation) => property.SetMethod,
            IPropertyReferenceOperation { Property: { IsIndexer: true } indexer } => indexer,
            _ => null,
        };

    private static bool IsExtension(ISymbol symbol) =>
        symbol is IMethodSymbol { ReducedFrom: not null } or { ContainingType.IsExtension: true } and not IParameterSymbol;

    private static string Suffix(SimpleNameSyntax name, Func<SyntaxNode, string> copy) =>
        name.Identifier.Text + (name is GenericNameSyntax generic ? copy(generic.TypeArgumentList) : "");

    private bool IsAtHome(SyntaxNode node) => node.FirstAncestorOrSelf<TypeDeclarationSyntax>() == statistic.Parent;

    private SemanticModel ModelOf(SyntaxNode node)
    {
        if (!_models.TryGetValue(node.SyntaxTree, out SemanticModel model))
        {
            _models[node.SyntaxTree] = model = home.Compilation.GetSemanticModel(node.SyntaxTree);
        }

        return model;
    }

    private ISymbol? SymbolOf(SimpleNameSyntax name) => ModelOf(name).GetSymbolInfo(name).Symbol;

    private bool CanBeNamed(SimpleNameSyntax name) =>
        SymbolOf(name) switch
        {
            null or ILocalSymbol or IParameterSymbol or IDiscardSymbol or INamespaceSymbol => true,
            IMethodSymbol { MethodKind: MethodKind.LocalFunction } => true,
            ITypeParameterSymbol => MeansTheSame(name, null),
            IMethodSymbol { ReducedFrom: { } extension } when IsCalled(name) => privates.IsVisible(extension)
                || privates.CanReach(extension),
            var symbol when IsExtension(symbol) => privates.IsVisible(symbol) && (IsCalled(name) || FindsTheSameExtensions(name)),
            var symbol => privates.IsVisible(symbol) || privates.CanReach(symbol),
        };

    private bool IsCalled(SimpleNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax call } access
        && call.Expression == access
        && SymbolOf(name) is IMethodSymbol { IsStatic: false } or IMethodSymbol { ReducedFrom: not null };

    private bool FindsTheSameExtensions(SimpleNameSyntax name) =>
        name.Parent is MemberAccessExpressionSyntax access
        && ModelOf(name).GetTypeInfo(access.Expression).Type is { } receiver
        && MeansTheSame(name, receiver);

    private bool MeansTheSame(SimpleNameSyntax name, ITypeSymbol? receiver)
    {
        string text = name.Identifier.ValueText;
        var there = ModelOf(name).LookupSymbols(name.SpanStart, receiver, text, includeReducedExtensionMethods: true);
        var here = home.LookupSymbols(statistic.Identifier.SpanStart, receiver, text, includeReducedExtensionMethods: true);
        return there.Length > 0 && there.Length == here.Length && there.All(symbol => here.Any(symbol.Is));
    }

    /// <summary>The node as it must be written in the generated class; null where its parts can be copied.</summary>
    private string? InFull(SyntaxNode node, Func<SyntaxNode, string> copy, IReadOnlyCollection<string> hiding)
    {
        switch (node)
        {
            case SimpleNameSyntax { IsVar: false } name when MovableSyntax.IsFree(name):
                bool isHidden = hiding.Concat(_arguments).Contains(name.Identifier.ValueText);
                return (isHidden || !IsAtHome(name)) && SymbolOf(name) is { } symbol ? NameInFull(name, symbol, isHidden, copy) : null;
            case InvocationExpressionSyntax call when !IsAtHome(call):
                return CallInFull(call, copy);
            case MemberAccessExpressionSyntax access when !IsAtHome(access) && SymbolOf(access.Name) is { IsStatic: true } member:
                return member is INamespaceOrTypeSymbol || privates.IsVisible(member)
                    ? null
                    : $"{privates.HolderOf(member)}.{Suffix(access.Name, copy)}";
            default:
                return null;
        }
    }

    private string? NameInFull(SimpleNameSyntax name, ISymbol symbol, bool isHidden, Func<SyntaxNode, string> copy)
    {
        bool isLookedUp =
            symbol is INamespaceOrTypeSymbol || (symbol.IsStatic && symbol is not IMethodSymbol { MethodKind: MethodKind.LocalFunction });
        if (!isLookedUp || (!isHidden && MeansTheSame(name, null)))
        {
            return null;
        }

        return symbol is INamespaceOrTypeSymbol
            ? symbol.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat)
            : $"{privates.HolderOf(symbol)}.{Suffix(name, copy)}";
    }

    /// <summary>An extension method that is out of scope is called as the static method that it is.</summary>
    private string? CallInFull(InvocationExpressionSyntax call, Func<SyntaxNode, string> copy)
    {
        if (ModelOf(call).GetOperation(call) is INameOfOperation { ConstantValue.Value: var text, Type: { } type })
        {
            return Literals.Of(text, type);
        }

        if (call.Expression is not MemberAccessExpressionSyntax access || SymbolOf(access.Name) is not IMethodSymbol method)
        {
            return null;
        }

        if (!IsExtension(method) || !IsCalled(access.Name) || FindsTheSameExtensions(access.Name))
        {
            return null;
        }

        string holder = method.ReducedFrom is { } extension
            ? privates.HolderOf(extension)
            : method.ContainingType.ContainingType.FullName();
        IParameterSymbol receiver = method.ReducedFrom?.Parameters[0] ?? method.ContainingType.ExtensionParameter!;
        string first = (receiver.RefKind == RefKind.Ref ? "ref " : "") + copy(access.Expression);
        return $"{holder}.{Suffix(access.Name, copy)}({Runtime.List([first, .. call.ArgumentList.Arguments.Select(copy)])})";
    }
}
