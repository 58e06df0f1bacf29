using System.Globalization;
using System.Text.RegularExpressions;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using StatGen.Hypotheses;

namespace StatGen.Simulations;

/// <summary>What a test for a unit root at 5% saves by stopping early, and how often that changes its verdict.</summary>
internal static partial class EarlyStops
{
    private const int Rows = 100;
    private const double Level = 0.05;

    [Simulation("early-stops", "The replicates and verdicts of a test that stops once it is decided")]
    public static void Run(int? series)
    {
        Console.WriteLine(
            "| series | count | rejected, 9,999 | rejected, `DecideAt` | mean replicates | other verdict | other verdict, 999 |"
        );
        Console.WriteLine("| --- | ---: | ---: | ---: | ---: | ---: | ---: |");
        foreach (double phi in (double[])[1, 0.9, 0.8, 0.5])
        {
            Report($"AR {phi}", [.. Enumerable.Range(0, series ?? 500).Select(seed => Draw(phi, seed))]);
        }

        Report("stretches of latencies", [.. IndexForecasts.Column("latencies.csv", 0).Chunk(Rows)]);
    }

    private static void Report(string name, double[][] samples)
    {
        UnitRootResult[] full = TestAll(samples, new()),
            early = TestAll(samples, new() { DecideAt = Level }),
            few = TestAll(samples, new() { Replicates = 999 });
        double drawn = early.Average(test => int.Parse(Drawn().Match(test.ToString()).Value, CultureInfo.InvariantCulture));
        Console.WriteLine(
            $"| {name} | {samples.Length} | {full.Count(Rejects)} | {early.Count(Rejects)} | {drawn:0} | {Differ(early)} | {Differ(few)} |"
        );

        int Differ(UnitRootResult[] tests) => tests.Zip(full).Count(pair => Rejects(pair.First) != Rejects(pair.Second));
    }

    private static bool Rejects(UnitRootResult test) => test.PValue <= Level;

    private static UnitRootResult[] TestAll(double[][] samples, ResamplingOptions options) =>
        [
            .. samples
                .AsParallel()
                .AsOrdered()
                .Select((x, seed) => UnitRoot.Test(x, options: options with { Seed = seed, MaxDegreeOfParallelism = 1 })),
        ];

    private static double[] Draw(double phi, int seed)
    {
        var random = new MersenneTwister(seed, threadSafe: false);
        double last = 0;
        return [.. Enumerable.Range(0, Rows).Select(_ => last = Normal.Sample(random, phi * last, 1))];
    }

    [GeneratedRegex(@"\d+(?= replicates)")]
    private static partial Regex Drawn();
}
