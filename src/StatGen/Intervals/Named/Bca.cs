using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>The two corrections of the BCa interval (Efron, 1987).</summary>
internal static class Bca
{
    /// <summary>z0: the normal quantile of the share of replicates below the centre. Ties count a half.</summary>
    public static double MedianBias(ResamplingDistribution distribution, Question? asked)
    {
        (int below, int tied) = distribution.Set.Rank(distribution.Centre, distribution.Rounding);
        double count = distribution.Set.Count,
            rank = below + (tied / 2.0);
        if (count > 0 && (rank == 0 || rank == count))
        {
            asked?.Warnings.Add(
                WarningKind.LargeBias,
                $"Every replicate lies on one side of the estimate, so the bias correction of BCa is a guess."
            );
            rank = Math.Clamp(rank, 0.5, count - 0.5);
        }

        return Normal.InvCDF(0, 1, rank / count);
    }

    /// <summary>
    /// Where to read the replicates for a bound of probability p. The variance is B times that of the Monte Carlo
    /// error in that place, which comes from z0 as well as from the quantile.
    /// </summary>
    public static (double At, double Variance) Adjust(double p, double z0, double acceleration)
    {
        double z = z0 + Normal.InvCDF(0, 1, p),
            stretch = 1 - (acceleration * z);
        if (stretch <= 0)
        {
            // Past its pole the formula turns back, though the end can only move further out.
            return (z > 0 ? 1 : 0, 0);
        }

        double adjusted = z0 + (z / stretch),
            at = Normal.CDF(0, 1, adjusted),
            below = Normal.CDF(0, 1, z0);
        double slope = Normal.PDF(0, 1, adjusted) / Normal.PDF(0, 1, z0) * (1 + (1 / (stretch * stretch)));
        return (at, (at * (1 - at)) + (slope * slope * below * (1 - below)) - (2 * slope * (Math.Min(at, below) - (at * below))));
    }

    /// <summary>a: minus the skewness of the jackknife's replicates, over 6 sqrt(k), where the data holds k deleted blocks.</summary>
    public static double Acceleration(ReplicateSet jackknife, double blocks) => -jackknife.StandardisedMoment(3) / (6 * Math.Sqrt(blocks));
}
