using System.Diagnostics;

namespace StatGen;

/// <summary>The rows of a series with no statistic on them. A plan sees them as it sees a statistic of which nothing is known.</summary>
internal sealed class BareRows(Series series, RowGroups? groups) : BoundStatistic(RowsOf(series, groups), ["the resamples"])
{
    public override double[] Estimate { get; } = [double.NaN];

    public override Smoothness Smoothness => Smoothness.Weighable;

    public override double[]? AnyInfluenceOn(int output) => null;

    public override Evaluator CreateDirectEvaluator(Resample resample) => throw new UnreachableException("There is nothing to evaluate.");

    private static WindowSet RowsOf(Series series, RowGroups? groups)
    {
        var rows = new WindowSet(series, 1, 1);
        rows = groups?.Arrange(rows) ?? rows;
        return series.HasGaps ? GapFilter.Complete(rows) : rows;
    }
}
