using StatGen.Robust;
using static StatGen.Simulations.HardProcesses;

namespace StatGen.Simulations;

/// <summary>
/// A quick, seeded study that CI runs. It fails if the default interval covers less, or is wider, than its record in any cell. A change
/// that is meant to move the default writes the new figures into the record.
/// </summary>
internal static class CoverageGate
{
    private const int SeriesInACell = 2_000;
    private const int LongRun = 2_000_000;

    /// <summary>A loss of five points, or a fifth more width, passes these by more than twice the noise of a cell.</summary>
    private const double MostPointsLost = 3.5;
    private const double MostWidening = 1.15;

    private static IEnumerable<Cell> Cells =>
        [
            Of("mean", BuiltIn.Mean, new("AR 0.8", random => Autoregression(0.8, () => Z(random))), 250, record: (96.2, 1.53)),
            Of("mean", BuiltIn.Mean, Named("lognormal"), 250, record: (96.7, 0.479)),
            Of("Sharpe ratio", BuiltIn.SharpeRatio(), Named("regimes"), 250, record: (92.8, 0.397)),
            Of("sd", BuiltIn.StandardDeviation, Named("GARCH"), 1_000, record: (95.5, 0.505)),
            Of("lag 1", BuiltIn.Autocorrelation(1), Named("heavy"), 250, record: (95.5, 0.24)),
            Of("median", BuiltIn.Median, Named("skewed"), 250, record: (95.5, 0.54)),
            Of("95% quantile", BuiltIn.Quantile(0.95), Named("queue"), 1_000, record: (92.1, 4.68)),
            Of("5% shortfall", BuiltIn.ExpectedShortfall(0.05), Named("volatility"), 500, record: (95.7, 1.46)),
            Of("mean of a span", Statistic.FromSeries(MeanOf), Named("heavy"), 250, record: (96.1, 0.567)),
            new("least-squares slope, AR 0.6, 200 rows", () => 0, SlopeOfLeastSquares, (95.8, 0.432)),
            new("least-squares slope, 20 clusters", () => 0, SlopeOfClusters, (95.2, 0.572)),
            new("MM slope, AR 0.6, 200 rows", () => 0, RobustSlope, (96.6, 0.454)),
        ];

    [Simulation("gate", "Fails if the default interval has lost coverage or grown wider in any of twelve cells")]
    public static void Run(int? series)
    {
        Console.WriteLine("| cell | covers | record | median width | record | verdict |\n| --- | --- | --- | --- | --- | --- |");
        foreach ((string name, Func<double> truth, Func<int, ResamplingResult> run, (double coverage, double width)) in Cells)
        {
            var outcomes = new Outcomes(series ?? SeriesInACell, truth(), run);
            bool covers = outcomes.Coverage > coverage - MostPointsLost;
            bool isNarrow = outcomes.MedianWidth < width * MostWidening;
            string verdict = (covers, isNarrow) switch
            {
                (false, _) => "COVERS TOO LITTLE",
                (_, false) => "TOO WIDE",
                _ => "passes",
            };
            Console.WriteLine(
                $"| {name} | {outcomes.Coverage:0.0} | {coverage:0.0} | {outcomes.MedianWidth:G3} | {width:G3} | {verdict} |"
            );
            Environment.ExitCode |= covers && isNarrow ? 0 : 1;
        }
    }

    private static Process Named(string name) => Tuned.Concat(HeldOut).Single(process => process.Name == name);

    private static Cell Of(string name, Statistic statistic, Process process, int rows, (double, double) record) =>
        new(
            $"{name}, {process.Name}, {rows} rows",
            () => statistic.Evaluate(process.Simulate(LongRun, seed: -1)),
            seed => statistic.Bootstrap(process.Simulate(rows, seed), HardCoverage.Options(seed)),
            record
        );

    private static double MeanOf(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }

    private static BootstrapResult SlopeOfLeastSquares(int seed) =>
        RegressionSample.Slope(0.6, 200, new(seed)).Fit.Bootstrap(HardCoverage.Options(seed))[1];

    private static BootstrapResult SlopeOfClusters(int seed)
    {
        var sample = RegressionSample.Clustered([.. Enumerable.Range(1, 20)], new(seed));
        return sample.Fit.Bootstrap(Scheme.Clusters(sample.Clusters!), HardCoverage.Options(seed))[1];
    }

    private static BootstrapResult RobustSlope(int seed)
    {
        var random = new Random(seed);
        (double[] x, double[] y) = (RegressionSample.Ar(0.6, 200, random), RegressionSample.Ar(0.6, 200, random));
        return MMRegression.Fit(x, y).FastRobustBootstrap(HardCoverage.Options(seed))[1];
    }

    private sealed record Cell(string Name, Func<double> Truth, Func<int, ResamplingResult> Run, (double Coverage, double Width) Record);
}
