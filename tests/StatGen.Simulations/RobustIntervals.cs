using StatGen.Robust;
using StatGen.Studies;

namespace StatGen.Simulations;

/// <summary>Coverage of the default interval of the fast and robust bootstrap.</summary>
internal static class RobustIntervals
{
    [Simulation("robust-intervals", "Coverage of 95% intervals from the fast and robust bootstrap")]
    public static void Run(int? series)
    {
        IEnumerable<Scenario> Scenarios(Func<double, double> truth) =>
            from n in (int[])[120, 500]
            from phi in (double[])[0, 0.6]
            from share in (double[])[0, 0.1]
            select new Scenario(
                $"n {n}, phi {phi}, outliers {share}",
                truth(phi),
                RandomProcess.Ar([phi]),
                n,
                new() { Share = share, RandomSigns = true }
            );
        StudyEstimator[] estimators =
        [
            // The series is the errors of a regression on an independent AR(1), and the slope is 0.
            new("slope", (errors, seed) =>
                Of(MMRegression.Fit(RandomProcess.Ar([0.6]).Simulate(errors.Length, seed), errors).FastRobustBootstrap(Options(seed))[1])
            ),
            new("lag 1", (x, seed) => Of(BuiltIn.FastRobustAutocorrelation(1).Bootstrap(x, Options(seed)))),
        ];
        var options = new StudyOptions { SeriesCount = series ?? 1000, Seed = 1 };
        StudyResult slopes = new Study(Scenarios(_ => 0), estimators[..1]).Run(options),
            lags = new Study(Scenarios(phi => phi), estimators[1..]).Run(options);
        Console.WriteLine("| scenario | slope | lag 1 |\n| --- | ---: | ---: |");
        foreach ((StudyCell slope, StudyCell lag) in slopes.Cells.Zip(lags.Cells))
        {
            Console.WriteLine($"| {slope.Scenario} | {100 * slope.Coverage.Value:0.0} | {100 * lag.Coverage.Value:0.0} |");
        }

        Console.WriteLine(string.Join('\n', slopes.Warnings.Concat(lags.Warnings)));
    }

    private static ResamplingOptions Options(long seed) =>
        new()
        {
            Seed = seed,
            Replicates = 499,
            MaxDegreeOfParallelism = 1,
        };

    private static StudyEstimate Of(BootstrapResult result) => new(result.Estimate, result.Interval());
}
