using MathNet.Numerics.Distributions;

namespace StatGen.Simulations;

/// <summary>Basic against percentile intervals under the sieve, which settles the default interval of the model schemes.</summary>
internal static class ModelIntervals
{
    private const int BurnIn = 200;
    private const double Shift = 0.2;

    private static readonly IntervalMethod[] Methods = [IntervalMethod.Percentile, IntervalMethod.Basic];

    /// <summary>ARMA(1, 1) processes with standard normal innovations.</summary>
    private static readonly (double Phi, double Theta)[] Processes = [(-0.6, 0), (0, 0), (0.6, 0), (0.9, 0), (0, 0.8)];

    /// <summary>Each statistic, with its true value for a given variance and first autocorrelation.</summary>
    private static readonly (Statistic Statistic, Func<double, double, double> Truth)[] Statistics =
    [
        (BuiltIn.Mean, (_, _) => Shift),
        (BuiltIn.Median, (_, _) => Shift),
        (BuiltIn.Autocorrelation(1), (_, rho) => rho),
        (BuiltIn.SharpeRatio(), (variance, _) => Shift / Math.Sqrt(variance)),
        (BuiltIn.Variance, (variance, _) => variance),
    ];

    [Simulation("model-intervals", "Coverage of 95% percentile and basic intervals under the sieve")]
    public static void Run(int? series)
    {
        Console.WriteLine(
            $"| statistic | n | "
                + $"{string.Join(" | ", Processes.Select(process => process.Theta == 0 ? $"AR {process.Phi}" : $"MA {process.Theta}"))} "
                + $"|"
        );
        Console.WriteLine("| --- | --- |" + string.Concat(Processes.Select(_ => " --- |")));
        List<double[]> cells = [];
        foreach ((Statistic statistic, Func<double, double, double> truth) in Statistics)
        {
            foreach (int rows in (int[])[120, 500])
            {
                double[][] line =
                [
                    .. Processes.Select(process => Coverage(statistic, truth, process.Phi, process.Theta, rows, series ?? 1000)),
                ];
                Console.WriteLine(
                    $"| {statistic.Name} | {rows} | {string.Join(" | ", line.Select(cell => $"{cell[0]:0.0} / {cell[1]:0.0}"))} |"
                );
                cells.AddRange(line);
            }
        }

        Console.WriteLine();
        foreach ((int i, IntervalMethod method) in Methods.Index())
        {
            Console.WriteLine($"{method}: mean {cells.Average(cell => cell[i]):0.0}, least {cells.Min(cell => cell[i]):0.0}");
        }
    }

    private static double[] Coverage(
        Statistic statistic,
        Func<double, double, double> truth,
        double phi,
        double theta,
        int rows,
        int series
    )
    {
        double spread = 1 + (2 * phi * theta) + (theta * theta),
            value = truth(spread / (1 - (phi * phi)), (1 + (phi * theta)) * (phi + theta) / spread);
        bool[][] covered =
        [
            .. ParallelEnumerable
                .Range(0, series)
                .Select(seed =>
                {
                    BootstrapResult result = statistic.Bootstrap(
                        Simulate(phi, theta, rows, seed),
                        Scheme.Sieve(),
                        new()
                        {
                            Seed = seed,
                            Replicates = 399,
                            MaxDegreeOfParallelism = 1,
                        }
                    );
                    return Array.ConvertAll(Methods, method => result.Interval(0.95, method).Contains(value));
                }),
        ];
        return [.. Methods.Select((_, i) => 100.0 * covered.Count(hits => hits[i]) / series)];
    }

    private static double[] Simulate(double phi, double theta, int rows, int seed)
    {
        double[] shocks = new double[BurnIn + rows],
            x = new double[BurnIn + rows];
        Normal.Samples(new MathNet.Numerics.Random.MersenneTwister(seed, threadSafe: false), shocks, 0, 1);
        for (int t = 1; t < x.Length; t++)
        {
            x[t] = (phi * x[t - 1]) + shocks[t] + (theta * shocks[t - 1]);
        }

        return Array.ConvertAll(x[BurnIn..], deviation => deviation + Shift);
    }
}
