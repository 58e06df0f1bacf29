global using Fit = (double Level, double Spread);
using static System.Math;
using Pair = (double Low, double High);
using Sample = StatGen.Empirical;
using Marked = StatGen.StatisticAttribute;

namespace Lab.Tools
{
    public static class Extensions
    {
        public static double Squared(this double value) => value * value;

        public static double Last(this Window x) => x[^1];

        public static double Mean(this Empirical f) => f.Mean(x => x[0]);
    }
}

namespace Lab
{
    using Tools;

    public static partial class Check
    {
        public static object[] All => [RangeStatistic, BothStatistic, ExtendedStatistic, LookAlikeStatistic];

        [Marked] // table, table
        public static Pair Range(Sample f) => (f.Quantile(x => Abs(x[0]), 0.1), f.Quantile(p: 0.9, kernel: x => Abs(x[0]) * PI));

        [Statistic] // table, table
        public static Fit Both(Sample f) => (f.Mean(x => x[0]), f.Variance(x => x[0]));

        [Statistic(Dimension = 3)] // table
        public static double Extended(Sample f) => f.Mean(x => x.Last().Squared());

        [Statistic] // table
        public static double LookAlike(Sample f) => f.Mean();
    }
}
