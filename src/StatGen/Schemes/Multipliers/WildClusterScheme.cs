namespace StatGen;

internal sealed class WildClusterScheme(ClusterScheme clusters, WildWeights weights) : SimulatedScheme
{
    internal override RowGroups Groups => clusters.Groups;

    internal override ReplicateSource Source => ReplicateSource.Multipliers;

    internal override Call Call =>
        new(nameof(WildClusters), new("ids", new GroupLabels(Groups)), new(nameof(weights), weights, WildWeights.Webb));

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        MultiplierPlan.RequireRegression(this, context, nameof(Clusters));
        return new MultiplierPlan(this, context, clusters.Plan(context), Groups.Count, () => Write);
    }

    private void Write(ref RandomStream stream, Span<double> drawn) => WildDraws.Fill(weights, ref stream, drawn);
}
