using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;
using MathNet.Numerics.Statistics;
using StatGen.Robust;
using static StatGen.Simulations.ColumnProcess;

namespace StatGen.Simulations;

/// <summary>The default intervals of a robust covariance, beside those of the classical one.</summary>
internal static partial class CovarianceCoverage
{
    private static readonly ColumnProcess[] Processes =
    [
        new("clean"),
        new("10% scattered far") { Outlier = (_, normal) => 10 * normal },
        new("10% at (6, -6, 0)") { Outlier = Apart(6) },
        new("10% at (6, -6, 0), in bursts of 10") { Outlier = Apart(6), Burst = 10 },
        new("10% at (3, -3, 0)") { Outlier = Apart(3) },
        new("10% at (2, -2, 0)") { Outlier = Apart(2) },
        new("t with 3 degrees") { Freedom = 3 },
        new("clean, 100 rows", Rows: 100),
        new("clean, 30 independent rows", Rows: 30) { Phi = 0 },
        new("clean, 5 columns", Columns: 5),
    ];

    [Simulation("covariance", "Coverage of a correlation and of the first component's share, robust and classical")]
    public static void Run(int? series)
    {
        Console.WriteLine("| data | of | MM | misses low, high | width | bias | classical | width | bias |");
        Console.WriteLine("| --- | --- | ---: | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (ColumnProcess process in Processes)
        {
            int p = process.Columns;
            Statistic share = CovariancesStatistic(p).WithColumns(p).WithOutputs(p * p).Select(cells => ShareOf([.. cells], p));
            Trial[][] found = Trials(series ?? 1000, number =>
            {
                Series data = process.Simulate(number);
                RobustCovariance fit = RobustCovariance.Fit(data);
                return
                [
                    fit.FastRobustBootstrap(Options(number))["Correlation(0, 1)"],
                    BuiltIn.Correlation.Bootstrap(Series.FromColumns(data.Column(0).ToArray(), data.Column(1).ToArray()), Options(number)),
                    fit.PrincipalComponents(Options(number)).Shares[0],
                    share.Bootstrap(data, Options(number)),
                ];
            });
            Console.WriteLine($"| {process.Name} | correlation | {Beside(found[0], found[1], process.Neighbours)}");
            Console.WriteLine($"| | first share | {Beside(found[2], found[3], FirstShare(process.Covariance))}");
        }

        static string Beside(Trial[] robust, Trial[] classical, double truth) =>
            $"{Coverage(robust, truth)} | {Misses(robust, truth)} | {Shape(robust, truth)} | {Coverage(classical, truth)} | "
            + $"{Shape(classical, truth)} |";
    }

    [Simulation("covariance-choices", "Coverage of a robust correlation by the S-estimate, and by MM at 80% efficiency")]
    public static void Choices(int? series)
    {
        RobustCovarianceOptions[] choices = [new() { Efficiency = 0.8 }, new() { Estimator = CovarianceEstimator.S }];
        Console.WriteLine("| data | MM at 80% | width | bias | S | width | bias |\n| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (ColumnProcess process in Processes[..6].Where(process => process.Burst == 1))
        {
            Trial[][] found = Trials(series ?? 1000, number =>
                [
                    .. choices.Select(choice =>
                        RobustCovariance.Fit(process.Simulate(number), choice).FastRobustBootstrap(Options(number))[3]
                    ),
                ]
            );
            Console.WriteLine(
                $"| {process.Name} | {string.Join(" | ", found.Select(each => $"{Coverage(each, 0.6)} | {Shape(each, 0.6)}"))} |"
            );
        }
    }

    [Simulation("components", "Coverage of locations, variances and loadings, and how often close components get their warning")]
    public static void Components(int? series)
    {
        Console.WriteLine("| data | location | first variance | last variance | first loading | last loading | warned |");
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (ColumnProcess process in Processes[..3])
        {
            Evd<double> parts = process.Covariance.Evd(Symmetricity.Symmetric);
            double[] truths = [0, parts.D[2, 2], parts.D[0, 0], Math.Abs(parts.EigenVectors[1, 2]), Math.Abs(parts.EigenVectors[1, 0])];
            Trial[][] found = Trials(series ?? 1000, number =>
            {
                RobustCovariance fit = RobustCovariance.Fit(process.Simulate(number));
                PrincipalComponentsResult all = fit.PrincipalComponents(Options(number));
                return
                [
                    fit.FastRobustBootstrap(Options(number))[0],
                    all.Variances[0],
                    all.Variances[2],
                    all.Loadings[0][1],
                    all.Loadings[2][1],
                ];
            });
            Console.WriteLine(
                $"| {process.Name} | {string.Join(" | ", found.Zip(truths, Coverage))} | {Share(found[4], each => each.IsClose)} |"
            );
        }

        // Two columns with the correlation r have the variances 1 + r and 1 - r, and both loadings of the first are the root of a half.
        Console.WriteLine("\n| ratio of two variances | warned | loading covers | missed with no warning |\n| ---: | ---: | ---: | ---: |");
        foreach (double ratio in (double[])[1, 1.25, 1.5, 2, 3])
        {
            var process = new ColumnProcess("", Columns: 2) { Neighbours = (ratio - 1) / (ratio + 1) };
            Trial[] found = Trials(series ?? 1000, number =>
                [RobustCovariance.Fit(process.Simulate(number)).PrincipalComponents(Options(number)).Loadings[0][0]]
            )[0];
            Func<Trial, bool> covers = each => each.Interval.Contains(Math.CopySign(Math.Sqrt(0.5), each.Estimate));
            string ofLoading = ratio == 1 ? "|" : $"{Share(found, covers)} | {Share(found, each => !covers(each) && !each.IsClose)}";
            Console.WriteLine($"| {ratio} | {Share(found, each => each.IsClose)} | {ofLoading} |");
        }
    }

    /// <summary>The first share of a covariance matrix, from its lower triangle. Math.NET would take most of the study's time.</summary>
    private static double ShareOf(double[] cells, int columns)
    {
        var parts = new RowRotations(columns);
        Cholesky.Factor(cells, columns);
        parts.Decompose(cells);
        return parts.Value(0) / Reductions.Dot(cells, cells);
    }

    /// <summary>The lower triangle of the covariance matrix, row after row.</summary>
    [Statistic]
    internal static void Covariances(Empirical f, Span<double> result, int columns)
    {
        for (int first = 0; first < columns; first++)
        {
            for (int second = 0; second <= first; second++)
            {
                result[(first * columns) + second] = f.Covariance(x => x[0, first], x => x[0, second]);
            }
        }
    }

    /// <summary>For each of a run's results, what it was on every series.</summary>
    internal static Trial[][] Trials(int series, Func<int, BootstrapResult[]> run)
    {
        var found = new Trial[series][];
        Parallel.For(0, series, number => found[number] = Array.ConvertAll(run(number), Trial.Of));
        return [.. found[0].Select((_, result) => Array.ConvertAll(found, each => each[result]))];
    }

    internal static string Coverage(Trial[] trials, double truth) => Share(trials, each => each.Interval.Contains(truth));

    internal static string Misses(Trial[] trials, double truth) =>
        $"{Share(trials, each => each.Interval.Upper < truth)}, {Share(trials, each => each.Interval.Lower > truth)}";

    internal static string Shape(Trial[] trials, double truth) =>
        $"{trials.Select(each => each.Interval.Width).Median():0.000} | {trials.Average(each => each.Estimate) - truth:0.000;-0.000;0.000}";

    private static string Share(Trial[] trials, Func<Trial, bool> holds) => $"{100.0 * trials.Count(holds) / trials.Length:0.0}";

    internal sealed record Trial(double Estimate, Interval Interval, bool IsClose)
    {
        public static Trial Of(BootstrapResult result) =>
            new(result.Estimate, result.Interval(), result.Cautions.Any(warning => warning.Kind == WarningKind.CloseComponents));
    }
}
