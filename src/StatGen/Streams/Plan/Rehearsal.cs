using StatGen.CompilerServices;

namespace StatGen;

/// <summary>Runs a statistic on made-up rows, and enters each call that it makes in its plan.</summary>
internal sealed class Rehearsal(PartPlan plan, Scope scope, WindowSet rows, int count) : StoredVerbs
{
    /// <summary>A plan with more would take over 100 MB.</summary>
    private const int MostTerms = 1 << 14;

    /// <summary>A stream that has been summed lies between these, or has no count that an int holds.</summary>
    private const int ShortCount = 20_000;
    private const int LongCount = int.MaxValue;

    public override int Count => scope.Parent is null ? count : throw new NeedOfWindows(NeedOfWindows.SubsetCount);

    public override WindowSet Shape => rows;

    /// <summary>Throws a <see cref="NeedOfWindows"/> where sums cannot answer the statistic.</summary>
    public static PartPlan PlanFor(StatisticDefinition statistic)
    {
        WindowSet[] series = [.. MadeUpRows.Ordinary(statistic)];
        var plan = new PartPlan(statistic.Form.Lowered(), series[0]);
        Exception?[] refusals = Array.ConvertAll(series, rows => Run(plan, rows, ShortCount, statistic.Outputs));
        if (!refusals.Contains(null))
        {
            throw new NeedOfWindows(
                $"it must first be run on made-up rows, to see what to sum, and it threw on all: {refusals[0]!.Message}"
            );
        }

        int kernels = plan.Kernels.Count;
        Array.ForEach(series, rows => Run(plan, rows, LongCount, statistic.Outputs));
        if (plan.Kernels.Count > kernels)
        {
            throw new NeedOfWindows("its kernels change with the Count of the windows, which is not known until all the rows are");
        }

        // A listed call that no run has reached is in a branch that the real rows may take.
        plan.Scopes[0].Calls.UnionWith([.. plan.Listed.Except(plan.Scopes.SelectMany(scope => scope.Calls))]);
        plan.CheckCaptures(new());
        return
            plan.Scopes.SelectMany(scope => scope.Calls.SelectMany(call => call.Terms).Distinct(SequenceComparer<int>.Instance)).Count()
            > MostTerms
            ? throw new NeedOfWindows(Invariant.Text($"it takes more than {MostTerms} different sums"))
            : plan;
    }

    public override double FromTable(int position, double p)
    {
        TableVerb call = plan.Listed[position];
        return Answer(call, p, plan.Kernels[call.First], plan.Kernels[call.Second]);
    }

    public override double ByKey<TFirst, TSecond>(Verb verb, double p, TFirst first, TSecond second)
    {
        var key = new KernelKey();
        key.OfCall(verb, first, second);
        return Answer(plan.Keep(key, verb, first, second), p, new KeptKernel<TFirst>(first), new KeptKernel<TSecond>(second));
    }

    public override double Share<T>(T condition) => ByKey(Verb.Mean, 0, condition, condition);

    /// <summary>The subset keeps every made-up window, so that its verbs have values.</summary>
    public override StoredVerbs Where<T>(T condition)
    {
        int kernel = plan.Keep(condition);
        if (!scope.Subsets.TryGetValue(kernel, out Scope? subset))
        {
            plan.Scopes.Add(scope.Subsets[kernel] = subset = new(plan.Scopes.Count, scope, kernel));
        }

        return new Rehearsal(plan, subset, rows, count);
    }

    /// <summary>Returns what the statistic threw, if it refused these rows.</summary>
    private static Exception? Run(PartPlan plan, WindowSet rows, int count, int outputs)
    {
        try
        {
            plan.Code!.Evaluate(new(new Rehearsal(plan, plan.Scopes[0], rows, count)), new double[outputs]);
            return null;
        }
        catch (Exception exception) when (exception is not NeedOfWindows && Cancellation.IsRefusal(exception))
        {
            return exception;
        }
    }

    private double Answer(TableVerb call, double p, KeptKernel first, KeptKernel second)
    {
        scope.Calls.Add(call);
        return call.IsMoment
            ? Moments.Of(call.Verb, ValuesOf(first), ValuesOf(second), weights: null).Value
            : Selection.Quantile(ValuesOf(first), Guard.Probability(p));
    }

    /// <summary>A kernel that does not suit these rows gets ordinary values, so that the statistic goes on to its later calls.</summary>
    private double[] ValuesOf(KeptKernel kernel)
    {
        double[] values = new double[rows.Count];
        bool suits = kernel.TryFill(rows, values) && Reductions.IndexOfNonFinite(values) < 0 && values.ContainsAnyExcept(values[0]);
        return suits ? values : [.. values.Select((_, place) => MadeUpRows.Fraction(place))];
    }
}
