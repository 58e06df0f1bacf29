namespace StatGen;

public static partial class BuiltIn
{
    /// <summary>
    /// The trimmed autocorrelation of the N - lag pairs (x[t], x[t + lag]). Its bounds, mean and variance are those of
    /// x[t], so it differs from that of the whole series by O(lag / N).
    /// </summary>
    /// <param name="lag">The distance in rows, from 0.</param>
    /// <param name="share">The share to leave out at each end, from 0 to below 0.5.</param>
    public static Statistic TrimmedAutocorrelation(int lag, double share = 0.05) =>
        CorrelationAtLag(Lagged.TrimmedAutocorrelationStatistic(TrimmedAutocovariance.CheckShare(share)), lag);

    /// <summary>Ma and Genton's (2000) autocorrelation of the pairs (u, v) = (x[t], x[t + lag]), from Qn(u + v) and Qn(u - v).</summary>
    /// <param name="lag">The distance in rows, from 0.</param>
    public static Statistic MaGentonAutocorrelation(int lag) => AtLag(Lagged.MaGentonAutocorrelationStatistic, lag);

    /// <summary>
    /// The MM slope of x[t + lag] on x[t]. It is fitted once, and resamples of the pairs get it by the fast and robust
    /// bootstrap; only a model scheme refits it, and allocates. The mean of its replicates under independent draws is
    /// the fast and robust autocorrelation, which differs from it by O(1 / N).
    /// </summary>
    /// <param name="lag">The distance in rows, from 0.</param>
    /// <param name="guard">Whether a pair gets no weight where x[t] lies over 3 MADs from the median.</param>
    public static Statistic FastRobustAutocorrelation(int lag, bool guard = true) =>
        CorrelationAtLag(
            new(new(nameof(FastRobustAutocorrelation), new LaggedSlopeForm(guard), 1, 1, 1, 1) { HasFixedOutputs = true }),
            lag
        );

    /// <summary>
    /// The correlation of x[t] and x[t + lag] once the values between them are regressed out of both. R's <c>pacf</c>
    /// differs by O(lag / N). A replicate takes O(N lag^2) time.
    /// </summary>
    /// <param name="lag">The distance in rows, from 1 to 1,000.</param>
    public static Statistic PartialAutocorrelation(int lag) =>
        AtLag(Lagged.PartialAutocorrelationStatistic(Guard.InRange(lag, 1, 1000)), lag);

    private static partial class Lagged
    {
        [Statistic]
        internal static double TrimmedAutocorrelation(Empirical f, double share)
        {
            using Scratch<double> ends = Ends(f);
            return TrimmedAutocovariance.Correlation(ends.Span[..f.Count], ends.Span[f.Count..], share);
        }

        [Statistic]
        internal static double MaGentonAutocorrelation(Empirical f)
        {
            using Scratch<double> ends = Ends(f);
            return MaGentonAutocovariance.Correlation(ends.Span[..f.Count], ends.Span[f.Count..]);
        }

        [Statistic]
        internal static double PartialAutocorrelation(Empirical f, int lag)
        {
            // Every covariance of the window is needed. A few, taken for a Toeplitz matrix, would not cancel at the ends of blocks.
            int size = lag + 1;
            using var matrix = new Scratch<double>(size * size);
            for (int row = 0; row < size; row++)
            {
                for (int column = 0; column <= row; column++)
                {
                    int a = MiddleFirst(row, lag),
                        b = MiddleFirst(column, lag);
                    matrix.Span[(row * size) + column] = f.Covariance(x => x[a], x => x[b]);
                }
            }

            return CorrelationOfLastTwo(matrix.Span, size);
        }

        /// <summary>The order 1, 2, ... lag - 1, 0, lag.</summary>
        private static int MiddleFirst(int place, int lag) => place == lag ? lag : (place + 1) % lag;

        /// <summary>The last row of the Cholesky factor splits what the middle leaves unexplained into a shared and an own part.</summary>
        private static double CorrelationOfLastTwo(Span<double> covariances, int size)
        {
            int dependent = Cholesky.Factor(covariances, size);
            double shared = covariances[^2],
                own = dependent < 0 ? covariances[^1] : 0;
            return dependent < 0 || dependent == size - 1 ? shared / double.Hypot(shared, own) : double.NaN;
        }

        /// <summary>The first row of every window, and then the last row of every window.</summary>
        private static Scratch<double> Ends(Empirical f)
        {
            var ends = new Scratch<double>(2 * f.Count);
            int place = 0;
            foreach (Window x in f)
            {
                (ends.Span[place], ends.Span[f.Count + place]) = (x[0], x[^1]);
                place++;
            }

            return ends;
        }
    }
}
