using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Analysis;
using StatGen.Generator.Copying;
using StatGen.Generator.Model;

namespace StatGen.Generator.Lowering;

/// <summary>Replaces a call that hands the <c>Empirical</c> on with a call of the helper's lowered copy.</summary>
internal sealed class HelperCall(StatisticLowering statistic, Routine caller, IInvocationOperation call)
{
    private readonly IMethodSymbol _helper = Sources.Declared(call.TargetMethod);

    /// <summary>Returns why the helper runs as written; null where it does not.</summary>
    public Miss? Lower()
    {
        if (
            Sources.CodeOf(_helper, caller.Model.Compilation).ToArray()
            is not [IMethodBodyOperation { Syntax: MethodDeclarationSyntax } body]
        )
        {
            return Miss.AsWritten("the generator cannot see into it");
        }

        if (Obstacle(body) is { } obstacle)
        {
            return Miss.AsWritten(obstacle);
        }

        var uses = new VariableUses(body);
        IOperation?[] receiver = _helper.IsStatic ? [] : [call.Instance];
        IOperation[] values =
        [
            .. receiver.OfType<IOperation>(),
            .. call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal).Select(argument => argument.Value),
        ];
        Binding[] bindings = [.. Routine.ParametersOf(_helper).Zip(values, (parameter, value) => Bind(parameter, value, uses))];
        if (statistic.LowerHelper(body, bindings) is not { } name)
        {
            return Miss.AsWritten("the statistic's helpers call each other in too many ways");
        }

        foreach ((Binding binding, IOperation value) in bindings.Zip(values, (binding, value) => (binding, value)))
        {
            if (binding.Kernel is { } kernel && !RankKernels.IsCall(value))
            {
                caller.Replace(value.Syntax, () => kernel.Creation);
                caller.MovedLambdas.Add(((value as IDelegateCreationOperation)?.Target ?? value).Syntax);
            }
        }

        var syntax = (InvocationExpressionSyntax)call.Syntax;
        bool isOnReceiver = !_helper.IsStatic || caller.Model.GetSymbolInfo(syntax).Symbol is IMethodSymbol { ReducedFrom: not null };
        IEnumerable<SyntaxNode> first = isOnReceiver ? [((MemberAccessExpressionSyntax)syntax.Expression).Expression] : [];
        caller.Replace(syntax, () => $"{name}({Runtime.List(first.Concat(syntax.ArgumentList.Arguments).Select(caller.Copy))})");
        return null;
    }

    /// <summary>Whether a struct can stand in for a delegate at this use.</summary>
    private static bool SuitsAStruct(IOperation use) =>
        VariableUses.IsCalled(use)
        || LocalFunctions.IsGivenAsKernel(use)
        || use.Parent
            is IConversionOperation { Parent: IArgumentOperation { Parent: IInvocationOperation { TargetMethod.Name: "ThrowIfNull" } } };

    private string? Obstacle(IMethodBodyOperation body)
    {
        IParameterSymbol[] parameters = Routine.ParametersOf(_helper);
        bool isPlainCall = call.Syntax is InvocationExpressionSyntax { Expression: not MemberBindingExpressionSyntax };
        bool isOwnBody = _helper.Is(body.SemanticModel!.GetDeclaredSymbol(body.Syntax));
        bool takesReceiverByRef = (_helper.IsExtensionMethod || !_helper.IsStatic) && parameters[0].RefKind == RefKind.Ref;
        ITypeSymbol[] types = [_helper.ReturnType, .. parameters.Select(parameter => parameter.Type)];
        return _helper switch
        {
            { IsStatic: false, ContainingType.IsExtension: false } or { IsVirtual: true } => "it is not a plain static method",
            { IsGenericMethod: true } => "it is generic",
            { ContainingType.IsGenericType: true } when !call.TargetMethod.ContainingType.Is(statistic.Home) => "its type is generic",
            _ when !isPlainCall || !isOwnBody || takesReceiverByRef || _helper.RefKind != RefKind.None =>
                "it is called in a way that is not lowered",
            _ when !types.All(type => type.IsNameable() && statistic.Relocator.Privates.IsVisible(type)) =>
                "it takes a type that the statistic's type cannot reach",
            _ when parameters.Any(MovableSyntax.IsToldOfCaller) => "it is told who its caller is",
            _ => statistic.Relocator.Obstacle(Routine.CodeOf(body), body),
        };
    }

    private Binding Bind(IParameterSymbol parameter, IOperation value, VariableUses uses)
    {
        if (parameter.Type.IsKernel() && parameter.RefKind == RefKind.None && uses.Of(parameter).All(SuitsAStruct))
        {
            LoweredKernel? kernel = KernelLowering.Of(value, caller, statistic).Kernel;
            return new(Varies: kernel?.Variation is not null, Kernel: kernel);
        }

        ISymbol? variable = VariableUses.VariableOf(parameter.Type.IsPlainValue() ? value : VariableUses.Unconverted(value));
        int? argument = parameter.RefKind == RefKind.None ? caller.BindingOf(variable).Argument : null;
        return new(Varies: !parameter.Type.IsEmpirical() && caller.Variation.Reaches(value), argument);
    }
}
