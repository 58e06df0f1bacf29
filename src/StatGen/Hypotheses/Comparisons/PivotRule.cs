using MathNet.Numerics.Distributions;

namespace StatGen.Hypotheses;

/// <summary>
/// What a replicate's total is divided by. Its own standard error allows for skewness and for noise in the data's. But it
/// collapses in a replicate that misses the few rows that hold a column's variance, and as every model is held against the largest
/// pivot, one such column would hide any winner. It also takes the skewness of a few lucky trades for real. So the sparser a
/// column is, the more the data's variance stands in for the replicate's, and no replicate's may fall far below it.
/// </summary>
internal sealed class PivotRule
{
    /// <summary>The floor lies where normal data would reach it in this share of replicates.</summary>
    private const double Chance = 0.005;

    /// <summary>
    /// Skewness moves a replicate's variance further than chance does, and a higher floor would lose the allowance for it.
    /// </summary>
    private const double HighestFloor = 0.4;

    /// <summary>With less, a lone rule that seldom trades is named too often; with more, several such are hardly ever named.</summary>
    private const double MostDataWeight = 0.8;

    /// <summary>The least share of the data's variance that a replicate is given.</summary>
    private readonly double _floor;

    /// <summary>Turns the variance of the data's mean into that of a replicate's weighted total.</summary>
    private readonly double _toTotal;

    public PivotRule(RunLayout layout)
    {
        double runs = Math.Max(2, layout.Size / layout.MeanLength);
        double byChance = ChiSquared.InvCDF(runs - 1, Chance) / runs;
        _floor = Math.Min(byChance, HighestFloor);

        double squaredWeights = layout.Weights is { } weights ? Reductions.Dot(weights, weights) : layout.Size;
        _toTotal = layout.Size * squaredWeights;
    }

    /// <param name="centred">The differences in loss, less their mean.</param>
    /// <param name="varianceOfMean">What the plan's blocks make of them, with no correction.</param>
    public PivotScale Scale(ReadOnlySpan<double> centred, double varianceOfMean)
    {
        // Squaring spares a column that is only skewed, which needs the replicate's own variance.
        double sparseness = Sparseness.Of(centred);
        return new(varianceOfMean * _toTotal, MostDataWeight * sparseness * sparseness);
    }

    /// <summary>The square of a pivot's divisor, given the replicate's own estimate of it.</summary>
    public double Variance(PivotScale scale, double own)
    {
        double blended = own + (scale.DataWeight * (scale.Variance - own));
        return Math.Max(blended, _floor * scale.Variance);
    }
}
