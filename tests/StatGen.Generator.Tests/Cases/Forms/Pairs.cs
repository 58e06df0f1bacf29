public static partial class Stats
{
    [Statistic(Dimension = 2)]
    public static (double Distance, double Signs, double Close, double Unlike) Pairs(Empirical f, double radius) =>
        (
            f.PairMean((x, y) => Math.Abs(y[0] - x[0])),
            f.PairMean((x, y) => Math.Sign(x[0] - y[0]) * Math.Sign(x[1] - y[1])),
            f.PairMean((x, y) => Math.Abs(x[0] - y[0]) < radius ? 1 : 0),
            f.PairMean((x, y) => Math.Sign(x[0] - y[0]) * Math.Sign(y[1] - x[1]))
        );
}

public static class Check
{
    public static object[] All => [Stats.PairsStatistic(0.5)];
}
