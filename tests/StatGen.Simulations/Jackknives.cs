using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using StatGen.Studies;

namespace StatGen.Simulations;

/// <summary>How much of the true variance each jackknife finds, and how often its interval covers.</summary>
internal static class Jackknives
{
    private const int Rows = 240;
    private const int Block = 24;

    /// <summary>The true variance is that of the estimate over this many further series.</summary>
    private const int SeriesForTheTruth = 50_000;

    private static readonly Deletion[] Deletions =
    [
        Deletion.One(),
        Deletion.Subsets(),
        Deletion.MovingBlock(),
        Deletion.MovingBlock(Block),
        Deletion.TaperedBlock(),
        Deletion.TaperedBlock(Block),
        Deletion.MissingValueBlock(),
        Deletion.MissingValueBlock(Block),
    ];

    private static readonly Process[] Processes =
    [
        Process.Of("AR 0", RandomProcess.Ar([0.0])),
        Process.Of("AR 0.5", RandomProcess.Ar([0.5])),
        Process.Of("AR 0.9", RandomProcess.Ar([0.9])),
        new("AR 0.5, t(3) shocks", 0.5, seed => HeavyTailed(0.5, seed)),
        Process.Of("GARCH", RandomProcess.Garch(0.05, 0.1, 0.85)),
    ];

    [Simulation("jackknives", "The share of the true variance that each jackknife finds, and the coverage of its 95% interval")]
    public static void Run(int? series)
    {
        PrintTable("mean", BuiltIn.Mean, _ => 0, series ?? 2000);
        PrintTable("lag 1", BuiltIn.Autocorrelation(1), process => process.Lag1, series ?? 2000);
    }

    private static void PrintTable(string title, Statistic statistic, Func<Process, double> truth, int series)
    {
        double[] trueVariances = Array.ConvertAll(Processes, process => TrueVariance(statistic, process));
        Console.WriteLine($"| {title} | {string.Join(" | ", Processes.Select(process => process.Name))} |");
        Console.WriteLine($"| --- |{string.Concat(Processes.Select(_ => " --- |"))}");
        foreach (Deletion deletion in Deletions)
        {
            IEnumerable<string> cells = Processes.Zip(trueVariances, (process, variance) =>
                Cell(Results(statistic, deletion, process, series), truth(process), variance)
            );
            Console.WriteLine($"| `{deletion}` | {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }

    private static double TrueVariance(Statistic statistic, Process process) =>
        Enumerable.Range(1, SeriesForTheTruth).Select(number => statistic.Evaluate(process.Simulate(-number))).Variance();

    private static JackknifeResult[] Results(Statistic statistic, Deletion deletion, Process process, int series)
    {
        var options = new ResamplingOptions { Replicates = 199, MaxDegreeOfParallelism = 1 };
        return
        [
            .. Enumerable
                .Range(1, series)
                .Select(seed => statistic.Jackknife(process.Simulate(seed), deletion, options with { Seed = seed })),
        ];
    }

    private static string Cell(JackknifeResult[] results, double truth, double trueVariance)
    {
        double share = results.Average(result => result.Variance) / trueVariance;
        double covered = results.Average(result => result.Interval().Contains(truth) ? 100 : 0);
        double warned = results.Average(result => result.Cautions.Any(BlamesTheMethod) ? 100 : 0);
        return $"{share:0.00} / {covered:0.0} / {warned:0}";
    }

    private static bool BlamesTheMethod(Warning warning) => warning.Kind is WarningKind.UnsuitedMethod or WarningKind.DependenceIgnored;

    private static double[] HeavyTailed(double phi, long seed)
    {
        const int BurnIn = 100;
        double[] x = new double[BurnIn + Rows];

        // Random drops the sign of its seed.
        StudentT.Samples(new Random((int)seed + SeriesForTheTruth), x, 0, 1, 3);
        for (int t = 1; t < x.Length; t++)
        {
            x[t] += phi * x[t - 1];
        }

        return x[BurnIn..];
    }

    private sealed record Process(string Name, double Lag1, Func<long, double[]> Simulate)
    {
        public static Process Of(string name, RandomProcess process) =>
            new(name, process.Autocorrelation(1), seed => process.Simulate(Rows, seed));
    }
}
