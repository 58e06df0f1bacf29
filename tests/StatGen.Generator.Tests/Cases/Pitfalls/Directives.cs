#define FROM_FILE
#nullable disable
public static partial class Check
{
    public static object[] All => [BranchesStatistic, LabelledStatistic(null), AnnotatedStatistic(null), WrapsStatistic];

    #region Statistics
    [Statistic(Dimension = 2)] // table, table
    public static double Branches(Empirical f)
    {
#if FROM_FILE && FROM_PROJECT
        double level = f.Mean(x =>
    #if NEVER
            x[0] * 100
    #else
            x[1] // The newer value.
    #endif
        );
#else
        double level = 0;
#endif
        #endregion
#pragma warning disable CS0219
        int unused = 0;
        return level / f.Variance(x => x[0]);
#if FROM_FILE
    }
#endif

    [Statistic] // table
    public static double Labelled(Empirical f, string label) => (label?.Length ?? 1) * f.Mean(x => x[0]);

#nullable enable
    [Statistic] // table
    public static double Annotated(Empirical f, double[]? weights)
    {
        string? note = null;
        return (weights?[0] ?? note?.Length ?? 1) * f.Mean(x => x[0]);
    }

    // The project is compiled as checked, so this throws if the kernel leaves its block.
    [Statistic] // table, table
    public static double Wraps(Empirical f)
    {
        unchecked
        {
            return f.Mean(x => (int)(x[0] * 1000) * int.MaxValue) / 1e9 + checked(f.Mean(x => (int)x[0] + 1));
        }
    }
}
