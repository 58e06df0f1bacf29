namespace StatGen.Models;

/// <summary>
/// The shocks of future rows. One in m + 1 lies beyond all m residuals on each side, and a band round a whole path needs those. So the
/// most extreme residual of a side is drawn with an exponential excess, as large on average as those of the sqrt(m) outer residuals.
/// Each side is shrunk by what that adds to its sum, which keeps the mean at 0.
/// </summary>
internal sealed class FutureShocks
{
    private readonly double[] _sorted;
    private readonly double _excessBelow;
    private readonly double _excessAbove;

    /// <param name="pool">At least two residuals, with mean 0.</param>
    public FutureShocks(double[] pool)
    {
        double[] sorted = [.. pool.Order()];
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
        foreach (ref double shock in shocks)
        {
            int rank = stream.NextInt(_sorted.Length);
            shock = _sorted[rank];
            if (rank == 0 || rank == _sorted.Length - 1)
            {
                double exponential = -Math.Log(1 - stream.NextDouble());
                shock += exponential * (rank == 0 ? -_excessBelow : _excessAbove);
            }
        }
    }
}
