using StatGen.Hypotheses;
using StatGen.Robust;
using static StatGen.Simulations.ColumnProcess;

namespace StatGen.Simulations;

internal static class LocationSizes
{
    [Simulation("locations", "How often the joint tests of one robust location and of two reject at 5%")]
    public static void Run(int? series)
    {
        ColumnProcess[] processes =
        [
            new("clean"),
            new("10% at (6, -6, 0)") { Outlier = Apart(6) },
            new("t with 3 degrees") { Freedom = 3 },
            new("independent rows") { Phi = 0 },
            new("100 rows", Rows: 100),
            new("8 columns", Columns: 8),
            new("8 columns, AR 0.9", Columns: 8) { Phi = 0.9 },
        ];
        Console.WriteLine("| data | one, true | one, off by 0.3 | two, true | two, off by 0.3 | warned | one, true and unwarned |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (ColumnProcess process in processes)
        {
            bool[][] found = new bool[series ?? 1000][];
            Parallel.For(0, found.Length, number => found[number] = Verdicts(process, number));
            IEnumerable<string> shares = found[0].Select((_, test) => $"{100.0 * found.Count(each => each[test]) / found.Length:0.0}");
            Console.WriteLine($"| {process.Name} | {string.Join(" | ", shares)} |");
        }
    }

    /// <summary>The second series is half as long again, and its columns are uncorrelated.</summary>
    private static bool[] Verdicts(ColumnProcess process, int number)
    {
        var search = new RobustCovarianceOptions { Subsets = 100 };
        RobustCovariance[] fits = [.. ((double[])[0, 0.3]).Select(shift => RobustCovariance.Fit(process.Simulate(number, shift), search))];
        RobustCovariance other = RobustCovariance.Fit(
            (process with { Rows = 3 * process.Rows / 2, Neighbours = 0 }).Simulate(~number),
            search
        );
        LocationTestResult[] tests =
        [
            .. fits.Select(fit => BootstrapTest.Location(fit, new double[process.Columns], options: Options(number))),
            .. fits.Select(fit => BootstrapTest.SameLocation(fit, other, options: Options(number))),
        ];
        bool isWarned = tests[0].Cautions.Any(warning => warning.Kind == WarningKind.TooFewRows);
        return [.. tests.Select(test => test.PValue <= 0.05), isWarned, tests[0].PValue <= 0.05 && !isWarned];
    }
}
