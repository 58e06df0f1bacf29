public static partial class Check
{
    private static readonly Kernel Stored = x => x[0];

    public static object[] All =>
    [
        PrecedenceStatistic, BlockBodyStatistic, GroupsStatistic(2), LocalsStatistic(0.5), PortfolioStatistic(0.3, 0.7), StoredKernelStatistic,
        AlikeStatistic, ShadowedStatistic, NestedStatistic, OutsideLibraryStatistic, ColumnsStatistic,
    ];

    [Statistic(Dimension = 2)] // table
    public static double Precedence(Empirical f) => 1 / f.Mean(x => Square(x[0] - x[1]) + 1) * 2;

    [Statistic(Dimension = 4)] // table
    public static double BlockBody(Empirical f) => f.Mean(static (Window x) =>
    {
        double largest = double.NegativeInfinity;
        foreach (double value in x.Column(0))
        {
            if (value > largest)
            {
                largest = value;
            }
        }

        return largest switch { > 4 => 4, _ => largest };
    });

    [Statistic(Dimension = 2)] // table, table, loop
    public static double Groups(Empirical f, int power)
    {
        double level = f.Mean(Newest);
        return f.Covariance(Raised, Check.Newest) + f.Mean(Distance);

        double Raised(Window x) => Math.Pow(x[0], power);
        double Distance(Window x) => Math.Abs(Raised(x) - level);
    }

    [Statistic] // keyed
    public static double Locals(Empirical f, double rate)
    {
        const int Days = 5, Twice = 2 * Days;
        var daily = rate / Twice;
        double growth = 1 + daily;
        return f.Variance(x => x[0] * growth - Days);
    }

    [Statistic(Columns = 2)] // table
    public static double Portfolio(Empirical f, params double[] weights) => f.Variance(x => weights[0] * x[0, 0] + weights[^1] * x[0, ^1]);

    [Statistic] // table, table
    public static double StoredKernel(Empirical f) => f.Mean(Stored) * f.Mean(x => x[0]);

    // The two kernels read alike once their parameters are renamed, but are not the same.
    [Statistic] // table, table
    public static double Alike(Empirical f) => f.Mean(x => x[0] * Factors.x) - f.Mean(y => y[0] * Factors.y);

    [Statistic] // written
    public static double Shadowed(Empirical f)
    {
        static double Weighted(Window w) => w[0] * Weight;
        {
            double Weight = 10;
            return f.Mean(x => Weighted(x) + Weight);
        }
    }

    [Statistic] // table, loop, table
    public static double Nested(Empirical f)
    {
        double level = f.Median(x => x[0]);
        return f.Quantile(x => x[0] - level, f.Mean(x => x[0] > 3 ? 1 : 0));
    }

    [Statistic] // table
    public static double OutsideLibrary(Empirical f) => f.Mean(x => MathNet.Numerics.SpecialFunctions.Erf(x[0] - 3));

    [Statistic(Dimension = 2, Columns = 3, Stride = 3)] // table, table
    public static double Columns(Empirical f) => f.Correlation(x => x[^1, 2], x => x.Column(1)[0]) + f.Correlation(x => x[0], x => x[1, 1]);

    private const double Weight = 3;

    private static double Square(double v) => v * v;

    private static double Newest(Window x) => x[^1];

    private static class Factors
    {
        public const double x = 2, y = 3;
    }
}
