using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace StatGen.Generator.Analysis;

/// <summary>Code that does by hand what a verb does faster.</summary>
/// <param name="Place">Where it stands.</param>
/// <param name="Work">What it does, in words that can follow "This code".</param>
/// <param name="Verbs">The verbs that do the same.</param>
internal sealed record VerbHint(Location Place, string Work, string Verbs);

/// <summary>Looks for such code in what a statistic does with its data, which is a span or an <c>Empirical</c>.</summary>
internal sealed class VerbHints(IOperation body, ISymbol data)
{
    public IEnumerable<VerbHint> Find() => body.Descendants().Select(HintAt).OfType<VerbHint>();

    private static ISymbol? Written(IOperation code) =>
        code switch
        {
            IAssignmentOperation assignment => VariableUses.VariableOf(assignment.Target),
            IIncrementOrDecrementOperation step => VariableUses.VariableOf(step.Target),
            _ => null,
        };

    private static bool Names(IOperation code, ISymbol? variable) =>
        variable is not null && code.DescendantsAndSelf().Select(VariableUses.VariableOf).Any(variable.Is);

    private static bool IsSummed(IOperation use) =>
        VariableUses.IsWritten(use)
        && use.Parent
            is IIncrementOrDecrementOperation
                or ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Add or BinaryOperatorKind.Subtract };

    /// <summary>
    /// Whether all that a loop leaves behind is sums which it does not read, so that the order of its steps is no matter.
    /// </summary>
    private static bool OnlySums(ILoopOperation loop)
    {
        IOperation[] steps = [.. loop.Body.DescendantsAndSelf()];
        IOperation[] written = [.. steps.Where(VariableUses.IsWritten)];
        ISymbol?[] outer =
        [
            .. written.Select(VariableUses.VariableOf).Where(kept => kept is null || !VariableUses.IsDeclaredIn(kept, loop.Body.Syntax)),
        ];
        return outer.Length > 0
            && !steps.Any(step => step is IReturnOperation or IBranchOperation { BranchKind: not BranchKind.Continue })
            && outer.All(sum => sum is not null && steps.Where(step => sum.Is(VariableUses.VariableOf(step))).All(IsSummed));
    }

    /// <summary>Whether a loop keeps a running sum, its peak by <c>Max</c>, and the difference of the two.</summary>
    private static bool TracksAPeak(ILoopOperation loop)
    {
        IOperation[] steps = [.. loop.Body.Descendants()];
        return steps
            .OfType<IBinaryOperation>()
            .Where(fall => fall.OperatorKind == BinaryOperatorKind.Subtract)
            .Select(fall => (Peak: VariableUses.VariableOf(fall.LeftOperand), Sum: VariableUses.VariableOf(fall.RightOperand)))
            .Any(pair => steps.Any(step => IsRaised(step, pair.Peak, pair.Sum)) && steps.Any(step => IsAddedTo(step, pair.Sum)));

        static bool IsAddedTo(IOperation step, ISymbol? sum) =>
            step is ICompoundAssignmentOperation { OperatorKind: BinaryOperatorKind.Add } && Written(step).Is(sum);

        static bool IsRaised(IOperation step, ISymbol? peak, ISymbol? sum) =>
            step is ISimpleAssignmentOperation { Value: IInvocationOperation { TargetMethod.Name: "Max" } max }
            && Written(step).Is(peak)
            && Names(max, peak)
            && Names(max, sum);
    }

    private VerbHint? HintAt(IOperation code)
    {
        if (code is IInvocationOperation { TargetMethod.Name: "Sort" or "Order" } sort && Names(sort, data))
        {
            return new(sort.Syntax.GetLocation(), "sorts each resample", "Quantile, TailMean and Ranks sort only once");
        }

        if (code is not ILoopOperation loop || !IsOverData(loop) || IsInsideAPass(loop))
        {
            return null;
        }

        Location place = loop.Syntax.GetFirstToken().GetLocation();
        if (TracksAPeak(loop))
        {
            return new(place, "follows the fall of a running sum", "MaxDrawdown joins summaries of whole blocks");
        }

        if (!OnlySums(loop) || !IndexesOnlyByItsCounters(loop))
        {
            return null;
        }

        return loop.Body.DescendantsAndSelf().OfType<ILoopOperation>().Any(IsOverData)
            ? new(place, "adds up over all pairs", "PairMean sorts them or tabulates them")
            : new(place, "adds up or counts over the data", "Mean and Share read such sums from a table");
    }

    private bool IsOverData(ILoopOperation loop) =>
        loop switch
        {
            IForEachLoopOperation each => data.Is(VariableUses.VariableOf(VariableUses.Unconverted(each.Collection))),
            IForLoopOperation { Condition: IBinaryOperation { RightOperand: IPropertyReferenceOperation { Instance: { } counted } } } =>
                data.Is(VariableUses.VariableOf(counted)),
            _ => false,
        };

    private bool IsInsideAPass(IOperation code) =>
        code.Parent is { } outer && ((outer is ILoopOperation loop && IsOverData(loop)) || IsInsideAPass(outer));

    /// <summary>A counter that is used for more than indexing the data, as in a weight or a lag, makes the order matter.</summary>
    private bool IndexesOnlyByItsCounters(ILoopOperation loop) =>
        loop.DescendantsAndSelf()
            .OfType<IForLoopOperation>()
            .Where(IsOverData)
            .SelectMany(pass => pass.Body.Descendants().Where(use => pass.Locals.Any(counter => counter.Is(VariableUses.VariableOf(use)))))
            .All(use =>
                use.Parent is IArgumentOperation { Parent: IPropertyReferenceOperation { Instance: { } indexed } }
                && data.Is(VariableUses.VariableOf(indexed))
            );
}
