using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace StatGen.Simulations;

/// <summary>A kind of series with no break and no trend in its mean or its median.</summary>
/// <param name="Name">For a table.</param>
/// <param name="Of">Gives the maker of series of a length.</param>
internal sealed record NoiseProcess(string Name, Func<int, Func<Random, double[]>> Of)
{
    private const int BurnIn = 200;

    /// <summary>Those on which the tests were built.</summary>
    public static NoiseProcess[] Tuned { get; } =
    [Arma("independent", 0), Arma("AR 0.3", 0.3), Arma("AR 0.6", 0.6), Garch("GARCH", 0.1, 0.85, Gaussian)];

    /// <summary>Those that had no part in any choice.</summary>
    public static NoiseProcess[] HeldOut { get; } =
    [
        Arma("AR -0.5", -0.5),
        Arma("AR 0.9", 0.9),
        Arma("ARMA 0.8, -0.5", 0.8, -0.5),
        Arma("AR 0.4, t(3) shocks", 0.4, shock: random => StudentT.Sample(random, 0, 1, 3)),
        Arma("AR 0.5", 0.5).Then("lognormal AR 0.5", (x, _) => Math.Exp(x)),
        Arma("AR 0.5", 0.5).Then("counts, half of them 0", (x, _) => Math.Max(0, Math.Ceiling(x))),
        Arma("AR 0.3", 0.3).Then("spread triples in the last quarter", (x, share) => share < 0.75 ? x : 3 * x),
        Garch("GARCH 0.15, 0.84, t(5) shocks", 0.15, 0.84, random => StudentT.Sample(random, 0, Math.Sqrt(0.6), 5)),
    ];

    public static NoiseProcess LongMemory(double d) => new($"long memory, d = {d}", rows => LongProcesses.FractionalNoise(d, rows));

    /// <summary>The standard deviation of the mean of so many rows, times their root.</summary>
    public double LongRunDeviation(int rows)
    {
        (Func<Random, double[]> make, var random) = (Of(rows), new MersenneTwister(-1, threadSafe: false));
        return Math.Sqrt(rows * Reductions.Variance([.. Enumerable.Range(0, 2000).Select(_ => make(random).Average())]));
    }

    private static double Gaussian(Random random) => Normal.Sample(random, 0, 1);

    private static NoiseProcess Arma(string name, double phi, double theta = 0, Func<Random, double>? shock = null) =>
        Recursive(name, random =>
        {
            (double x, double last) = (0, 0);
            return () =>
            {
                double next = (shock ?? Gaussian)(random);
                (x, last) = ((phi * x) + next + (theta * last), next);
                return x;
            };
        });

    private static NoiseProcess Garch(string name, double alpha, double beta, Func<Random, double> shock) => Recursive(name, random =>
        {
            (double x, double variance) = (0, 1);
            return () =>
            {
                variance = 1 - alpha - beta + (alpha * x * x) + (beta * variance);
                return x = Math.Sqrt(variance) * shock(random);
            };
        });

    private static NoiseProcess Recursive(string name, Func<Random, Func<double>> start) =>
        new(name, rows => random => Enumerable.Repeat(start(random), BurnIn + rows).Select(next => next()).ToArray()[BurnIn..]);

    /// <summary>Each value changed, given the share of the series that lies before it.</summary>
    private NoiseProcess Then(string name, Func<double, double, double> change) =>
        new(name, rows => random => [.. Of(rows)(random).Select((x, row) => change(x, (double)row / rows))]);
}
