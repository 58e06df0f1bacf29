namespace StatGen.Tests;

/// <summary>Statistics of conditions, ranks, pairs and paths.</summary>
internal static partial class VerbStats
{
    [Statistic(Columns = 2)]
    public static double RateGap(Empirical f) =>
        f.Where(x => x[0, 1] == 1).Share(x => x[0, 0] > 0) - f.Where(x => x[0, 1] == 0).Share(x => x[0, 0] > 0);

    [Statistic]
    public static double Shares(Empirical f) => f.Share(x => x[0] > 0.25) - (2 * f.Share(x => x[^1] < 0));

    [Statistic]
    public static double UpperMean(Empirical f) => f.Where(x => x[0] > 0).Mean(x => x[^1]);

    [Statistic]
    public static double LMoment(Empirical f)
    {
        Kernel rank = f.Ranks(x => x[0]);
        return f.Mean(x => x[^1] * ((2 * rank(x)) - 1));
    }

    [Statistic]
    public static double TopShare(Empirical f)
    {
        Kernel rank = f.Ranks(x => x[0]);
        return f.Mean(x => rank(x) > 0.7 ? x[0] : 0);
    }

    [Statistic]
    public static double MeanDistance(Empirical f) => f.PairMean((x, y) => Math.Abs(x[0] - y[0]));

    [Statistic]
    public static double Lopsided(Empirical f) => f.PairMean((x, y) => Math.Abs(x[0] - (0.5 * y[^1])));

    [Statistic]
    public static double Signs(Empirical f) => f.PairMean((x, y) => Math.Sign(x[0] - y[0]) * Math.Sign((x[^1] * x[^1]) - (y[^1] * y[^1])));

    [Statistic]
    public static double Fall(Empirical f) => f.MaxDrawdown(x => x[^1]);

    [Statistic]
    public static double SubsetSize(Empirical f) => f.Where(x => x[0] > 0).Count;

    [Statistic(Columns = 2)]
    public static (double Mean, double Quantile, double Spearman) WhenUp(Empirical f)
    {
        Empirical up = f.Where(x => x[0, 1] > 0);
        return (up.Mean(x => x[0]), up.Quantile(x => x[0], 0.3), up.Correlation(up.Ranks(x => x[0]), up.Ranks(x => x[0, 1])));
    }

    [Statistic]
    public static (double Percent, double Constant) Rare(Empirical f) =>
        (100 * f.Where(x => x[0] > 0).Share(x => x[0] > 50), f.Mean(x => 1));
}
