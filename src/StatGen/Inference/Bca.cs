using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>The two corrections of the BCa interval (Efron, 1987).</summary>
internal static class Bca
{
    /// <summary>z0: the normal quantile of the share of replicates below the centre. Ties count a half.</summary>
    public static double MedianBias(ResamplingResult result)
    {
        (int below, int tied) = result.Set.Rank(result.Centre, result.Rounding);
        double count = result.Set.Count, rank = below + (tied / 2.0);
        if (count > 0 && (rank == 0 || rank == count))
        {
            result.Warn($"Every replicate lies on one side of the estimate, so the bias correction of BCa is a guess.");
            rank = Math.Clamp(rank, 0.5, count - 0.5);
        }

        return Normal.InvCDF(0, 1, rank / count);
    }

    /// <summary>a: minus the skewness of the jackknife's replicates, over 6 sqrt(k), where the data holds k deleted blocks.</summary>
    public static double Acceleration(ReplicateSet jackknife, double blocks)
    {
        // Replicates that differ by rounding alone have no skewness worth the name.
        bool varies = Math.Sqrt(jackknife.SumOfSquares / jackknife.Count) > 1e-15 * Math.Abs(jackknife.Mean);
        return varies ? -jackknife.StandardisedMoment(3) / (6 * Math.Sqrt(blocks)) : 0;
    }
}
