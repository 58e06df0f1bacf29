using MathNet.Numerics.Distributions;

namespace StatGen;

/// <summary>
/// Percentiles treat the spread of k blocks as known. Reading them at Phi(sqrt(k / (k - 1)) t), with t the quantile of
/// Student's distribution on k - 1 degrees of freedom, allows for its error (Hesterberg, 2015).
/// </summary>
/// <param name="blocks">k; NaN for no widening.</param>
/// <param name="understatement">The factor by which the blocks understate the variance. Its root stretches t further.</param>
internal readonly struct Widening(double blocks, double understatement)
{
    private double Freedom => Math.Max(1, blocks - 1);

    private double Stretch => Math.Sqrt(understatement * (Freedom + 1) / Freedom);

    public double Apply(double p) => double.IsNaN(blocks) ? p : Normal.CDF(0, 1, Stretch * StudentT.InvCDF(0, 1, Freedom, p));

    public double Undo(double p) => double.IsNaN(blocks) || p is not (> 0 and < 1) ? p : StudentT.CDF(0, 1, Freedom, Normal.InvCDF(0, 1, p) / Stretch);
}
