using System.Diagnostics;

namespace StatGen;

/// <summary>One stratum's share of a statistic's influence, from which its block length, its error and its warnings are found.</summary>
internal sealed class StratumStatistic(BoundStatistic whole, Range windows, Once<IReadOnlyList<double[]>> dependenceSeries)
    : BoundStatistic(whole.Windows.Slice(windows), whole.Names)
{
    private double[][]? _influence;

    public override double[] Estimate => whole.Estimate;

    public override Smoothness Smoothness => whole.Smoothness;

    public override bool HasQuantile => whole.HasQuantile;

    public override double[][] Influence => _influence ??= [.. whole.Influence.Select(series => series[windows])];

    public override bool OffersInfluence => whole.OffersInfluence;

    public override int GroupSize => whole.GroupSize;

    public override double[]? AnyInfluenceOn(int output) => whole.AnyInfluenceOn(output)?[windows];

    public override IReadOnlyList<double[]> DependenceSeries() => [.. dependenceSeries.Value.Select(series => series[windows])];

    public override Evaluator CreateDirectEvaluator(Resample resample) =>
        throw new UnreachableException("A statistic is evaluated on all strata together.");
}
