using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Analysis;

namespace StatGen.Generator.Lowering;

/// <summary>Recognises the pair kernels that a sort can answer: a distance, and a product of two signs.</summary>
internal static class PairShapes
{
    /// <summary>
    /// What it compares, in terms of its first window: a for <c>Abs(a(x) - a(y))</c>, and a and b for
    /// <c>Sign(a(x) - a(y)) * Sign(b(x) - b(y))</c>. Nothing for any other kernel.
    /// </summary>
    public static SyntaxNode[] SidesOf(IOperation kernel)
    {
        if (
            kernel
            is not IAnonymousFunctionOperation
            {
                Symbol.Parameters: [var x, var y],
                Body.Operations: [IReturnOperation { ReturnedValue: { } value }]
            }
        )
        {
            return [];
        }

        return SidesOf(value, x, y) ?? SidesOf(value, y, x, isReversed: true) ?? [];
    }

    private static SyntaxNode[]? SidesOf(IOperation value, IParameterSymbol left, IParameterSymbol right, bool isReversed = false)
    {
        IBinaryOperation?[] differences = VariableUses.Unconverted(value)
            is IBinaryOperation { OperatorKind: BinaryOperatorKind.Multiply, OperatorMethod: null } product
            ? [DifferenceIn(product.LeftOperand, "Sign"), DifferenceIn(product.RightOperand, "Sign")]
            : [DifferenceIn(value, "Abs")];
        return differences.All(difference => difference is not null && Mirrors(difference, left, right))
            ? [.. differences.Select(difference => (isReversed ? difference!.RightOperand : difference!.LeftOperand).Syntax)]
            : null;
    }

    private static IBinaryOperation? DifferenceIn(IOperation code, string function) =>
        VariableUses.Unconverted(code) is IInvocationOperation { TargetMethod: var method, Arguments: [{ Value: var argument }] }
        && method.Name == function
        && (method.ContainingType.Is("System", "Math") || method.ContainingType.IsDouble())
        && argument is IBinaryOperation { OperatorKind: BinaryOperatorKind.Subtract, OperatorMethod: null, Type: { } type } difference
        && type.IsDouble()
            ? difference
            : null;

    /// <summary>Whether one operand reads only one window, and the other is the same text with the other window.</summary>
    private static bool Mirrors(IBinaryOperation difference, IParameterSymbol left, IParameterSymbol right) =>
        TextOf(difference.LeftOperand, left, right) is { } text
        && TextOf(difference.RightOperand, right, left) is { } mirrored
        && text.SequenceEqual(mirrored);

    /// <summary>The tokens, with nothing in place of its own window; null where it names the other or changes a variable.</summary>
    private static IEnumerable<string>? TextOf(IOperation code, IParameterSymbol own, IParameterSymbol other)
    {
        IOperation[] parts = [.. code.DescendantsAndSelf()];
        SyntaxNode[] windows = [.. parts.Where(part => own.Is(VariableUses.VariableOf(part))).Select(part => part.Syntax)];
        return parts.Any(part => other.Is(VariableUses.VariableOf(part)) || VariableUses.IsWritten(part))
            ? null
            : code.Syntax.DescendantTokens().Select(token => windows.Contains(token.Parent) ? "" : token.Text);
    }
}
