using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Analysis;
using StatGen.Generator.Copying;
using StatGen.Generator.Model;

namespace StatGen.Generator.Formulas;

/// <summary>
/// Reads the formula of a kernel that has no effects. It follows locals, early returns, and calls of small static methods.
/// </summary>
/// <param name="relocator">Copies the text.</param>
/// <param name="functions">The local functions of the method round the kernel.</param>
/// <param name="window">The name of the kernel's parameter.</param>
/// <param name="captured">The variables that the kernel captures.</param>
/// <param name="hasVectors">For one of them that is a kernel itself, whether that has vectors; else null.</param>
internal sealed class FormulaReader(
    Relocator relocator,
    LocalFunctions functions,
    string window,
    IReadOnlyList<ISymbol> captured,
    Func<ISymbol, bool?> hasVectors
)
{
    private const int DeepestCall = 6;

    private readonly string[] _hiding = [window.TrimStart('@'), .. captured.Select(variable => variable.Name)];

    /// <summary>Null where the kernel is more than an expression.</summary>
    public Formula? Read(IOperation kernel)
    {
        var parameter = new Formula(() => window, [])
        {
            Shape = Shape.Window,
            ReadsValues = true,
            NamesWindow = true,
            IsSafe = true,
        };
        return kernel is IMethodReferenceOperation group
            ? Inline(CodeOf(group.Method, kernel), [parameter], 0)
            : Inline(kernel, [parameter], 0);
    }

    /// <summary>A condition as a number.</summary>
    public static Formula Indicator(Formula condition) =>
        Choice(condition, new(() => "1.0", []) { IsSafe = true }, new(() => "0.0", []) { IsSafe = true });

    private static Formula Constant(object? value, ITypeSymbol type) => new(() => Literals.Of(value, type), []) { IsSafe = true };

    private static Formula Choice(Formula condition, Formula yes, Formula no) =>
        new(() => $"{condition.Operand} ? {yes.Operand} : {no.Operand}", [condition, yes, no]) { Shape = Shape.Choice };

    /// <summary>A choice between whole numbers becomes a choice between doubles.</summary>
    private static Formula Converted(Formula value, ITypeSymbol type) =>
        value is { Shape: Shape.Choice, Parts: [var condition, var yes, var no] } && type.IsDouble()
            ? Choice(condition, Converted(yes, type), Converted(no, type))
            : new(() => $"({type.FullName()}){value.Operand}", [value]) { IsSafe = value.IsSafe && type.IsDouble() };

    private IOperation? CodeOf(IMethodSymbol method, IOperation use)
    {
        if (method.MethodKind == MethodKind.LocalFunction)
        {
            return method.IsGenericMethod ? null : use.SemanticModel!.GetOperation(method.DeclaringSyntaxReferences[0].GetSyntax());
        }

        bool isPlain = method is { IsStatic: true, IsGenericMethod: false, ContainingType.IsGenericType: false };
        return
            isPlain
            && Sources.CodeOf(method, use.SemanticModel!.Compilation).ToArray() is [IMethodBodyOperation body]
            && (body.BlockBody ?? body.ExpressionBody) is { } block
            && relocator.Obstacle(block.Syntax, block) is null
            ? body
            : null;
    }

    private Formula? Inline(IOperation? function, IReadOnlyList<Formula> arguments, int depth)
    {
        (IMethodSymbol? symbol, IBlockOperation? body) = function switch
        {
            IAnonymousFunctionOperation lambda => (lambda.Symbol, lambda.Body),
            ILocalFunctionOperation local => (local.Symbol, local.Body),
            IMethodBodyOperation method => (
                method.SemanticModel!.GetDeclaredSymbol(method.Syntax) as IMethodSymbol,
                method.BlockBody ?? method.ExpressionBody
            ),
            _ => (null, null),
        };
        if (symbol is null || body is null || depth > DeepestCall || symbol.Parameters.Length != arguments.Count)
        {
            return null;
        }

        if (body.Syntax.DescendantNodesAndSelf().Any(node => node is CheckedExpressionSyntax or CheckedStatementSyntax))
        {
            return null;
        }

        var frame = new Frame(depth);
        foreach (IParameterSymbol parameter in symbol.Parameters)
        {
            frame.Values[parameter] = arguments[parameter.Ordinal];
        }

        return Run(body.Operations, frame);
    }

    /// <summary>The value that statements return.</summary>
    private Formula? Run(IEnumerable<IOperation> statements, Frame frame)
    {
        IEnumerable<IOperation> rest = statements.Skip(1);
        switch (statements.FirstOrDefault())
        {
            case IReturnOperation { ReturnedValue: { } value }:
                return Read(value, frame);
            case IBlockOperation block:
                return Run([.. block.Operations, .. rest], frame);
            case ILocalFunctionOperation:
                return Run(rest, frame);
            case IVariableDeclarationGroupOperation group:
                return group.Declarations.SelectMany(line => line.Declarators).All(local => TryDeclare(local, frame))
                    ? Run(rest, frame)
                    : null;
            case IConditionalOperation branch
                when Run([branch.WhenTrue], frame) is { } yes && Read(branch.Condition, frame) is { } condition:
                return Run(branch.WhenFalse is null ? rest : [branch.WhenFalse, .. rest], frame) is { } no
                    ? Choice(condition, yes, no)
                    : null;
            default:
                return null;
        }
    }

    private bool TryDeclare(IVariableDeclaratorOperation local, Frame frame)
    {
        if (local.Initializer is null || !local.Symbol.Type.IsPlainValue() || Read(local.Initializer.Value, frame) is not { } value)
        {
            return false;
        }

        frame.Values[local.Symbol] = value;
        return true;
    }

    private Formula? Read(IOperation code, Frame frame)
    {
        if (code is { ConstantValue.HasValue: true, Type: { } type } && (code.IsImplicit || code is ILocalReferenceOperation))
        {
            Formula constant = Constant(code.ConstantValue.Value, type);
            return code is ILocalReferenceOperation ? frame.Substitute(code, constant) : constant;
        }

        return code switch
        {
            IArgumentOperation argument when argument.Parameter!.RefKind is RefKind.None or RefKind.In => Read(argument.Value, frame),
            ILocalReferenceOperation or IParameterReferenceOperation => ReadVariable(code, frame),
            IConversionOperation { IsImplicit: true, Type: { } target } conversion => Read(conversion.Operand, frame) is { } value
                ? Converted(value, target)
                : null,
            IInvocationOperation call => ReadCall(call, frame),
            IArgumentOperation or IAssignmentOperation or IIncrementOrDecrementOperation or IThrowOperation or IDelegateCreationOperation =>
                null,
            IDeclarationPatternOperation or IRecursivePatternOperation or IListPatternOperation or IInstanceReferenceOperation => null,
            _ => ReadParts(code, code.ChildOperations, frame),
        };
    }

    private Formula? ReadVariable(IOperation use, Frame frame)
    {
        ISymbol variable = VariableUses.VariableOf(use)!;
        if (frame.Values.TryGetValue(variable, out Formula value))
        {
            return frame.Substitute(use, value);
        }

        return captured.Any(variable.Is) ? new(() => variable.ToVariable().Name, []) { Uses = [variable], IsSafe = true } : null;
    }

    private Formula? ReadParts(IOperation code, IEnumerable<IOperation> children, Frame frame)
    {
        Formula?[] parts = [.. children.Select(child => Read(child, frame))];
        if (parts.Contains(null))
        {
            return null;
        }

        var formula = new Formula(() => relocator.Copy(code.Syntax, frame.TextOf, _hiding), [.. parts.OfType<Formula>()]);
        return code.ConstantValue.HasValue ? formula with { IsSafe = true } : FormulaShapes.Of(code, formula);
    }

    private Formula? ReadCall(IInvocationOperation call, Frame frame)
    {
        ISymbol? target = call.Instance is null ? null : VariableUses.VariableOf(call.Instance);
        ISymbol? local = functions.NamedBy(call) ?? (target is not null && functions.LambdaOf(target) is not null ? target : null);
        IEnumerable<IOperation> inOrder = call.Arguments.OrderBy(argument => argument.Parameter!.Ordinal);
        if (call.Arguments.Any(argument => argument.ArgumentKind is not (ArgumentKind.Explicit or ArgumentKind.DefaultValue)))
        {
            return null;
        }

        if (local is not null)
        {
            // The forms that are written from a formula have no local functions, so the call must be put in place.
            IOperation? code = local is IMethodSymbol function ? CodeOf(function, call) : functions.CodeOf(local);
            Formula? inPlace = ReadParts(call, inOrder, frame) is { } given ? Inline(code, given.Parts, frame.Depth + 1) : null;
            return inPlace is null ? null : frame.Substitute(call, inPlace);
        }

        if (ReadParts(call, call.Instance is null ? inOrder : [call.Instance, .. inOrder], frame) is not { } formula)
        {
            return null;
        }

        if (target is not null && hasVectors(target) is { } isVectorised)
        {
            Formula kernelCall = formula with
            {
                Write = () => $"{Runtime.Calls}.At({formula.Parts[0].Write()}, {formula.Parts[1].Write()})",
                Shape = isVectorised && formula.Parts[1].Shape == Shape.Window ? Shape.KernelCall : Shape.Opaque,
            };
            return frame.Substitute(call, kernelCall);
        }

        Formula? inside = formula.ReadsValues ? Inline(CodeOf(call.TargetMethod, call), formula.Parts, frame.Depth + 1) : null;
        return inside is { Shape: not (Shape.Opaque or Shape.Cell or Shape.KernelCall or Shape.Window) }
            ? formula with
            {
                Shape = inside.Shape,
                Name = inside.Name,
                Parts = inside.Parts,
            }
            : inside ?? formula;
    }

    /// <summary>One call's variables, and the text that takes their place.</summary>
    private sealed class Frame(int depth)
    {
        private readonly Dictionary<SyntaxNode, Formula> _substitutes = [];

        public int Depth => depth;

        public Dictionary<ISymbol, Formula> Values { get; } = new(SymbolEqualityComparer.Default);

        public Formula Substitute(IOperation use, Formula value) => _substitutes[use.Syntax] = value;

        public string? TextOf(SyntaxNode node) => _substitutes.TryGetValue(node, out Formula value) ? value.Operand : null;
    }
}
