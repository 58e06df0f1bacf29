using StatGen.Hypotheses;
using static StatGen.Simulations.HardProcesses;

namespace StatGen.Simulations;

/// <summary>A 95% band over ten lags of a correlogram, and the 5% test that all ten are 0.</summary>
internal static class Bands
{
    private const int Lags = 10;

    private static readonly int[] Lengths = [250, 1_000];

    /// <summary>Each with the coefficient whose powers are its autocorrelations.</summary>
    private static readonly (Process Process, double Phi)[] Cases =
    [
        .. ((double[])[0, 0.3, 0.6, 0.9]).Select(phi => (new Process($"AR {phi}", random => Autoregression(phi, () => Z(random))), phi)),
        (Tuned.Single(process => process.Name == "GARCH"), 0),
        (new("GARCH 0.15, 0.8", random => Garch(0.05, 0.15, 0.8, () => Z(random))), 0),
        (HeldOut.Single(process => process.Name == "volatility"), 0),
    ];

    [Simulation("bands", "A band over ten lags of a correlogram, and the test of no autocorrelation")]
    public static void Run(int? series)
    {
        Console.WriteLine("| process | the band holds all ten | the test rejects |\n| --- | --- | --- |");
        foreach ((Process process, double phi) in Cases)
        {
            string rejects = phi > 0.3 ? "" : Both(Rejects);
            Console.WriteLine($"| {process.Name} | {Both((x, seed) => Holds(x, seed, phi))} | {rejects} |");

            string Both(Func<double[], int, bool> happens) =>
                string.Join(" / ", Lengths.Select(length => $"{Percent(length, happens):0.0}"));

            double Percent(int length, Func<double[], int, bool> happens) =>
                ParallelEnumerable
                    .Range(0, series ?? 2_000)
                    .Average(index => happens(process.Simulate(length, (length * 100_000) + index), index) ? 100.0 : 0);
        }
    }

    private static bool Holds(double[] x, int seed, double phi) =>
        BuiltIn
            .Correlogram(Lags)
            .Bootstrap(x, HardCoverage.Options(seed))
            .SimultaneousIntervals(0.95)
            .Index()
            .All(lag => lag.Item.Contains(Math.Pow(phi, lag.Index + 1)));

    private static bool Rejects(double[] x, int seed) =>
        BootstrapTest.NoAutocorrelation(x, Lags, options: HardCoverage.Options(seed) with { Replicates = 199 }).PValue <= 0.05;
}
