using StatGen;

namespace Manual;

internal static class Comparing
{
    public static void Run()
    {
        (double[] allBefore, double[] allAfter) = (SampleData.Column("launches.csv", 1), SampleData.Column("launches.csv", 2));
        double[] allLaunches = SampleData.Column("launches.csv", 0);
        double[] returns = SampleData.DaxReturns;
        (double[] early, double[] late) = (returns[..1_200], returns[1_300..]);

        ComparisonResult both = BuiltIn.StandardDeviation.Compare(late, early, new() { Seed = 1 });
        Interval difference = both.Difference.Interval(0.95);
        Interval ratio = both.Ratio.Interval(0.95);
        Console.WriteLine($"{both}\n{difference} {ratio}");

        double p = both.Ratio.PValue(1.05, Alternative.Greater);
        Console.WriteLine($"More than 5% higher: p = {p:0.000}");

        (double[] after, double[] afterLaunches) = (allAfter[..200], allLaunches[..200]);
        (double[] before, double[] beforeLaunches) = (allBefore[..300], allLaunches[..300]);
        BootstrapResult newer = BuiltIn.Median.Bootstrap(after, Scheme.Repeats(afterLaunches));
        BootstrapResult older = BuiltIn.Median.Bootstrap(before, Scheme.Repeats(beforeLaunches));
        ComparisonResult change = newer.Compare(older);
        Console.WriteLine(change);

        (double[] dax, double[] ftse) = (returns, SampleData.FtseReturns);
        ComparisonResult risks = BuiltIn.StandardDeviation.ComparePaired(dax, ftse, new() { Seed = 1 });
        Console.WriteLine($"{risks}\nTaken as independent: {BuiltIn.StandardDeviation.Compare(dax, ftse, new() { Seed = 1 }).Ratio}");
    }
}
