using StatGen;
using StatGen.Studies;

namespace Manual;

internal static class Studies
{
    public static void Run()
    {
        RandomProcess process = RandomProcess.Ar([0.6]);
        Scenario[] scenarios =
        [
            new("clean", process.Mean, process, length: 200),
            new("outliers", process.Mean, process, length: 200, new Outliers { Share = 0.05, Size = 7 }),
        ];
        StudyEstimator[] estimators = [new("median", x => BuiltIn.Median.Evaluate(x)), new("mean", (x, seed) =>
            {
                BootstrapResult mean = BuiltIn.Mean.Bootstrap(
                    x,
                    new()
                    {
                        Seed = seed,
                        Replicates = 999,
                        MaxDegreeOfParallelism = 1,
                    }
                );
                return new(mean.Estimate, mean.Interval(0.95));
            })];

        StudyResult result = new Study(scenarios, estimators).Run(new() { SeriesCount = 500, Seed = 1 });
        Console.WriteLine(result["clean", "mean"].Coverage);
        result.WriteCsv(Console.Out);
    }
}
