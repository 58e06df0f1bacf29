using MathNet.Numerics.Distributions;

namespace StatGen.Simulations;

/// <summary>A process as an endless run of values, drawn from a given source.</summary>
internal sealed record Process(string Name, Func<Random, IEnumerable<double>> Values)
{
    private const int BurnIn = 500;

    public double[] Simulate(int length, int seed) => [.. Values(RandomOf(seed)).Skip(BurnIn).Take(length)];

    /// <summary>Generators that start from neighbouring seeds are correlated.</summary>
    public static Random RandomOf(int seed) =>
        new(BitConverter.ToInt32(System.Security.Cryptography.SHA256.HashData(BitConverter.GetBytes(seed))));
}

/// <summary>Processes that are like returns, queues and measurements. docs/evidence/coverage.md defines them.</summary>
internal static class HardProcesses
{
    /// <summary>The default's constants were tuned on these.</summary>
    public static readonly Process[] Tuned =
    [
        new("heavy", random => Autoregression(0.5, () => T(random, 6)).Select(value => 0.2 + value)),
        new("GARCH", random => Garch(0.04, 0.08, 0.88, () => T(random, 8)).Select(value => 0.05 + value)),
        new("regimes", Regimes),
        new("queue", Queue),
    ];

    public static readonly Process[] HeldOut =
    [
        new("skewed", random => Autoregression(0.5, () => Exponential.Sample(random, 1) - 1).Select(value => 0.2 + value)),
        new("lognormal", random => Autoregression(0.6, () => 0.8 * Z(random)).Select(value => Math.Exp(0.6 * value))),
        new("volatility", random => Autoregression(0.95, () => 0.2 * Z(random)).Select(v => 0.05 + (Math.Exp(v / 2) * Z(random)))),
    ];

    public static double Z(Random random) => Normal.Sample(random, 0, 1);

    /// <summary>Student's t, scaled to variance 1.</summary>
    public static double T(Random random, double freedom) => StudentT.Sample(random, 0, Math.Sqrt((freedom - 2) / freedom), freedom);

    public static IEnumerable<double> Autoregression(double phi, Func<double> shock)
    {
        for (double value = shock(); ; value = (phi * value) + shock())
        {
            yield return value;
        }
    }

    /// <summary>A Gaussian AR(1) with variance 1.</summary>
    public static Process Ar(double phi) => new($"AR {phi}", random => Autoregression(phi, () => Math.Sqrt(1 - (phi * phi)) * Z(random)));

    public static IEnumerable<double> Garch(double omega, double alpha, double beta, Func<double> shock)
    {
        double variance = omega / (1 - alpha - beta);
        while (true)
        {
            double value = Math.Sqrt(variance) * shock();
            variance = omega + (alpha * value * value) + (beta * variance);
            yield return value;
        }
    }

    private static IEnumerable<double> Regimes(Random random)
    {
        for (bool isCalm = true; ; isCalm ^= random.NextDouble() < 0.05)
        {
            yield return isCalm ? 0.5 + Z(random) : -0.3 + (1.5 * Z(random));
        }
    }

    /// <summary>Each customer's wait and service, by Lindley's recursion.</summary>
    private static IEnumerable<double> Queue(Random random)
    {
        const double Load = 0.6;
        double time = 0;
        while (true)
        {
            double wait = Math.Max(0, time - Exponential.Sample(random, Load));
            time = wait + Exponential.Sample(random, 1);
            yield return time;
        }
    }
}
