namespace StatGen;

/// <param name="runs">The runs as strata, each with the scheme that resamples it.</param>
internal sealed class RepeatsScheme(StrataScheme runs) : GroupScheme(runs.Labels)
{
    internal override RowGroups Groups => runs.Groups;

    internal override bool FitsInStratum => false;

    internal override Call Call => runs.Call with { Name = nameof(Repeats) };

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        int[] edges = EdgesIn(context);
        if (edges.Length <= 2)
        {
            throw Guard.Error("ids", $"All the windows lie in one run, and Repeats compares runs. Give at least two, or no scheme.");
        }

        if (context.Size != context.Count)
        {
            throw Guard.Error("options", $"ResampleSize is {context.Size}, but a resample of Repeats has as many runs as the data.");
        }

        // The differences between runs show whatever their own blocks miss, so a short run is no cause for doubt.
        (StrataScheme resolved, StrataPlan within, List<Warning>[] warnings) = runs.PlanEach(context, edges, "Run");
        context.Warnings.AddRange(Stratum.Summarize(within.Strata, warnings).Where(warning => warning.Kind == WarningKind.UnusedData));
        var between = new ClusterPlan(new ClusterScheme(Labels), context, edges) { IgnoresDependence = true };
        return new RepeatsPlan(new RepeatsScheme(resolved), context, new(between, within));
    }
}
