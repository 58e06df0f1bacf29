namespace StatGen;

internal sealed class WildClusterScheme(ClusterScheme clusters, WildWeights weights) : SimulatedScheme
{
    internal override RowGroups Groups => clusters.Groups;

    internal override ReplicateSource Source => ReplicateSource.Multipliers;

    public override string ToString() =>
        CallText.Of("WildClusters", ("ids", Invariant.Text($"{Groups.Count} groups"), null), ("weights", weights, WildWeights.Webb));

    public override bool Equals(object? obj) => base.Equals(obj) && obj is WildClusterScheme other && Groups.IsSameAs(other.Groups);

    public override int GetHashCode() => HashCode.Combine(clusters, weights);

    internal override BootstrapPlan Plan(SchemeContext context)
    {
        MultiplierPlan.RequireRegression(this, context, nameof(Clusters));
        return new MultiplierPlan(this, context, clusters.Plan(context), Groups.Count, () => Write);
    }

    private void Write(ref RandomStream stream, Span<double> drawn) => WildDraws.Fill(weights, ref stream, drawn);
}
