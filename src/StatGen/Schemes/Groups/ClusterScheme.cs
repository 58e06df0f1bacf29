namespace StatGen;

internal sealed class ClusterScheme(RowGroups labels) : GroupScheme(labels)
{
    /// <summary>With fewer clusters an interval is wide, and covers only if their sums are near normal.</summary>
    private const int LeastClusters = 10;

    /// <summary>The same for <see cref="ClusterPlan.BlockCount"/>.</summary>
    private const double LeastEqualClusters = 6;

    internal override RowGroups Groups => Labels;

    internal override Call Call => new(nameof(Clusters), new CallArgument("ids", new GroupLabels(Labels)));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        const string Advice = "Collect more clusters, or read the interval as rough.";
        int[] edges = EdgesIn(context);
        int count = edges.Length - 1;
        if (count < 2)
        {
            throw Guard.Error("ids", $"All the windows lie in one cluster, so every resample would be the same. It takes at least two.");
        }

        var plan = new ClusterPlan(this, context, edges) { IgnoresDependence = true };
        if (count < LeastClusters)
        {
            context.Warn(
                WarningKind.TooFewBlocks,
                $"There are only {count} clusters, too few to show how they can vary. "
                    + $"The standard error is unreliable and tends to be too small.",
                Advice
            );
        }
        else if (plan.BlockCount < LeastEqualClusters)
        {
            context.Warn(
                WarningKind.TooFewBlocks,
                $"A few of the {count} clusters hold most of the rows, so they count as only {plan.BlockCount:0.#} clusters of "
                    + $"equal size. The standard error is unreliable and tends to be too small.",
                Advice
            );
        }

        return plan;
    }
}
