using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using StatGen.Generator.Analysis;
using StatGen.Generator.Copying;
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
        Returns value = tuple is null ? Returns.Number : Returns.Tuple;
        return new Signature(
            FormOf(method)!.Value,
            method.ReturnsVoid ? Returns.Span : value,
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
        int? firstSpan = method.Parameters.Skip(1).FirstOrDefault(other => other.Type.IsSpan())?.Ordinal;
        return parameter.Ordinal switch
        {
            0 => Role.Data,
            1 when FormOf(method) == Form.Equation => Role.Theta,
            var place when method.ReturnsVoid && place == firstSpan => Role.Result,
            _ => Role.Argument,
        };
    }

    private static string? Fault(IMethodSymbol method)
    {
        bool fillsSpan = method.Parameters.Any(parameter => RoleOf(parameter) == Role.Result);
        bool isTupleOfNumbers =
            method.ReturnType is INamedTypeSymbol { IsTupleType: true } tuple
            && tuple.TupleElements.All(element => element.Type.IsDouble());
        bool returnsNumbers = method.RefKind == RefKind.None && (method.ReturnType.IsDouble() || isTupleOfNumbers);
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

    private static string? Fault(IParameterSymbol parameter)
    {
        if (parameter.RefKind != RefKind.None)
        {
            return $"pass '{parameter.Name}' by value, without ref, in or out";
        }

        bool fitsAField = !parameter.Type.IsRefLikeType && parameter.Type.IsNameable();
        return fitsAField || RoleOf(parameter) != Role.Argument
            ? null
            : $"the argument '{parameter.Name}' must be kept between replicates, "
                + "so give it a type that a field can have, such as an array in place of a span";
    }

    private static Parameter ToParameter(IParameterSymbol parameter, ParameterSyntax syntax)
    {
        Variable variable = parameter.ToVariable();
        string initial = syntax.Default is null ? "" : " = " + SourceCopier.Copy(syntax.Default.Value);
        return new Parameter(variable, RoleOf(parameter), $"{(parameter.IsParams ? "params " : "")}{variable}{initial}");
    }
}
