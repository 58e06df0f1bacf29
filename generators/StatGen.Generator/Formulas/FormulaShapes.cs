using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Analysis;

namespace StatGen.Generator.Formulas;

/// <summary>Recognises the operations that vectors and polynomials have too.</summary>
internal static class FormulaShapes
{
    private static readonly string[] Functions = ["Abs", "Clamp", "Max", "Min", "Pow", "Sqrt"];

    private static readonly Dictionary<BinaryOperatorKind, (Shape, string)> OnNumbers = new()
    {
        [BinaryOperatorKind.Add] = (Shape.Arithmetic, "+"),
        [BinaryOperatorKind.Subtract] = (Shape.Arithmetic, "-"),
        [BinaryOperatorKind.Multiply] = (Shape.Arithmetic, "*"),
        [BinaryOperatorKind.Divide] = (Shape.Arithmetic, "/"),
        [BinaryOperatorKind.LessThan] = (Shape.Comparison, "LessThan"),
        [BinaryOperatorKind.LessThanOrEqual] = (Shape.Comparison, "LessThanOrEqual"),
        [BinaryOperatorKind.GreaterThan] = (Shape.Comparison, "GreaterThan"),
        [BinaryOperatorKind.GreaterThanOrEqual] = (Shape.Comparison, "GreaterThanOrEqual"),
        [BinaryOperatorKind.Equals] = (Shape.Comparison, "Equals"),
        [BinaryOperatorKind.NotEquals] = (Shape.Comparison, "NotEquals"),
    };

    /// <summary>Gives its shape to the formula of an operation, whose parts are those of its children.</summary>
    public static Formula Of(IOperation code, Formula formula)
    {
        (Shape shape, string name) = Recognise(code, formula.Parts);
        bool asksForShape =
            code is IPropertyReferenceOperation { Property.Name: "Length" or "Columns" } && formula.Parts is [{ Shape: Shape.Window }];
        bool cannotThrow =
            shape is not (Shape.Opaque or Shape.KernelCall)
            || code is IConversionOperation { OperatorMethod: null, Type.SpecialType: SpecialType.System_Double };

        return formula with
        {
            Shape = shape,
            Name = name,
            ReadsValues = formula.ReadsValues && !asksForShape,
            IsSafe =
                shape == Shape.Cell ? formula.Uses.Count == 0 : asksForShape || (cannotThrow && formula.Parts.All(part => part.IsSafe)),
        };
    }

    private static (Shape, string) Recognise(IOperation code, IReadOnlyList<Formula> parts) =>
        code switch
        {
            IPropertyReferenceOperation { Property.IsIndexer: true }
            or IImplicitIndexerReferenceOperation when parts[0].Shape == Shape.Window && !parts.Skip(1).Any(index => index.ReadsValues) => (
                Shape.Cell,
                ""
            ),
            IBinaryOperation binary
                when AreNumbers(binary.LeftOperand, binary.RightOperand) && OnNumbers.TryGetValue(binary.OperatorKind, out var known) =>
                known,
            IBinaryOperation { OperatorMethod: null, Type.SpecialType: SpecialType.System_Boolean } binary => binary.OperatorKind switch
            {
                BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.And => (Shape.Logic, "&"),
                BinaryOperatorKind.ConditionalOr or BinaryOperatorKind.Or => (Shape.Logic, "|"),
                _ => default,
            },
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Minus } unary when AreNumbers(unary.Operand) => (Shape.Negation, "-"),
            IUnaryOperation { OperatorKind: UnaryOperatorKind.Not, OperatorMethod: null } => (Shape.Logic, "~"),
            IConditionalOperation when parts.Count == 3 => (Shape.Choice, ""),
            IInvocationOperation call when IsFunction(call) => (Shape.Function, call.TargetMethod.Name),
            _ => default,
        };

    private static bool AreNumbers(params IEnumerable<IOperation> values) => values.All(value => value.Type?.IsDouble() == true);

    private static bool IsFunction(IInvocationOperation call) =>
        (call.TargetMethod.ContainingType.Is("System", "Math") || call.TargetMethod.ContainingType.IsDouble())
        && Functions.Contains(call.TargetMethod.Name)
        && AreNumbers(call.Arguments.Select(argument => argument.Value))
        && call.Arguments.Select((argument, place) => argument.Parameter!.Ordinal == place).All(isInPlace => isInPlace);
}
