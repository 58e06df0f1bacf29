namespace StatGen.Models;

/// <summary>
/// The shocks of future rows. One in m + 1 lies beyond all m residuals on each side, and a band round a whole path needs those. So the
/// most extreme residual of a side is drawn with an exponential excess, as large on average as those of the sqrt(m) outer residuals.
/// Each side is shrunk by what that adds to its sum, which keeps the mean at 0.
/// </summary>
/// <remarks>
/// A model with no constant may leave residuals whose own mean is far from 0, as on a curve or after one large jump. Centring would
/// hide that error. So each path then adds one normal constant to all its shocks, which is as large as the mean that was taken off.
/// </remarks>
internal sealed class FutureShocks
{
    /// <summary>A mean within this share of the residuals' interquartile range moves an interval too little to matter.</summary>
    private const double HarmlessMean = 0.25;

    private readonly double[] _sorted;
    private readonly double _deviationOfConstant;
    private readonly double _excessBelow;
    private readonly double _excessAbove;

    /// <param name="pool">At least two residuals, with mean 0.</param>
    /// <param name="mean">What was taken off the residuals to centre them.</param>
    public FutureShocks(double[] pool, double mean)
    {
        double[] sorted = [.. pool.Order()];
        double harmless = HarmlessMean * (sorted[^(1 + (sorted.Length / 4))] - sorted[sorted.Length / 4]);
        _deviationOfConstant = Math.Abs(mean) > harmless ? Math.Abs(mean) : 0;

        int outer = (int)Math.Sqrt(sorted.Length);
        double below = sorted[outer] - sorted[..outer].Average();
        double above = sorted[^outer..].Average() - sorted[^(outer + 1)];

        double sumOfASide = Reductions.SumOfMagnitudes(sorted, 0) / 2;
        (double shrinkBelow, double shrinkAbove) = (Shrink(below), Shrink(above));
        _sorted = Array.ConvertAll(sorted, residual => residual * (residual < 0 ? shrinkBelow : shrinkAbove));
        (_excessBelow, _excessAbove) = (below * shrinkBelow, above * shrinkAbove);

        double Shrink(double excess) => excess > 0 ? sumOfASide / (sumOfASide + excess) : 1;
    }

    public void Draw(ref RandomStream stream, Span<double> shocks)
    {
        double constant = _deviationOfConstant > 0 ? _deviationOfConstant * stream.NextNormal() : 0;
        foreach (ref double shock in shocks)
        {
            int rank = stream.NextInt(_sorted.Length);
            shock = constant + _sorted[rank];
            if (rank == 0 || rank == _sorted.Length - 1)
            {
                double exponential = -Math.Log(1 - stream.NextDouble());
                shock += exponential * (rank == 0 ? -_excessBelow : _excessAbove);
            }
        }
    }
}
