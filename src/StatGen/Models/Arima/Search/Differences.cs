namespace StatGen.Models;

/// <summary>Chooses how often to difference a series, which a likelihood cannot, since differencing changes the data.</summary>
internal static class Differences
{
    /// <summary>The 5% point of the KPSS statistic for a level (Kwiatkowski, Phillips, Schmidt and Shin, 1992).</summary>
    private const double KpssPoint = 0.463;

    /// <summary>The strength past which <c>nsdiffs</c> of R's forecast takes a seasonal difference.</summary>
    private const double StrongSeason = 0.64;

    /// <summary>A point of the season is smoothed over this many seasons, so that the pattern may change slowly.</summary>
    private const int SmoothedSeasons = 11;

    /// <summary>The trend takes up one season, and a pattern needs two more to repeat.</summary>
    public const int LeastSeasons = 3;

    /// <summary>Differences until the KPSS test no longer rejects a steady level (Hyndman and Khandakar, 2008).</summary>
    /// <param name="values">The series, with NaN at its gaps.</param>
    /// <param name="seasonal">The seasonal differences, which are taken first.</param>
    /// <param name="most">The most to take.</param>
    /// <param name="cancellation">Is checked within each test.</param>
    public static int Plain(double[] values, ArimaOrders seasonal, int most, CancellationToken cancellation)
    {
        double size = ModelledSeries.Observed(values).Max(Math.Abs);
        for (int d = 0; d < most; d++)
        {
            double[] differenced = ModelledSeries.Observed((seasonal with { D = d }).Difference(values.ToArray()).ToArray());
            if (
                differenced.Length < 3
                || Rounding.IsConstant(differenced, Math.ScaleB(size, d + 1))
                || !(Kpss(differenced, cancellation) > KpssPoint)
            )
            {
                return d;
            }
        }

        return most;
    }

    /// <summary>One for a strong pattern, unless some point of the season is never observed, as a weekend may be.</summary>
    public static int Seasonal(double[] values, int period, CancellationToken cancellation)
    {
        int phases = Enumerable.Range(0, values.Length).Where(t => !double.IsNaN(values[t])).DistinctBy(t => t % period).Count();
        bool canDifference = period > 1 && values.Length / LeastSeasons >= period && phases == period;
        return canDifference && SeasonalStrength(values, period, cancellation) > StrongSeason ? 1 : 0;
    }

    /// <summary>
    /// The mean square of the partial sums over n times the long-run variance, from 3 sqrt(n) / 13 lags in Bartlett's window.
    /// </summary>
    public static double Kpss(double[] values, CancellationToken cancellation = default)
    {
        double[] x = new double[values.Length];
        Magnitude.Standardize(values, Reductions.Mean(values), x);
        double[] products = new double[(int)(3 * Math.Sqrt(x.Length) / 13) + 1];
        SampleAutocovariance.LaggedProducts(x, products, cancellation);
        double longRun = products.Select((product, lag) => 2 * product * (1 - ((double)lag / products.Length))).Sum() - products[0];
        LagPolynomial.Recurse([1], x, 1);
        return Reductions.Dot(x, x) / (x.Length * longRun);
    }

    /// <summary>The share of the variation round the trend that the seasonal pattern explains (Wang, Smith and Hyndman, 2006).</summary>
    private static double SeasonalStrength(double[] values, int period, CancellationToken cancellation)
    {
        double[] detrended = Detrend(values, period, cancellation);
        double[] observed = ModelledSeries.Observed(detrended);
        if (observed.Length < 2 * period || Rounding.IsConstant(observed, period))
        {
            return 0;
        }

        double[] remainders = new double[detrended.Length];
        for (int t = 0; t < remainders.Length; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            remainders[t] = detrended[t] - Pattern(detrended, t, period);
        }

        return 1 - (Reductions.Variance(ModelledSeries.Observed(remainders)) / Reductions.Variance(observed));
    }

    /// <summary>The series, scaled to size 1, less its moving average over a season. Half a season is lost at each end.</summary>
    private static double[] Detrend(double[] values, int period, CancellationToken cancellation)
    {
        double unit = Magnitude.Unit(ModelledSeries.Observed(values).Max(Math.Abs));
        int half = period / 2;
        double[] detrended = new double[values.Length - (2 * half)];
        for (int t = 0; t < detrended.Length; t++)
        {
            cancellation.ThrowIfCancellationRequested();
            (double sum, double weights) = (0, 0);
            for (int i = 0; i <= 2 * half; i++)
            {
                double weight = period % 2 == 0 && i % period == 0 ? 0.5 : 1;
                (sum, weights) = double.IsNaN(values[t + i]) ? (sum, weights) : (sum + (weight * (values[t + i] / unit)), weights + weight);
            }

            detrended[t] = (values[t + half] / unit) - (sum / weights);
        }

        return detrended;
    }

    /// <summary>The mean of the same point in the nearest seasons, with tricube weights.</summary>
    private static double Pattern(double[] detrended, int t, int period)
    {
        (int season, int phase) = Math.DivRem(t, period);
        int seasons = ((detrended.Length - 1 - phase) / period) + 1;
        int first = Math.Clamp(season - (SmoothedSeasons / 2), 0, Math.Max(0, seasons - SmoothedSeasons));
        double reach = Math.Max(season - first, first + SmoothedSeasons - 1 - season);
        (double sum, double weights) = (0, 0);
        for (int other = first; other < Math.Min(seasons, first + SmoothedSeasons); other++)
        {
            double value = detrended[phase + (other * period)];
            double weight = Math.Pow(1 - Math.Pow(Math.Abs(other - season) / reach, 3), 3);
            (sum, weights) = double.IsNaN(value) ? (sum, weights) : (sum + (weight * value), weights + weight);
        }

        return sum / weights;
    }
}
