using MathNet.Numerics.Distributions;
using StatGen;

namespace Manual;

internal static class SamplerError
{
    private const int Steps = 5_000;

    public static void Run()
    {
        double[] draws = [.. Enumerable.Range(1, 4).SelectMany(chain => Chain(new Random(chain)).Skip(500).Take(Steps))];
        int[] chains = [.. draws.Select((_, row) => row / Steps)];

        BootstrapResult mean = BuiltIn.Mean.Bootstrap(draws, Scheme.Repeats(chains), new() { Seed = 1 });
        Console.WriteLine($"{mean.Estimate:0.00} ± {mean.AdjustedStandardError:0.000}, worth {mean.EffectiveSize:0} independent draws");
        Console.WriteLine($"{mean}\nTaken as independent: ± {BuiltIn.StandardDeviation.Evaluate(draws) / Math.Sqrt(draws.Length):0.000}");
    }

    /// <summary>Metropolis's sampler, for a gamma distribution whose mean is 3.</summary>
    private static IEnumerable<double> Chain(Random random)
    {
        var target = new Gamma(shape: 3, rate: 1);
        for (double x = 10 * (1 - random.NextDouble()); ; )
        {
            double proposal = x + Normal.Sample(random, 0, 1);
            x = proposal > 0 && random.NextDouble() < target.Density(proposal) / target.Density(x) ? proposal : x;
            yield return x;
        }
    }
}
