using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>
/// Percentiles treat the spread of k blocks as known. Reading them at Phi(sqrt(k / (k - 1)) t), with t the quantile of
/// Student's distribution on k - 1 degrees of freedom, allows for its error (Hesterberg, 2015).
/// </summary>
/// <remarks>
/// A few blocks can only be recombined so far, so their replicates run out before that place is reached. Past the outer
/// 0.5%, the tail is therefore taken to be at least as long as a normal one through that point and the median.
/// </remarks>
/// <param name="blocks">k; NaN for no widening.</param>
/// <param name="understatement">The factor by which the blocks understate the variance. Its root stretches t further.</param>
internal readonly struct Widening(double blocks, double understatement)
{
    private const double Edge = 0.005;
    private const double EdgeZ = 2.5758293035489004;

    public double Freedom => Math.Max(1, blocks - 1);

    public double Stretch => Math.Sqrt(understatement * (Freedom + 1) / Freedom);

    /// <summary>
    /// The widened percentile for a probability p. The caller reads the replicates' quantiles, so that it can warn of them.
    /// </summary>
    public double Percentile(ReplicateSet set, double p, Func<double, double> quantile)
    {
        if (double.IsNaN(blocks))
        {
            return quantile(p);
        }

        double z = Stretch * Student.Quantile(Freedom, p),
            at = Normal.CDF(0, 1, z);
        if (Math.Abs(z) <= EdgeZ)
        {
            return quantile(at);
        }

        double median = set.Quantile(0.5),
            edge = quantile(z < 0 ? Edge : 1 - Edge),
            read = set.Quantile(at);
        double extended = IsBoundary(set, edge, z < 0) ? edge : median + ((edge - median) * Math.Abs(z) / EdgeZ);
        return z < 0 ? Math.Min(read, extended) : Math.Max(read, extended);
    }

    /// <summary>The probability at which the widened percentile of one tail reaches a value. It is never below 1 / (B + 1).</summary>
    public double PValue(ReplicateSet set, double value, Alternative tail, double tolerance)
    {
        double share = set.PValue(value, tail, tolerance);
        if (double.IsNaN(blocks) || share is not (> 0 and < 1))
        {
            return share;
        }

        bool isLower = tail == Alternative.Less;
        double z = Normal.InvCDF(0, 1, share),
            median = set.Quantile(0.5),
            edge = set.Quantile(isLower ? Edge : 1 - Edge);
        if (isLower ? value < edge - tolerance : value > edge + tolerance)
        {
            double extended = IsBoundary(set, edge, isLower)
                ? double.NegativeInfinity
                : -EdgeZ * Math.Abs((value - median) / (edge - median));
            z = Math.Round(share * (set.Count + 1)) > 1 ? Math.Max(z, extended) : extended;
        }

        return Math.Max(Student.Cdf(Freedom, z / Stretch), 1.0 / (set.Count + 1));
    }

    /// <summary>Replicates that pile up on their extreme show the end of the statistic's range, which must not be passed.</summary>
    private static bool IsBoundary(ReplicateSet set, double edge, bool isLower) =>
        edge == set.Quantile(isLower ? 0 : 1) && set.Rank(edge, 0).Tied > 1;
}
