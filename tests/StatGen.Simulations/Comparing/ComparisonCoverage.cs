using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static StatGen.Simulations.HardProcesses;

namespace StatGen.Simulations;

/// <summary>The intervals of differences and ratios, on skewed and dependent series. docs/evidence/comparing.md has the tables.</summary>
internal static class ComparisonCoverage
{
    private const string Heading =
        "| statistic | difference | below, above | width | ratio | below, above | width |\n"
        + "| --- | --- | --- | --- | --- | --- | --- | --- |";

    /// <summary>The first series is so many times its process.</summary>
    private const double Factor = 1.25;

    private static readonly (string Name, Statistic Statistic)[] Statistics =
    [
        ("mean", BuiltIn.Mean),
        ("median", BuiltIn.Median),
        ("p99", BuiltIn.Quantile(0.99)),
    ];

    private static readonly Known Lognormal = Known.OfScores("lognormal", Ar(0.6), z => Math.Exp(0.6 * z), Math.Exp(0.18));
    private static readonly Known Queue = new("queue", Tuned[3].Simulate, [2.5, 2.5 * Math.Log(2), 2.5 * Math.Log(100)]);

    // These had no part in the choice of the rule. The mean of Weibull's is Gamma(2.25).
    private static readonly Known Pareto = Known.OfScores("Pareto", Ar(0.4), z => Math.Pow(Normal.CDF(0, 1, -z), -1 / 3.5), 1.4);
    private static readonly Known Weibull = Known.OfScores(
        "Weibull",
        Ar(0.8),
        z => Math.Pow(-Math.Log(Normal.CDF(0, 1, -z)), 1.25),
        1.1330031
    );

    [Simulation("compare-design", "Compare on the two processes that its rule was chosen on")]
    public static void OfDesign(int? series) =>
        Table(series ?? 1_000, [(Lognormal, 3_000, Lognormal, 1_200), (Queue, 2_000, Queue, 5_000)]);

    [Simulation("compare-tails", "Compare on heavy tails, and on two unlike processes")]
    public static void OfTails(int? series) => Table(series ?? 1_000, [(Pareto, 1_000, Pareto, 4_000), (Weibull, 2_500, Pareto, 800)]);

    [Simulation("compare-bursts", "Compare on series whose large values come in bursts")]
    public static void OfBursts(int? series)
    {
        var stalls = Known.OfLongRun(new("stalls", Stalls));
        Table(series ?? 1_000, [(Weibull, 4_000, Weibull, 2_000), (stalls, 2_000, stalls, 4_000)]);
    }

    [Simulation("compare-memory", "Compare under long memory")]
    public static void OfMemory(int? series)
    {
        Func<Random, double[]> noise = LongProcesses.FractionalNoise(0.25, 4_000);
        Known wandering = Lognormal with
        {
            Name = "long memory",
            Simulate = (length, seed) => Array.ConvertAll(noise(Process.RandomOf(seed))[..length], z => Math.Exp(0.6 * z)),
        };
        Table(series ?? 1_000, [(wandering, 4_000, wandering, 2_000)]);
    }

    [Simulation("compare-paired", "ComparePaired where the two sides share a part")]
    public static void OfPairs(int? series)
    {
        const int Rows = 2_000;
        Func<Random, double[]> drift = LongProcesses.FractionalNoise(0.4, Rows);
        (string Name, Func<Random, double[]> Shared, Func<Random, double[]> Own)[] cases =
        [
            ("shared AR 0.8", random => Scores(0.8, random), random => Scores(0.3, random)),
            ("shared long memory", drift, random => Scores(0.3, random)),
            ("own long memory", random => Scores(0.3, random), LongProcesses.FractionalNoise(0.25, Rows)),
        ];
        Console.WriteLine($"| process {Heading}");
        foreach ((string name, Func<Random, double[]> shared, Func<Random, double[]> own) in cases)
        {
            PrintRows(name, series ?? 300, Lognormal.Truths, Lognormal.Truths, (statistic, seed) =>
            {
                Random random = Process.RandomOf(seed);
                double[] common = shared(random);
                return statistic.ComparePaired(Side(Factor), Side(1), HardCoverage.Options(seed));

                double[] Side(double factor) => [.. common.Zip(own(random), (c, z) => factor * Math.Exp(0.6 * ((0.8 * c) + (0.6 * z))))];
            });
        }

        static double[] Scores(double phi, Random random) => [.. Ar(phi).Values(random).Skip(50).Take(Rows)];
    }

    [Simulation("compare-edges", "Compare with a denominator near 0, and with few runs a side")]
    public static void OfEdges(int? series)
    {
        int count = series ?? 500;
        Console.WriteLine(
            "| denominator, in standard errors | independent | no ends | paired | no ends |\n| --- | --- | --- | --- | --- |"
        );
        foreach (double distance in (double[])[-4, 1, 2, 4])
        {
            double mean = distance * Math.Sqrt(3.0 / 300);
            Console.WriteLine($"| {distance} | {CellsOf(isPaired: false)} | {CellsOf(isPaired: true)} |");

            string CellsOf(bool isPaired)
            {
                Interval[] intervals = Trials(count, seed =>
                {
                    double[] second = [.. Ar(0.5).Simulate(300, 2 * seed).Select(z => mean + z)];
                    double[] first = [.. Ar(0.5).Simulate(300, (2 * seed) + 1).Zip(second, (z, b) => 1 + z + (isPaired ? b - mean : 0))];
                    ResamplingOptions options = HardCoverage.Options(seed);
                    ComparisonResult both = isPaired
                        ? BuiltIn.Mean.ComparePaired(first, second, options)
                        : BuiltIn.Mean.Compare(first, second, options);
                    return both.Ratio.Interval();
                });
                double open = Share(intervals, each => double.IsInfinity(each.Width));
                return $"{Share(intervals, each => each.Contains(1 / mean)):0.0} | {open:0}";
            }
        }

        (int First, int Second)[] counts = [(2, 2), (3, 3), (5, 5), (3, 10), (10, 10)];
        Console.WriteLine(
            $"\n| spread of the levels | {string.Join(" | ", counts.Select(runs => $"{runs.First} and {runs.Second} runs"))} |"
        );
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach (double spread in (double[])[0, 1, 5])
        {
            IEnumerable<double> cells = counts.Select(runs =>
                Share(
                    Trials(count, seed => Runs(runs.First, 2 * seed).Compare(Runs(runs.Second, (2 * seed) + 1)).Difference.Interval()),
                    each => each.Contains(0)
                )
            );
            Console.WriteLine($"| {spread} | {string.Join(" | ", cells.Select(cell => $"{cell:0.0}"))} |");

            BootstrapResult Runs(int runs, int seed)
            {
                const int Length = 20;
                Random random = Process.RandomOf(seed);
                double[] values =
                [
                    .. from run in Enumerable.Range(0, runs)
                    let level = spread * Z(random)
                    from value in Ar(0.3).Values(random).Skip(20).Take(Length)
                    select level + value,
                ];
                return BuiltIn.Median.Bootstrap(
                    values,
                    Scheme.Repeats(values.Select((_, row) => row / Length)),
                    HardCoverage.Options(seed)
                );
            }
        }
    }

    public static T[] Trials<T>(int count, Func<int, T> run) => [.. ParallelEnumerable.Range(0, count).AsOrdered().Select(run)];

    public static double Share<T>(T[] trials, Func<T, bool> holds) => 100.0 * trials.Count(holds) / trials.Length;

    private static void Table(int count, (Known First, int FirstRows, Known Second, int SecondRows)[] cases)
    {
        Console.WriteLine($"| processes and rows {Heading}");
        foreach ((Known first, int firstRows, Known second, int secondRows) in cases)
        {
            PrintRows($"{first.Name} {firstRows}, {second.Name} {secondRows}", count, first.Truths, second.Truths, (statistic, seed) =>
                statistic.Compare(
                    Array.ConvertAll(first.Simulate(firstRows, 2 * seed), value => Factor * value),
                    second.Simulate(secondRows, (2 * seed) + 1),
                    HardCoverage.Options(seed)
                )
            );
        }
    }

    /// <summary>Prints a row for each statistic.</summary>
    private static void PrintRows(string name, int count, double[] first, double[] second, Func<Statistic, int, ComparisonResult> compare)
    {
        foreach ((int place, (string label, Statistic statistic)) in Statistics.Index())
        {
            (double, Interval)[][] trials = Trials(count, seed =>
            {
                ComparisonResult both = compare(statistic, seed);
                return Array.ConvertAll([both.Difference, both.Ratio], contrast => (contrast.Estimate, contrast.Interval()));
            });
            string difference = Cells([.. trials.Select(trial => trial[0])], (Factor * first[place]) - second[place]);
            string ratio = Cells([.. trials.Select(trial => trial[1])], Factor * first[place] / second[place]);
            Console.WriteLine($"| {name} | {label} | {difference} | {ratio} |");
        }
    }

    private static string Cells((double Estimate, Interval Interval)[] trials, double truth)
    {
        double width =
            trials.Select(trial => trial.Interval.Width).Median() / Outcomes.IdealWidth([.. trials.Select(trial => trial.Estimate)]);
        return $"{Share(trials, trial => trial.Interval.Contains(truth)):0.0} "
            + $"| {Share(trials, trial => truth < trial.Interval.Lower):0.0}, "
            + $"{Share(trials, trial => truth > trial.Interval.Upper):0.0} | {width:0.00}";
    }

    /// <summary>Timings that are three times as long during stalls, which last five rows on average.</summary>
    private static IEnumerable<double> Stalls(Random random)
    {
        for (bool isStalled = false; ; isStalled = random.NextDouble() < (isStalled ? 0.8 : 0.01))
        {
            yield return (isStalled ? 3 : 1) * (1 + Gamma.Sample(random, 2, 4));
        }
    }

    /// <summary>A process with its true mean, median and 99% quantile.</summary>
    private sealed record Known(string Name, Func<int, int, double[]> Simulate, double[] Truths)
    {
        public static Known OfScores(string name, Process scores, Func<double, double> rising, double mean) =>
            new(
                name,
                (length, seed) => [.. scores.Simulate(length, seed).Select(rising)],
                [mean, rising(0), rising(Normal.InvCDF(0, 1, 0.99))]
            );

        public static Known OfLongRun(Process process)
        {
            double[] values = process.Simulate(10_000_000, seed: -1);
            return new(process.Name, process.Simulate, [values.Mean(), values.Median(), values.Quantile(0.99)]);
        }
    }
}
