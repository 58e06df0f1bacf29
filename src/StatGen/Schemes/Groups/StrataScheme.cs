namespace StatGen;

/// <param name="labels">The strata.</param>
/// <param name="within">The scheme of each stratum.</param>
/// <param name="chosen">By a stratum's number, that scheme with nothing left out; null before there is a plan.</param>
internal sealed class StrataScheme(RowGroups labels, Scheme within, Scheme?[]? chosen = null) : GroupScheme(labels)
{
    internal override RowGroups Groups { get; } = within.Groups is { } clusters ? labels.DividedBy(clusters) : labels;

    internal override bool FitsInStratum => false;

    internal override Call Call
    {
        get
        {
            var calls = new StratumCalls(
                [.. Enumerable.Range(0, Labels.Count).Select(group => SchemeOf(group).Call)],
                [.. (chosen ?? [within]).OfType<Scheme>().Select(scheme => scheme.Call)]
            );
            return new(nameof(Strata), new("ids", new GroupLabels(Labels)), new(nameof(within), calls) { IsNamed = true });
        }
    }

    /// <summary>The scheme of a stratum, by its number.</summary>
    public Scheme SchemeOf(int group) => chosen?[group] ?? within;

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        (_, StrataPlan plan, List<Warning>[] warnings) = PlanEach(context, EdgesIn(context), "Stratum");
        context.Warnings.AddRange(Stratum.Summarize(plan.Strata, warnings));
        int unvaried = plan.Strata.Count(stratum => !stratum.Varies);
        if (unvaried > 0)
        {
            context.Warn(
                WarningKind.TooFewBlocks,
                $"{unvaried} of the {plan.Strata.Count} strata hold only one window or one block, "
                    + $"so they are the same in every resample and the standard error leaves them out.",
                "Join small strata."
            );
        }

        return plan;
    }

    /// <summary>Plans each stratum, and returns its warnings apart. Messages call a stratum by the noun.</summary>
    public (StrataScheme Resolved, StrataPlan Plan, List<Warning>[] Warnings) PlanEach(SchemeContext context, int[] edges, string noun)
    {
        var each = new Scheme?[Labels.Count];
        var strata = new Stratum[edges.Length - 1];
        var warnings = new List<Warning>[strata.Length];
        for (int i = 0; i < strata.Length; i++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            int group = Labels.GroupOf(context.Windows, edges[i]);
            (strata[i], warnings[i]) = PlanOne(context, group, edges[i]..edges[i + 1], $"{noun} {Labels.Label(group)}");
            each[group] = strata[i].Plan.Resolved;
        }

        var resolved = new StrataScheme(Labels, within, each);
        return (resolved, new(resolved, context, strata), warnings);
    }

    /// <summary>A stratum's share of a size that was asked for. The shares are rounded so that they add up.</summary>
    private static int? SizeOf(SchemeContext context, Range windows)
    {
        int size = Reached(windows.End.Value) - Reached(windows.Start.Value);
        if (size == 0)
        {
            throw Guard.Error("options", $"ResampleSize is {context.Size}, which leaves this stratum no window.");
        }

        return context.IsSizeGiven ? size : null;

        int Reached(long edge) => (int)(((2 * edge * context.Size) + context.Count) / (2L * context.Count));
    }

    private (Stratum, List<Warning>) PlanOne(SchemeContext context, int group, Range windows, string name)
    {
        try
        {
            SchemeContext own = context.Stratum(windows, SizeOf(context, windows));
            return (new(name, windows, (double)own.Count / context.Count, SchemeOf(group).Plan(own)), own.Warnings);
        }
        catch (ArgumentException error)
        {
            throw new ArgumentException($"{name}: {error.Message}", error);
        }
    }
}
