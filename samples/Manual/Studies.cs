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
        StudyEstimator median = new("median", x => BuiltIn.Median.Evaluate(x));
        var options = new ResamplingOptions { Replicates = 999, MaxDegreeOfParallelism = 1 };
        StudyEstimator mean = new("mean", (x, seed) =>
        {
            BootstrapResult bootstrap = BuiltIn.Mean.Bootstrap(x, options with { Seed = seed });
            return new(bootstrap.Estimate, bootstrap.Interval(0.95));
        });

        StudyResult result = new Study(scenarios, [median, mean]).Run(new() { SeriesCount = 500, Seed = 1 });
        Console.WriteLine(result["clean", "mean"].Coverage);
        result.WriteCsv(Console.Out);
    }
}
