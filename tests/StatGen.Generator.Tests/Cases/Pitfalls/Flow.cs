public static partial class Check
{
    public static object[] All =>
    [
        InLoopStatistic, InBranchesStatistic, UntakenBranchStatistic(5), HandedOnStatistic, MixedStatistic, ReassignedStatistic(1), WrittenByKernelStatistic,
        ChangedArrayStatistic([1.0]), UnknownSyntaxStatistic, CallerStatistic, SwappedStatistic,
    ];

    [Statistic(Dimension = 4, Outputs = 3)] // keyed, table
    public static void InLoop(Empirical f, Span<double> result)
    {
        for (int lag = 1; lag <= 3; lag++)
        {
            result[lag - 1] += f.Covariance(x => x[0], x => x[lag]) / f.Variance(x => x[0]);
        }
    }

    [Statistic] // table, table, table
    public static double InBranches(Empirical f)
    {
        if (f.Mean(x => x[0]) > 3)
        {
            return f.Variance(x => x[0] * x[0]);
        }

        return f.Quantile(x => x[0], 0.2);
    }

    // The adapter throws on x[5], which the method never reads.
    [Statistic] // table, table
    public static double UntakenBranch(Empirical f, int lag) => lag == 0 ? f.Mean(x => x[lag]) : f.Variance(x => x[0]);

    [Statistic] // table
    public static double HandedOn(Empirical f) => Spread(f, 2);

    [Statistic] // table, table
    public static double Mixed(Empirical f)
    {
        double mean = f.Mean(x => x[0]), above = 0;
        foreach (Window x in f)
        {
            above += x[0] > mean ? 1 : 0;
        }

        return above + Spread(f, 1);
    }

    [Statistic] // keyed, keyed
    public static double Reassigned(Empirical f, double shift)
    {
        shift += f.Mean(x => x[0] - shift);
        shift *= 2;
        return f.Mean(x => x[0] * shift);
    }

    [Statistic] // written
    public static double WrittenByKernel(Empirical f)
    {
        double total = 0;
        return f.Mean(x => total += x[0]) + total;
    }

    [Statistic] // table, keyed
    public static double ChangedArray(Empirical f, double[] scratch)
    {
        scratch[0] = f.Mean(x => x[0]);
        return f.Mean(x => x[0] * scratch[0]);
    }

    [Statistic] // written
    public static double UnknownSyntax(Empirical f)
    {
        try
        {
            return f.Mean(x => x[0]);
        }
        catch (OverflowException)
        {
            return double.NaN;
        }
    }

    [Statistic] // written
    public static double Caller(Empirical f) => NameLength() * f.Mean(x => x[0]);

    [Statistic] // table, keyed
    public static double Swapped(Empirical f)
    {
        double a = 1, b = f.Mean(x => x[0]);
        (a, b) = (b, a);
        return f.Mean(x => x[0] * a + b);
    }

    private static double Spread(Empirical g, double power) => Math.Pow(g.Variance(x => x[0]), power);

    private static int NameLength([System.Runtime.CompilerServices.CallerMemberName] string name = "") => name.Length;
}
