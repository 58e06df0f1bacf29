using System.Collections.Generic;

namespace Far.Tools
{
    using System.Linq;
    using static System.Math;
    using Number = double;

    public enum Side { Left = -1, Right = 1 }

    public static class Moments
    {
        private const double Floor = -1.5e-3;
        private static readonly double Unit = Sqrt(2);
        private static readonly double[] Taps = [0.5, 0.25];

        public static double Scale => 2;

        private static double Shift { get; } = 0.25;

        public static double Sd(this Empirical f, Kernel kernel)
        {
            ArgumentNullException.ThrowIfNull(kernel);
            return Sqrt(f.Variance(kernel));
        }

        public static Number Central(this Empirical f, Kernel kernel, int power = 3)
        {
            Number mean = f.Mean(kernel);
            return f.Mean(x => Pow(kernel(x) - mean, power));
        }

        public static double Guarded(Empirical f, Side side = Side.Left) =>
            Scale * Unit * f.Mean(x => Max(Cube(x[0]), Floor) * (int)side + Shift) + Inner(f) + nameof(Guarded).Length ;

        public static double Filtered(Empirical f) => f.Variance(x => Moments.Taps[0] * x[0] + Taps[1] * x.Newest().Twice());

        public static double Total(Empirical f, params double[] scales) => $"{Floor:F1}".Length * scales.Sum() * f.Mean(x => scales[0] * x[0]);

        public static double Power(Empirical f, int power) => power == 0 ? 0 : f.Mean(x => Pow(x[0], power)) + Power(f, power - 1);

        public static void Both(Empirical f, out double mean, ref double spread) => (mean, spread) = (f.Mean(x => x[0]), spread * f.Variance(x => x[0]));

        public static double Generic<T>(Empirical f, T _) => f.Mean(x => x[0]);

        public static double Secretive(Empirical f) => new Secret().Value * f.Mean(x => x[0]);

        public static double Newest(this Window x) => x[^1];

        private static double Inner(Empirical f) => f.Variance(x => Cube(x[0], by: 2));

        private static double Cube(double value, double by = 1) => value * value * value / by;

        private static double Twice(this double value) => 2 * value;

        private sealed class Secret
        {
            public double Value => 2;
        }
    }

    public static class Blocks
    {
        extension(Empirical f)
        {
            public double Lagged(int lag) => f.Covariance(x => x[0], x => x[lag]);
        }
    }

    public sealed class Model(double level)
    {
        public double Loss(Empirical f) => f.Mean(x => x[0] - level);
    }
}

namespace Near
{
    using Far.Tools;

    public static partial class Check
    {
        // These have the names of what the helpers use.
        private const double Floor = 100, Unit = 100;

        public static object[] All =>
        [
            SkewStatistic, PrivatesStatistic(7), FilteredStatistic, SlowTotalStatistic, RecursiveStatistic, ByReferenceStatistic, InBlockStatistic,
            RatioStatistic(0.1), ScaledStatistic(2), TwoArraysStatistic([1], [2]), InLocalFunctionStatistic, SlowUnseenStatistic(new(1)),
        ];

        [Statistic] // table, keyed, table
        public static double Skew(Empirical f) => f.Central(x => x[0]) / Math.Pow(Moments.Sd(f, kernel: x => x[0]), 3);

        [Statistic] // keyed, table
        public static double Privates(Empirical f, double Scale) => Scale * Moments.Guarded(f) + Floor + Unit;

        [Statistic(Dimension = 2)] // keyed
        public static double Filtered(Empirical f) => Moments.Filtered(f);

        [Statistic] // keyed
        public static double SlowTotal(Empirical f) => Moments.Total(f, 1, 2) + Moments.Total(f, 3);

        [Statistic] // keyed
        public static double Recursive(Empirical f) => Moments.Power(f, 3);

        [Statistic] // table, table, keyed
        public static double ByReference(Empirical f)
        {
            double spread = 2;
            Moments.Both(f, out double mean, ref spread);
            return f.Mean(x => (x[0] - mean) * (x[0] - mean) * spread);
        }

        [Statistic(Dimension = 3)] // keyed
        public static double InBlock(Empirical f) => f.Lagged(2) / f.Lagged(lag: 0);

        [Statistic] // table, table
        public static double Ratio(Empirical f, double riskFree) => f.Mean(x => x[0] - riskFree) / f.Sd(x => x[0]);

        [Statistic] // table, table
        public static double Scaled(Empirical f, double rate) => Math.Sqrt(252) * Ratio(f, rate);

        // Neither array is in a key, so each needs a copy of the helper and a kernel of its own.
        [Statistic(Dimension = 2)] // keyed, keyed
        public static double TwoArrays(Empirical f, List<double> first, List<double> second) => Weighted(f, first, 1) - Weighted(f, second, 1) / 3;

        [Statistic(Dimension = 3)] // keyed
        public static double InLocalFunction(Empirical f)
        {
            return At(f, 1) + At(f, 2);

            static double At(Empirical g, int lag) => g.Correlation(x => x[0], x => x[lag]);
        }

        [Statistic] // written, written, written
        public static double SlowUnseen(Empirical f, Model model) => model.Loss(f) + Moments.Generic(f, 1) + Moments.Secretive(f);

        private static double Weighted(Empirical f, List<double> weights, int row) => f.Mean(x => weights[0] * x[row]);
    }
}
