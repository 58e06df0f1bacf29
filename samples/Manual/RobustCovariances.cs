using StatGen;
using StatGen.Hypotheses;
using StatGen.Robust;

namespace Manual;

internal static class RobustCovariances
{
    public static void Run()
    {
        double[][] columns =
        [
            .. Enumerable.Range(0, 4).Select(column => SampleData.Returns(SampleData.Column("four-indices.csv", column))),
        ];
        (double[] dax, double[] smi, double[] cac, double[] ftse) = (columns[0], columns[1], columns[2], columns[3]);
        Series firstYears = Series.FromColumns(Array.ConvertAll(columns, column => column[..900]));
        Series laterYears = Series.FromColumns(Array.ConvertAll(columns, column => column[900..]));

        RobustCovariance fit = RobustCovariance.Fit(Series.FromColumns(dax, smi, cac, ftse));
        Console.WriteLine($"{fit.Correlation[0, 3]}, with {fit.Outliers.Count} outlying days");
        Console.WriteLine(fit.FastRobustBootstrap()["Correlation(0, 3)"].Interval(0.95));

        PrincipalComponentsResult parts = fit.PrincipalComponents();
        Console.WriteLine(parts.Shares[0].Interval(0.95)); // how much of the variance the indices share
        Console.WriteLine(parts.Loadings[0][3].Interval(0.95)); // the weight of the FTSE in that component

        LocationTestResult allZero = BootstrapTest.Location(fit, [0, 0, 0, 0]);
        LocationTestResult same = BootstrapTest.SameLocation(RobustCovariance.Fit(firstYears), RobustCovariance.Fit(laterYears));
        Console.WriteLine($"p = {allZero.PValue} and {same.PValue}");

        Console.WriteLine($"{fit}\n{same}");
    }
}
