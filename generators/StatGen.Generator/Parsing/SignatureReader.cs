using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StatGen.Generator.Diagnostics;
using StatGen.Generator.Model;

namespace StatGen.Generator.Parsing;

/// <summary>Tells which form a method has, and what each of its parameters is for.</summary>
internal static class SignatureReader
{
    public static Signature? Read(IMethodSymbol method, MethodDeclarationSyntax syntax, DiagnosticList diagnostics)
    {
        if (Fault(method) is { } fault)
        {
            diagnostics.Add(Rules.WrongSignature, syntax.Identifier.GetLocation(), method.Name, fault);
            return null;
        }

        INamedTypeSymbol? tuple = method.ReturnType is INamedTypeSymbol { IsTupleType: true } named ? named : null;
        return new Signature(
            FormOf(method)!.Value,
            method.ReturnsVoid ? Returns.Span
                : tuple is null ? Returns.Number
                : Returns.Tuple,
            method.ReturnType.FullName(),
            [.. tuple?.TupleElements.Select(element => element.Name) ?? []],
            [.. method.Parameters.Zip(syntax.ParameterList.Parameters, ToParameter)]
        );
    }

    public static Form? FormOf(IMethodSymbol method) =>
        method.Parameters.FirstOrDefault()?.Type switch
        {
            null => null,
            var type when type.IsEmpirical() => Form.Empirical,
            var type when type.IsReadOnlySpan() => Form.ReadOnlySpan,
            var type when type.IsSpan() => Form.Span,
            var type when type.IsWindow() => Form.Equation,
            _ => null,
        };

    public static Role RoleOf(IParameterSymbol parameter)
    {
        var method = (IMethodSymbol)parameter.ContainingSymbol;
        return parameter.Ordinal == 0 ? Role.Data
            : parameter.Ordinal == 1 && FormOf(method) == Form.Equation ? Role.Theta
            : method.ReturnsVoid && parameter.Ordinal == method.Parameters.Skip(1).FirstOrDefault(other => other.Type.IsSpan())?.Ordinal
                ? Role.Result
            : Role.Argument;
    }

    private static string? Fault(IMethodSymbol method)
    {
        bool fillsSpan = method.Parameters.Any(parameter => RoleOf(parameter) == Role.Result);
        bool returnsNumbers =
            method.RefKind == RefKind.None
            && (
                method.ReturnType.IsDouble()
                || (
                    method.ReturnType is INamedTypeSymbol { IsTupleType: true } tuple
                    && tuple.TupleElements.All(element => element.Type.IsDouble())
                )
            );
        if (!method.IsStatic || method.IsAbstract || method.IsVirtual || method.ExplicitInterfaceImplementations.Any())
        {
            return "make it a plain static method";
        }

        if (method.IsGenericMethod)
        {
            return "remove its type parameters, or move them to its type";
        }

        return FormOf(method) switch
        {
            null =>
                "its first parameter must be an Empirical, a ReadOnlySpan<double>, a Span<double> or, for an estimating equation, a Window",
            Form.Equation when !(fillsSpan && method.Parameters[1].Type.IsReadOnlySpan()) =>
                "an estimating equation must be void and take (Window x, ReadOnlySpan<double> theta, Span<double> psi)",
            _ when !fillsSpan && !returnsNumbers => "return a double or a tuple of doubles, or make it void and add a Span<double> result",
            _ => method.Parameters.Select(Fault).FirstOrDefault(fault => fault is not null),
        };
    }

    private static string? Fault(IParameterSymbol parameter) =>
        parameter.RefKind != RefKind.None ? $"pass '{parameter.Name}' by value, without ref, in or out"
        : RoleOf(parameter) == Role.Argument && (parameter.Type.IsRefLikeType || !parameter.Type.IsNameable())
            ? $"the argument '{parameter.Name}' must be kept between replicates, so give it a type that a field can have, "
                + $"such as an array in place of a span"
        : null;

    private static Parameter ToParameter(IParameterSymbol parameter, ParameterSyntax syntax)
    {
        Variable variable = parameter.ToVariable();
        string initial = syntax.Default is null ? "" : " = " + SourceCopier.Copy(syntax.Default.Value);
        return new Parameter(variable, RoleOf(parameter), $"{(parameter.IsParams ? "params " : "")}{variable}{initial}");
    }
}
