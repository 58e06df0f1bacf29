using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;
using StatGen.Generator.Analysis;
using StatGen.Generator.Copying;
using StatGen.Generator.Model;

namespace StatGen.Generator.Lowering;

/// <summary>Copies one method with its verb calls and its calls of helpers replaced, and says why each went which way.</summary>
internal sealed class RoutineLowering(StatisticLowering statistic, Routine routine)
{
    private const string SubsetValues = "a pass over the subset's stored values";

    private readonly List<string> _comments = [];

    /// <summary>Whether the copy differs from the method at all.</summary>
    public bool HasLowered { get; private set; }

    public RoutineModel Lower(string name)
    {
        IOperation[] operations = [.. routine.Body.Descendants()];
        Array.ForEach(operations, ReplaceDelegates);
        foreach (IOperation code in operations.OrderBy(code => code.Syntax.SpanStart))
        {
            if (code is IInvocationOperation call && (VerbCalls.IsVerb(call) || VerbCalls.HandsOn(call)))
            {
                LowerCall(call);
            }
            else if (VerbCalls.IsAskedForShape(code))
            {
                routine.Replace(code.Syntax, () => $"{Runtime.Calls}.AnyWindow({routine.Copy(code.ChildOperations.First().Syntax)})");
                HasLowered = true;
            }
        }

        if (operations.FirstOrDefault(VerbCalls.ReadsWindows) is { } read)
        {
            statistic.NeedsRows("reading the windows one by one");
            statistic.Report(
                read is IForEachLoopOperation loop ? loop.Collection.Syntax : read.Syntax,
                "Reading the windows one by one",
                Miss.OneByOne
            );
        }

        statistic.ReportClosures(routine.Body, routine.MovedLambdas);
        SyntaxNode body = Routine.CodeOf(routine.Body);
        string header =
            $"{routine.Method.ReturnType.FullName()} {name}({Runtime.List(Routine.ParametersOf(routine.Method).Select(Declare))})";
        return new(name, header, routine.Copy(body) + (body is BlockSyntax ? "" : ";"), [.. _comments.Distinct()]);
    }

    private static bool IsInLambda(IOperation code) => code.Syntax.Ancestors().Any(outer => outer is AnonymousFunctionExpressionSyntax);

    private static string Plural(int kernels, string one, string two) => kernels == 1 ? $"its kernel {one}" : $"its kernels {two}";

    private string Declare(IParameterSymbol parameter)
    {
        if (routine.BindingOf(parameter).Kernel is { } kernel)
        {
            string optional = parameter.IsOptional ? " = default" : "";
            return $"{parameter.ToVariable() with { Type = kernel.Model.Name }}{optional}";
        }

        var syntax = (ParameterSyntax)parameter.DeclaringSyntaxReferences[0].GetSyntax();
        IEnumerable<string> modifiers = syntax
            .Modifiers.Where(word => !word.IsKind(SyntaxKind.ThisKeyword))
            .Select(word => word.Text + " ");
        string initial = parameter.HasExplicitDefaultValue ? $" = {Literals.Of(parameter.ExplicitDefaultValue, parameter.Type)}" : "";
        return $"{string.Concat(modifiers)}{parameter.ToVariable()}{initial}";
    }

    /// <summary>A local lambda becomes a local function, and a kernel parameter a struct, so that neither allocates.</summary>
    private void ReplaceDelegates(IOperation code)
    {
        if (
            code is IVariableDeclarationGroupOperation { Declarations: [{ Declarators: var locals }] }
            && routine.Functions.LambdaOf(locals[0].Symbol) is not null
        )
        {
            routine.Replace(code.Syntax, () => string.Join("\n", locals.Select(local => routine.Declare(local.Symbol))));
            routine.MovedLambdas.UnionWith(locals.Select(local => routine.Functions.LambdaOf(local.Symbol)!.Syntax));
        }
        else if (
            code is ILocalReferenceOperation { Local: var ranks, Parent: IInvocationOperation { Arguments: [var at] } lookUp }
            && routine.BindingOf(ranks).Kernel is not null
        )
        {
            // The local is a delegate in the method and a struct in a kernel, and this call suits both.
            routine.Replace(lookUp.Syntax, () =>
                $"{Runtime.Calls}.At<{RankKernels.Type}>({ranks.ToVariable().Name}, {routine.Copy(at.Value.Syntax)})"
            );
        }
        else if (code is IParameterReferenceOperation { Parameter: var parameter } && routine.BindingOf(parameter).Kernel is not null)
        {
            string name = parameter.ToVariable().Name;
            if (VariableUses.IsCalled(code) && code.Parent is IInvocationOperation { Arguments: [var window] } call)
            {
                routine.Replace(call.Syntax, () => $"{Runtime.Calls}.At({name}, {routine.Copy(window.Value.Syntax)})");
            }
            else
            {
                // It is checked for null, or given to a call that may have to run as written.
                routine.Replace(code.Syntax, () =>
                    LocalFunctions.IsGivenAsKernel(code) ? $"(({Runtime.Services}.IKernel){name}).At" : $"nameof({name})"
                );
            }
        }
    }

    private void LowerCall(IInvocationOperation call)
    {
        string source = SourceCopier.Summary(call.Syntax);
        bool isVerb = VerbCalls.IsVerb(call);
        Miss? miss = IsInLambda(call) ? Miss.AsWritten("it stands inside a lambda") : null;
        miss ??= isVerb ? LowerVerb(call, source) : new HelperCall(statistic, routine, call).Lower();
        if (miss is not null)
        {
            statistic.NeedsRows(source);
            _comments.Add($"{source}: as written, because {miss.Reason}.");
            statistic.Report(call.Syntax, isVerb ? $"'{source}'" : $"Each verb call inside '{call.TargetMethod.Name}'", miss);
        }

        HasLowered |= miss is null;
    }

    /// <summary>Returns why the call runs as written; null where it does not.</summary>
    private Miss? LowerVerb(IInvocationOperation call, string source)
    {
        IOperation? p = call.Arguments.FirstOrDefault(argument => argument.Parameter!.Type.IsDouble())?.Value;
        IOperation[] given =
        [
            .. call
                .Arguments.Where(argument => argument.Value != p)
                .OrderBy(argument => argument.Parameter!.Ordinal)
                .Select(argument => argument.Value),
        ];
        (LoweredKernel? Kernel, string? Obstacle)[] read = [.. given.Select(argument => KernelLowering.Of(argument, routine, statistic))];
        if (read.Select(kernel => kernel.Obstacle).FirstOrDefault(reason => reason is not null) is { } obstacle)
        {
            return Miss.Unmoved(obstacle);
        }

        LoweredKernel[] kernels = [.. read.Select(kernel => kernel.Kernel!)];
        routine.MovedLambdas.UnionWith(given.OfType<IDelegateCreationOperation>().Select(creation => creation.Target.Syntax));

        string Creation(LoweredKernel kernel, int number) =>
            RankKernels.IsCall(given[number]) ? RankKernels.Creation(routine.Copy(given[number].Syntax)) : kernel.Creation;
        if (VerbCalls.HasOwnMethod(call))
        {
            LowerByName(call, source, kernels[0], () => Creation(kernels[0], 0));
            return null;
        }

        // The library has no verb for a median: it is the quantile at 0.5, which is the default.
        string verb = call.TargetMethod.Name == "Median" ? "Quantile" : call.TargetMethod.Name;
        bool isMoment = verb is not ("Quantile" or "TailMean");
        string table = isMoment ? "a table of block sums" : "sorted once, then counted";
        table = VerbCalls.IsSubset(call.Instance) ? SubsetValues : table;
        string F() => routine.Copy(call.Instance!.Syntax);
        string? P() => p is null ? null : routine.Copy(p.Syntax);
        if (kernels.All(kernel => kernel.FromArguments is not null))
        {
            int entry = statistic.PlaceInTable(verb, kernels);
            routine.Replace(call.Syntax, () => $"{Runtime.Calls}.FromTable({Runtime.List(F(), Runtime.Number(entry), P())})");
            _comments.Add($"{source}: {table}, because {Plural(kernels.Length, "is", "are")} the same in every replicate.");
            return null;
        }

        Miss? miss = kernels.Select(kernel => kernel.MissOf(isMoment)).FirstOrDefault(found => found is not null);
        string Arguments() => Runtime.List([F(), $"{Runtime.Services}.Verb.{verb}", P(), .. kernels.Select(Creation)]);
        routine.Replace(call.Syntax, () => $"{Runtime.Calls}.{(miss is null ? "ByKey" : "Loop")}({Arguments()})");
        if (miss is null)
        {
            statistic.UseKeys(kernels);
            _comments.Add($"{source}: {table}, {WhyKeyed(kernels)}.");
        }
        else
        {
            statistic.NeedsRows(source);
            string loop = kernels.All(kernel => kernel.Model.VectorCode is not null) ? "a loop over vectors" : "an inlined loop";
            _comments.Add($"{source}: {loop}, because {miss.Reason}.");
            statistic.Report(call.Syntax, $"'{source}'", miss);
        }

        return null;
    }

    private void LowerByName(IInvocationOperation call, string source, LoweredKernel kernel, Func<string> creation)
    {
        string verb = call.TargetMethod.Name;
        Miss? miss = kernel.MissOf(isMoment: false);
        string isFixed = miss is null ? "true" : "false";
        routine.Replace(call.Syntax, () =>
            $"{Runtime.Calls}.{verb}({routine.Copy(call.Instance!.Syntax)}, {creation()}, isFixed: {isFixed})"
        );
        if (miss is not null || verb is not ("Share" or "Where"))
        {
            statistic.NeedsRows(source);
        }

        if (miss is null)
        {
            statistic.UseKeys([kernel]);
            string why = kernel.FromArguments is null ? WhyKeyed([kernel]) : "because its kernel is the same in every replicate";
            _comments.Add($"{source}: {WayOf(verb, kernel.Model, VerbCalls.IsSubset(call.Instance))}, {why}.");
        }
        else
        {
            bool sorts = verb == "Ranks" || kernel.Model.Sides.Count > 0;
            _comments.Add($"{source}: {(sorts ? "a sort of each resample" : "an inlined loop")}, because {miss.Reason}.");
            statistic.Report(call.Syntax, $"'{source}'", miss);
        }
    }

    private static string WayOf(string verb, KernelModel kernel, bool isOfSubset) =>
        verb switch
        {
            _ when verb == "Ranks" || kernel.Sides.Count > 0 => "sorted once, then counted",
            "PairMean" => isOfSubset ? "an inlined loop over the subset's pairs" : "a table of the sums between blocks, where it fits",
            _ when isOfSubset => SubsetValues,
            "Where" => "a pass over stored answers",
            "MaxDrawdown" => "a table of summaries of stretches",
            _ => "a table of block sums",
        };

    private static string WhyKeyed(LoweredKernel[] kernels)
    {
        if (kernels.Any(kernel => kernel.Model.Polynomial is not null))
        {
            return $"because {Plural(kernels.Length, "is a polynomial", "are polynomials")} in earlier results";
        }

        string[] names = [.. kernels.SelectMany(kernel => kernel.Model.Captures).Select(capture => $"'{capture.Name}'").Distinct()];
        return names.Length == 0
            ? "as long as the statics that it reads hold the values that they had on the data"
            : $"one for each value of {string.Join(" and ", names)} that the run on the data meets";
    }
}
