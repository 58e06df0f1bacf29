namespace A
{
    public static partial class S
    {
        [Statistic] // table
        public static double Mean(Empirical f) => f.Mean(x => x[0]);

        [Statistic] // table
        public static double mean(Empirical f) => -f.Mean(x => x[0]);

        [Statistic] // table
        public static double Power(Empirical f, int k) => f.Mean(x => Math.Pow(x[0], k));

        [Statistic] // table
        public static double Power(Empirical f, double k, double shift) => f.Mean(x => Math.Pow(Math.Abs(x[0] + shift), k));

        [Statistic] // span
        public static double First(ReadOnlySpan<double> x) => x[0];

        public static double First(Span<double> x) => throw new InvalidOperationException("The wrong overload was called.");
    }
}

namespace B
{
    public static partial class S
    {
        public const double MeanStatisticCode = 4;

        [Statistic] // table
        public static double Mean(Empirical f) => MeanStatisticCode * f.Mean(x => x[0]);

        [Statistic] // table
        public static double @double(Empirical @this, double @in) => @this.Mean(@out => @out[0] * @in);

        [Statistic] // table, loop
        public static double Crowded(Empirical g, double f, double x, double result, double table, double replicates, double values0, double i)
        {
            double Lowered = g.Mean(w => w[0] * f + x * result + table * replicates + values0 * i);
            double p = Lowered, Kernel1 = 2 * Lowered, QuantileLoop1 = 0.3;
            return g.Quantile(w => w[0] * p + Kernel1 + table + f + x + i + values0, QuantileLoop1);
        }

        [Statistic] // equation
        public static void Shifted(Window x, ReadOnlySpan<double> t, Span<double> e, double start, double theta, double psi) => e[0] = x[0] + start + theta + psi - t[0];

        [Statistic] // written
        public static double Hiding(Empirical f) => ToString(f.Mean(x => x[0]));

        private static double ToString(double value) => value + 1;
    }
}

namespace C
{
    public class KernelTable;

    public class Lowering;

    public class Span<T>;

    public class MethodImpl : Attribute;

    public static partial class S
    {
        private const double Verb = 2;

        [Statistic] // table, keyed
        public static double Taken(Empirical f)
        {
            double Lowering = f.Mean(x => x[0] * Verb), Window = 1;
            return f.Mean(x => x[0] * Lowering + Window);
        }

        [Statistic] // table
        public static double InAString(Empirical f) => $"{f.Mean(x => x[0]):F2}".Length;

        [Statistic] // table
        public static double Guarded(Empirical f) => f.Mean(x => x.Length > 2 ? x[2] : x[0]);

        [Statistic] // table
        public static double Quoted(Empirical f) => "global::StatGen.Empirical".Length * f.Mean(x => x[0]);
    }
}

public static class Check
{
    public static object[] All =>
    [
        A.S.MeanStatistic, A.S.meanStatistic, A.S.PowerStatistic(2), A.S.PowerStatistic(1.5, 1), A.S.FirstStatistic,
        B.S.MeanStatistic, B.S.doubleStatistic(@in: 2), B.S.CrowdedStatistic(1, 2, 3, 4, 5, 6, 7), B.S.ShiftedStatistic([0], 1, 2, 3), B.S.HidingStatistic,
        C.S.TakenStatistic, C.S.InAStringStatistic, C.S.GuardedStatistic, C.S.QuotedStatistic,
    ];
}
