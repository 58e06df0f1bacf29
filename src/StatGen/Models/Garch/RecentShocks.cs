namespace StatGen.Models;

/// <summary>
/// The shocks that a GARCH forecast draws. The model pulls the variance back to one level, fitted to the whole series. Where that level
/// drifts, the standardised residuals stay too large for months. So their size is followed by exponential smoothing, if that predicts
/// it better than a constant does. Sizes are absolute values, on which one crash has far less hold than on squares. Shocks are never
/// made smaller than the model's, since a risk that is stated too low costs more than one that is stated too high.
/// </summary>
/// <param name="Pool">The residuals over their smoothed size, with mean 0 and variance 1.</param>
/// <param name="Scale">The standard deviation of the next shock: 1 as the model expects, or more.</param>
internal sealed record RecentShocks(double[] Pool, double Scale)
{
    /// <summary>In deviance: what AIC charges for one more parameter.</summary>
    private const double LeastGain = 2;

    /// <summary>
    /// A row at which the expected size was under this share of today's belongs to a calmer age. The shock that ended such an age would be
    /// huge in proportion, and would decide the scale alone. Without those rows, none grows more than fourfold.
    /// </summary>
    private const double LeastShareOfToday = 0.25;

    /// <summary>With fewer rows left, the rise is too recent for a level of its own, and the model's recursion still holds it.</summary>
    private const int LeastRows = 30;

    /// <summary>In rows. Each residual moves the smoothed size by one over this. Anything quicker is the model's own job.</summary>
    private static readonly int[] Memories = [50, 100, 200, 400];

    /// <param name="residuals">In time order, with mean 0 and variance 1.</param>
    public static RecentShocks Of(double[] residuals)
    {
        double usual = Reductions.SumOfMagnitudes(residuals, 0) / residuals.Length;
        double[] sizes = Memories.Select(memory => Smooth(residuals, usual, memory)).MaxBy(sizes => Gain(residuals, usual, sizes))!;
        RecentShocks asFitted = new(residuals, Scale: 1);
        if (!(Gain(residuals, usual, sizes) > LeastGain))
        {
            return asFitted;
        }

        double least = LeastShareOfToday * sizes[^1];
        double[] levelled = [.. residuals.Index().Where(row => sizes[row.Index] >= least).Select(row => row.Item / sizes[row.Index])];
        if (levelled.Length < LeastRows || Rounding.IsConstant(levelled))
        {
            return asFitted;
        }

        double[] pool = ResidualPool.Of(levelled, coefficients: 0);
        double scale = sizes[^1] * ResidualPool.ToUnitVariance(pool);
        return scale > 1 || pool.Length < residuals.Length ? new(pool, Math.Max(1, scale)) : asFitted;
    }

    /// <summary>The size that is expected of each residual from those before it, and then of the next.</summary>
    private static double[] Smooth(double[] residuals, double first, int memory)
    {
        double[] sizes = new double[residuals.Length + 1];
        sizes[0] = first;
        for (int t = 0; t < residuals.Length; t++)
        {
            sizes[t + 1] = sizes[t] + ((Math.Abs(residuals[t]) - sizes[t]) / memory);
        }

        return sizes;
    }

    /// <summary>
    /// Twice the gain in Laplace's log likelihood over the usual size. It is divided by the relative variance of the absolute residuals,
    /// which is 1 for that distribution, so that chance gives about the same gain under any tails.
    /// </summary>
    private static double Gain(double[] residuals, double usual, double[] sizes)
    {
        var ratios = new LogProduct();
        double misfit = 0;
        for (int t = 0; t < residuals.Length; t++)
        {
            ratios.Multiply(sizes[t] / usual);
            misfit += Math.Abs(residuals[t]) / sizes[t];
        }

        double relativeVariance = (1 / (usual * usual)) - 1;
        return 2 * (residuals.Length - misfit - ratios.Value) / relativeVariance;
    }
}
