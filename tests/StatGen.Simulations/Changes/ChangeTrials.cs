using MathNet.Numerics.Random;

namespace StatGen.Simulations;

/// <summary>One series of a cell, with the means to make more like it and the options of its test.</summary>
internal sealed record ChangeTrial(Func<double[]> Noise, Random Random, ResamplingOptions Options);

/// <summary>Runs the cells of the studies of breaks and trends, and prints them.</summary>
internal static class ChangeTrials
{
    public const double Level = 0.05;

    /// <summary>Every cell uses the same seeds.</summary>
    public static T[] Run<T>(NoiseProcess process, int rows, int series, Func<ChangeTrial, T> test)
    {
        Func<Random, double[]> make = process.Of(rows);
        return
        [
            .. from number in Enumerable.Range(1, series)
            let random = new MersenneTwister(number, threadSafe: false)
            let options = new ResamplingOptions
            {
                Replicates = 199,
                Seed = number,
                MaxDegreeOfParallelism = 1,
            }
            select test(new(() => make(random), random, options)),
        ];
    }

    public static string Rejected(NoiseProcess process, int rows, int series, Func<ChangeTrial, double> pValue) =>
        Percent(Run(process, rows, series, pValue), p => p <= Level);

    public static string Percent<T>(T[] outcomes, Func<T, bool> holds) => $"{100.0 * outcomes.Count(holds) / outcomes.Length:0.0}";

    public static void Head(params IEnumerable<string> headings)
    {
        Console.WriteLine();
        Row(headings);
        Row(headings.Select(_ => "---"));
    }

    public static void Row(params IEnumerable<string> cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");
}
