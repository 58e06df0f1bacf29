namespace StatGen;

// The statistics of conditions, ranks and pairs.
public static partial class BuiltIn
{
    /// <summary>The median distance from the median, times 1.4826 so that it estimates a normal deviation: R's <c>mad</c>.</summary>
    public static Statistic Mad => field ??= Own(Methods.MadStatistic);

    /// <summary>
    /// Gini's coefficient: the mean distance over all n² pairs, divided by twice the mean. It has no factor n / (n - 1). It lies from 0
    /// to 1 unless some values are negative, as debts are, and is NaN unless the mean is positive.
    /// </summary>
    public static Statistic Gini => field ??= Own(Methods.GiniStatistic);

    /// <summary>Spearman's correlation of two columns, with mid-ranks for ties; NaN where either is constant.</summary>
    public static Statistic Spearman => field ??= Own(Methods.SpearmanStatistic);

    /// <summary>Kendall's tau-b of two columns, which allows for ties as R's <c>cor</c> does; NaN where either is constant.</summary>
    public static Statistic Kendall => field ??= Own(Methods.KendallStatistic);

    /// <summary>
    /// The area under the ROC curve of two columns, a score and then a label of 0 or 1. It is the chance that a row with label 1 scores
    /// above a row with label 0, where a tie counts as a half. It is NaN unless both labels occur, and any other label is refused.
    /// </summary>
    public static Statistic Auc => field ??= Own(Methods.AucStatistic);

    /// <summary>The share of the values that lie above a limit. One that equals it does not count.</summary>
    /// <param name="limit">The limit.</param>
    public static Statistic ShareAbove(double limit) => Named(Methods.ShareAboveStatistic(Guard.Finite(limit)), "ShareAbove", limit);

    /// <summary>The mean without the lowest and the highest values, as R's <c>mean(x, trim = share)</c>.</summary>
    /// <param name="share">The share to leave out at each end, from 0 to below 0.5. It is rounded down to whole values.</param>
    public static Statistic TrimmedMean(double share) =>
        share is >= 0 and < 0.5
            ? Named(Methods.TrimmedMeanStatistic(share), "TrimmedMean", share)
            : throw Guard.Error(nameof(share), $"share must be from 0 to below 0.5, since it is left out at each end, but is {share}.");

    private static partial class Methods
    {
        [Statistic]
        internal static double ShareAbove(Empirical f, double limit) => f.Share(x => x[0] > limit);

        [Statistic]
        internal static double TrimmedMean(Empirical f, double share)
        {
            double dropped = Math.Floor(f.Count * share);
            if (dropped == 0)
            {
                return f.Mean(x => x[0]);
            }

            // The outer values are pulled in before they are summed. A difference of two tail means would lose its digits to an outlier.
            double lowest = f.Quantile(x => x[0], dropped / (f.Count - 1));
            double highest = f.Quantile(x => x[0], 1 - (dropped / (f.Count - 1)));
            double pulledIn = f.Mean(x =>
                x[0] < lowest ? lowest
                : x[0] > highest ? highest
                : x[0]
            );
            return pulledIn + (dropped * (pulledIn - lowest + (pulledIn - highest)) / (f.Count - (2 * dropped)));
        }

        [Statistic]
        internal static double Mad(Empirical f)
        {
            double median = f.Median(x => x[0]);
            return 1.4826 * f.Median(x => Math.Abs(x[0] - median));
        }

        [Statistic]
        internal static double Gini(Empirical f)
        {
            double mean = f.Mean(x => x[0]);
            double distance = f.PairMean((x, y) => Math.Abs(x[0] - y[0]));
            return mean > 0 ? distance / (2 * mean) : double.NaN;
        }

        [Statistic(Columns = 2)]
        internal static double Spearman(Empirical f) => f.Correlation(f.Ranks(x => x[0, 0]), f.Ranks(x => x[0, 1]));

        [Statistic(Columns = 2)]
        internal static double Kendall(Empirical f) => Agreement(f, 0, 1) / Math.Sqrt(Agreement(f, 0, 0) * Agreement(f, 1, 1));

        [Statistic(Columns = 2)]
        internal static double Auc(Empirical f)
        {
            Kernel amongNegatives = f.Where(x => !IsPositive(x[0, 1])).Ranks(x => x[0, 0]);
            return f.Where(x => IsPositive(x[0, 1])).Mean(amongNegatives);
        }

        private static double Agreement(Empirical f, int a, int b) =>
            f.PairMean((x, y) => Math.Sign(x[0, a] - y[0, a]) * Math.Sign(x[0, b] - y[0, b]));

        private static bool IsPositive(double label) =>
            label is 0 or 1
                ? label == 1
                : throw Guard.Error(
                    "series",
                    $"Auc takes a score and then a label of 0 or 1, but the second column holds {label}. "
                        + $"Check the order of the columns, and how the labels are coded. A model's scheme also writes other values."
                );
    }
}
