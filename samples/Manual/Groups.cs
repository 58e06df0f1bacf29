using StatGen;

namespace Manual;

internal static partial class Groups
{
    // Column 1 is 1 for the rows of the first sample, and 0 for those of the second.
    [Statistic(Columns = 2)]
    public static double MeanDifference(Empirical f) => f.Covariance(x => x[0, 0], x => x[0, 1]) / f.Variance(x => x[0, 1]);

    public static void Run()
    {
        double[] returns = SampleData.DaxReturns;
        string[] quarters = [.. returns.Select((_, day) => $"quarter {day / 65}")];
        double[] isEarly = [.. returns.Select((_, day) => day < 1000 ? 1.0 : 0)];

        BootstrapResult byQuarter = BuiltIn.Mean.Bootstrap(returns, Scheme.Clusters(quarters));
        Console.WriteLine(byQuarter);

        var twoSamples = Series.FromColumns(returns, isEarly);
        BootstrapResult change = MeanDifferenceStatistic.Bootstrap(twoSamples, Scheme.Strata(isEarly, within: Scheme.Stationary()));
        Console.WriteLine(change);
    }
}
