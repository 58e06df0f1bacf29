using MathNet.Numerics.Statistics;

namespace StatGen.Simulations;

/// <summary>Studentized intervals whose replicates need a jackknife or a secant, beside twins that need only a nudge.</summary>
internal static partial class StudentizedCoverage
{
    private const int Rows = 500;

    private static readonly (string Name, Statistic Statistic, double Offset)[] Targets =
    [
        ("variance", BuiltIn.Variance, 0),
        ("the same in raw moments, 100,000 from 0", RawVarianceStatistic, 1e5),
        ("kurtosis in raw moments", RawKurtosisStatistic, 0),
        ("the same, 80 from 0", RawKurtosisStatistic, 80),
        ("mean", BuiltIn.Mean, 0),
        ("the same, times 1e-10 and plus 1", GrowthStatistic, 0),
        ("share below the mean", ShareStatistic, 0),
    ];

    [Simulation("studentized", "Studentized intervals where one nudge of each verb is not enough")]
    public static void Run(int? series)
    {
        Process[] processes =
        [
            new("AR 0.5", random => HardProcesses.Autoregression(0.5, () => HardProcesses.Z(random))),
            .. HardProcesses.HeldOut.Where(process => process.Name != "lognormal"),
        ];
        Console.WriteLine($"| statistic | {string.Join(" | ", processes.Select(process => process.Name))} |\n| --- | --- | --- | --- |");
        foreach ((string name, Statistic statistic, double offset) in Targets)
        {
            Console.WriteLine(
                $"| {name} | {string.Join(" | ", processes.Select(process => Cell(process, statistic, offset, series ?? 2_000)))} |"
            );
        }
    }

    /// <summary>The coverage, and the median width over the ideal one.</summary>
    private static string Cell(Process process, Statistic statistic, double offset, int count)
    {
        double truth = statistic.Evaluate(process.Simulate(4_000_000, seed: -1));
        (double Estimate, Interval Interval)[] trials =
        [
            .. from seed in ParallelEnumerable.Range(0, count)
            let x = Array.ConvertAll(process.Simulate(Rows, seed), value => offset + value)
            let result = statistic.Bootstrap(x, Scheme.CircularBlock(10), HardCoverage.Options(seed))
            select (result.Estimate, result.Interval(0.95, IntervalMethod.Studentized)),
        ];
        double width =
            trials.Select(trial => trial.Interval.Width).Median() / Outcomes.IdealWidth([.. trials.Select(trial => trial.Estimate)]);
        return $"{trials.Average(trial => trial.Interval.Contains(truth) ? 100.0 : 0):0.0}, {width:0.00}";
    }

    private static double Raw(Empirical f, int power) => f.Mean(x => Math.Pow(x[0], power));

    [Statistic]
    private static double RawVariance(Empirical f) => f.Mean(x => x[0] * x[0]) - Math.Pow(f.Mean(x => x[0]), 2);

    [Statistic]
    private static double RawKurtosis(Empirical f)
    {
        (double m1, double m2, double m3, double m4) = (Raw(f, 1), Raw(f, 2), Raw(f, 3), Raw(f, 4));
        return (m4 - (4 * m3 * m1) + (6 * m2 * m1 * m1) - (3 * Math.Pow(m1, 4))) / Math.Pow(m2 - (m1 * m1), 2);
    }

    [Statistic]
    private static double Growth(Empirical f) => 1 + (1e-10 * f.Mean(x => x[0]));

    [Statistic]
    private static double Share(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => x[0] < mean ? 1 : 0);
    }
}
