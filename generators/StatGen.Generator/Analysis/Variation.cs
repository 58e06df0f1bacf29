using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace StatGen.Generator.Analysis;

/// <summary>
/// Finds the variables of one method whose values can differ between replicates, because a verb's result reaches them. It only chooses
/// between a table and a loop: a table is used where its key matches, so a variable that it misses costs time and changes no value.
/// </summary>
internal sealed class Variation
{
    private readonly HashSet<ISymbol> _varying;
    private readonly Compilation _compilation;

    /// <param name="body">The method.</param>
    /// <param name="parameters">Those of its parameters that vary.</param>
    public Variation(IOperation body, IEnumerable<ISymbol> parameters)
    {
        (_varying, _compilation) = (new(parameters, SymbolEqualityComparer.Default), body.SemanticModel!.Compilation);
        IOperation[] operations = [.. body.Descendants()];
        for (int known = -1; known < _varying.Count; )
        {
            known = _varying.Count;
            Array.ForEach(operations, Spread);
        }
    }

    public bool Reaches(ISymbol variable) => _varying.Contains(variable);

    public bool Reaches(IOperation? value) =>
        value switch
        {
            null or { ConstantValue.HasValue: true } => false,
            IPropertyReferenceOperation { Property: { Name: "Length" or "Count" or "Columns" } size } => size.ContainingType.IsEmpirical(),
            _ => value.Type.IsEmpirical() || (SymbolOf(value) is { } symbol && Reaches(symbol)) || value.ChildOperations.Any(Reaches),
        };

    private static ISymbol? SymbolOf(IOperation value) =>
        value switch
        {
            IMemberReferenceOperation { Instance: null } member => member.Member,
            IInvocationOperation { TargetMethod: { MethodKind: MethodKind.LocalFunction } function } => function,
            _ => VariableUses.VariableOf(value),
        };

    /// <summary>What decides whether, or how often, the parts of a statement or an expression run.</summary>
    private static IOperation? ConditionOf(IOperation? code) =>
        code switch
        {
            IConditionalOperation branch => branch.Condition,
            IWhileLoopOperation loop => loop.Condition,
            IForLoopOperation loop => loop.Condition,
            IForEachLoopOperation loop => loop.Collection,
            ISwitchOperation choice => choice.Value,
            ISwitchExpressionOperation choice => choice.Value,
            IIsPatternOperation test => test.Value,
            _ => null,
        };

    private static IEnumerable<IOperation> Ancestors(IOperation code)
    {
        for (IOperation? outer = code.Parent; outer is not null; outer = outer.Parent)
        {
            yield return outer;
        }
    }

    /// <summary>The variables that a write to this target changes.</summary>
    private static IEnumerable<ISymbol> RootsOf(IOperation? target) =>
        target switch
        {
            null => [],
            ILocalReferenceOperation { Local: var local } => [local, .. SharedWith(local, target.SemanticModel!)],
            IInvocationOperation { TargetMethod.Name: "AsSpan" or "Slice" } view => RootsOf(view.Instance ?? view.Arguments[0].Value),
            ITupleOperation or IConditionalOperation => target.ChildOperations.SelectMany(RootsOf),
            IMemberReferenceOperation { Instance: not null }
            or IArrayElementReferenceOperation
            or IImplicitIndexerReferenceOperation
            or IConversionOperation
            or IDeclarationExpressionOperation => RootsOf(target.ChildOperations.First()),
            _ => SymbolOf(target) is { } symbol ? [symbol] : [],
        };

    /// <summary>The variables whose memory a local starts as a view of.</summary>
    private static IEnumerable<ISymbol> SharedWith(ILocalSymbol local, SemanticModel model) =>
        !local.Type.IsPlainValue() && LocalFunctions.Initializer(local, model) is { } value && !VariableUses.CapturedBy(value).Any(local.Is)
            ? RootsOf(value)
            : [];

    private void Spread(IOperation code)
    {
        switch (code)
        {
            case IVariableDeclaratorOperation declared when Reaches(declared.Initializer):
                _varying.Add(declared.Symbol);
                break;
            case IForEachLoopOperation loop when Reaches(loop.Collection):
                _varying.UnionWith(loop.Locals);
                break;
            case IDeclarationPatternOperation { DeclaredSymbol: { } named }
                when Reaches(Ancestors(code).Select(ConditionOf).FirstOrDefault(tested => tested is not null)):
                _varying.Add(named);
                break;
            case IReturnOperation when Ancestors(code).OfType<ILocalFunctionOperation>().FirstOrDefault() is { } function && Reaches(code):
                _varying.Add(function.Symbol);
                break;
            case IAssignmentOperation assignment:
                Assign(assignment.Target, assignment.Value);
                break;
            case IIncrementOrDecrementOperation step:
                Write(step.Target, Reaches(step.Target));
                break;
            case IInvocationOperation call:
                Pass(call);
                break;
        }
    }

    private void Assign(IOperation target, IOperation value)
    {
        IOperation written = target is IDeclarationExpressionOperation declared ? declared.Expression : target;
        if (written is ITupleOperation targets && VariableUses.Unconverted(value) is ITupleOperation values)
        {
            foreach ((IOperation part, IOperation given) in targets.Elements.Zip(values.Elements, (part, given) => (part, given)))
            {
                Assign(part, given);
            }
        }
        else
        {
            Write(written, Reaches(value) || (written is not ITupleOperation && Reaches(written)));
        }
    }

    private void Pass(IInvocationOperation call)
    {
        if (call.TargetMethod.MethodKind == MethodKind.LocalFunction)
        {
            _varying.UnionWith(call.Arguments.Where(Reaches).Select(argument => argument.Parameter!));
        }

        IEnumerable<IOperation?> given = [call.Instance, .. call.Arguments.Select(argument => argument.Value)];
        foreach (IOperation value in given.OfType<IOperation>().Where(MayBeWritten))
        {
            Write(value, Reaches(call));
        }
    }

    private bool MayBeWritten(IOperation value) =>
        value.Type is { TypeKind: not TypeKind.Delegate } type
        && !type.IsEmpirical()
        && !type.IsWindow()
        && RootsOf(value).Any(root => !Reaches(root))
        && !new ReadOnlyUse(_compilation).IsRead(value);

    private void Write(IOperation target, bool varies)
    {
        IOperation[] deciding = [.. Ancestors(target).Where(outer => Reaches(ConditionOf(outer)))];
        _varying.UnionWith([
            .. RootsOf(target).Where(root => varies || deciding.Any(outer => !VariableUses.IsDeclaredIn(root, outer.Syntax))),
        ]);
    }
}
