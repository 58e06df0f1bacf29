using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StatGen.Generator.Analysis;
using StatGen.Generator.Copying;
using StatGen.Generator.Model;

namespace StatGen.Generator.Lowering;

/// <summary>What is known of the value that a parameter is given.</summary>
/// <param name="Varies">Whether it can differ between replicates.</param>
/// <param name="Argument">The position of the statistic's argument that it is, where nothing ever changes that.</param>
/// <param name="Kernel">The kernel that it is, as a struct in place of a delegate.</param>
internal sealed record Binding(bool Varies = false, int? Argument = null, LoweredKernel? Kernel = null)
{
    /// <summary>Equal where one copy of a helper serves both.</summary>
    public string Identity =>
        Kernel is null ? $"{Varies} {Argument}" : $"{Kernel.Model.Name} {Kernel.FromArguments} {Kernel.Variation?.Reason}";
}

/// <summary>A method that is being copied: the statistic, or a helper for one set of bindings.</summary>
internal sealed class Routine
{
    private readonly Dictionary<ISymbol, Binding> _bindings = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<SyntaxNode, Func<string>> _replacements = [];
    private readonly Relocator _relocator;

    /// <param name="body">The method.</param>
    /// <param name="bindings">One for each of <see cref="ParametersOf"/>.</param>
    /// <param name="relocator">Copies its text.</param>
    public Routine(IOperation body, IReadOnlyList<Binding> bindings, Relocator relocator)
    {
        (Body, _relocator) = (body, relocator);
        Method = (IMethodSymbol)Model.GetDeclaredSymbol(body.Syntax)!;
        Uses = new VariableUses(body);
        Functions = new LocalFunctions(Uses, Model);
        foreach (
            (IParameterSymbol parameter, Binding binding) in ParametersOf(Method)
                .Zip(bindings, (parameter, binding) => (parameter, binding))
        )
        {
            _bindings[parameter] = Uses.IsReassigned(parameter) ? binding with { Argument = null } : binding;
        }

        foreach (ISymbol ranks in RankKernels.LocalsOf(body, Uses))
        {
            _bindings[ranks] = new(Varies: true, Kernel: RankKernels.Kernel);
        }

        Variation = new Variation(body, _bindings.Where(bound => bound.Value.Varies).Select(bound => bound.Key));
    }

    public IOperation Body { get; }

    public IMethodSymbol Method { get; }

    public SemanticModel Model => Body.SemanticModel!;

    public VariableUses Uses { get; }

    public LocalFunctions Functions { get; }

    public Variation Variation { get; }

    /// <summary>The lambdas that the copy no longer holds as delegates.</summary>
    public HashSet<SyntaxNode> MovedLambdas { get; } = [];

    /// <summary>A method's parameters, after the receiver if it stands in an extension block.</summary>
    public static IParameterSymbol[] ParametersOf(IMethodSymbol method) =>
        method is { IsStatic: false, ContainingType.ExtensionParameter: { } receiver }
            ? [receiver, .. method.Parameters]
            : [.. method.Parameters];

    /// <summary>The part of a method's declaration that follows its parameters.</summary>
    public static SyntaxNode CodeOf(IOperation body) =>
        (SyntaxNode?)((MethodDeclarationSyntax)body.Syntax).Body ?? ((MethodDeclarationSyntax)body.Syntax).ExpressionBody!;

    public Binding BindingOf(ISymbol? variable) =>
        variable is not null && _bindings.TryGetValue(variable, out Binding known) ? known : new();

    /// <summary>From now on, each copy has this text in place of a node.</summary>
    public void Replace(SyntaxNode node, Func<string> text) => _replacements[node] = text;

    public string Copy(SyntaxNode node) =>
        _relocator.Copy(node, inner => _replacements.TryGetValue(inner, out Func<string> text) ? text() : null);

    /// <summary>The declaration of a local constant or of a local function, for a kernel's prelude or in place of a local lambda.</summary>
    public string Declare(ISymbol symbol)
    {
        if (Functions.LambdaOf(symbol) is { Symbol: var function, Syntax: LambdaExpressionSyntax lambda })
        {
            string header =
                $"{function.ReturnType.FullName()} "
                + $"{symbol.ToVariable().Name}({Runtime.List(function.Parameters.Select(KnownTypes.ToVariable))})";
            return lambda.Block is null ? $"{header} => {Copy(lambda.Body)};" : $"{header}\n{Copy(lambda.Body)}";
        }

        string declaration = Copy(symbol.DeclaringSyntaxReferences[0].GetSyntax());
        return symbol is ILocalSymbol constant ? $"const {constant.Type.FullName()} {declaration};" : declaration;
    }
}
