namespace StatGen;

/// <summary>
/// The ends of <see cref="IntervalMethod.TestInversion"/>. A value's two-sided p-value is (1 + the replicates whose |t| reaches the
/// data's) / (B + 1), and each side has half of that.
/// </summary>
/// <param name="distribution">The output's replicates.</param>
/// <param name="unit">That of the pivots' distances.</param>
/// <param name="standardError">The data's, made as the pivots' are.</param>
/// <param name="pivots">Each replicate's t ratio.</param>
internal sealed class InvertedTest(ResamplingDistribution distribution, double unit, double standardError, Pivot[] pivots) : IDefaultEnds
{
    /// <summary>Weights that are all equal give back the data's own t ratio, which must count whichever way it is rounded.</summary>
    private const double Rounding = 1e-9;

    /// <summary>
    /// A test that rejects nothing this many standard errors away never will. Further out, rounding would break those ties.
    /// </summary>
    private const double Endless = 1e5;

    public double StandardError => standardError;

    public required double EffectiveSize { get; init; }

    public double Bound(double p, int shift)
    {
        double side = Math.Sign(p - 0.5);
        double alpha = 2 * Math.Min(p, 1 - p);
        alpha += shift * Math.Sqrt(alpha * (1 - alpha) / pivots.Length);
        double reach = Threshold.Last(t => t <= 0 || PValue(-side * t) >= alpha * (1 - Rounding));
        return reach < Endless ? distribution.Estimate + (side * Math.Max(0, reach) * standardError) : side * double.PositiveInfinity;
    }

    public void Warn(double p, double bound, Question asked)
    {
        if (double.IsInfinity(bound))
        {
            asked.Warnings.Add(
                WarningKind.TooFewReplicates,
                $"The test can reject no value of {distribution.Mention} at the level that was asked for, so its interval has no ends. "
                    + $"There are too few replicates, or too few clusters to give many different ones.",
                "Draw more replicates, or ask for a lower level."
            );
        }
    }

    public double Tail(double value, Alternative alternative)
    {
        double t = (distribution.Estimate - value) / standardError;
        double half = PValue(t) / 2;
        return (t > 0) == (alternative == Alternative.Greater) ? half : 1 - half;
    }

    /// <summary>For the null at which the data has this t ratio.</summary>
    private double PValue(double t)
    {
        t = Math.Clamp(t, -Endless, Endless);
        (double squared, double distance) = (t * t * (1 - Rounding), t * standardError / unit);
        int reached = 1;
        foreach (Pivot pivot in pivots)
        {
            reached += pivot.Reaches(squared, distance) ? 1 : 0;
        }

        return reached / (pivots.Length + 1.0);
    }
}
