using MathNet.Numerics.Random;

namespace StatGen.Simulations;

/// <summary>The data of one test. Shifts, the root and the costs of trades take effect only under the alternative.</summary>
internal sealed class TestTrial(TestProcess process, int number, bool isNull)
{
    private const int Models = 5;
    private const int BurnIn = 100;
    private const double StationaryRoot = 0.8;

    private readonly MersenneTwister _random = new(number, threadSafe: false);

    public ResamplingOptions Options { get; } =
        new()
        {
            Replicates = 199,
            Seed = number,
            MaxDegreeOfParallelism = 1,
        };

    public Random Random => _random;

    public double[] Sample(double shift, int? rows = null) => [.. Noise(rows ?? process.Rows).Select(x => isNull ? x : x + shift)];

    /// <summary>A series that has a unit root under the null hypothesis. For a follower it is the gap to its leader.</summary>
    public double[] Spread()
    {
        if (process.Delay is null)
        {
            return Walk(process.Rows, isNull ? 1 : StationaryRoot);
        }

        (double[] follower, double[] leader) = Pair();
        return [.. follower.Zip(leader, (y, x) => y - x)];
    }

    /// <summary>Two walks that are cointegrated under the alternative.</summary>
    public (double[] Y, double[] X) Pair()
    {
        if (process.Delay is not { } delay)
        {
            double[] x = Walk(process.Rows, root: 1);
            return (Add(x, Spread()), x);
        }

        double[] leader = Walk(process.Rows + delay, root: 1);
        double[] follower = leader[..^delay];
        return (isNull ? Add(follower, Walk(process.Rows, root: 1)) : follower, leader[delay..]);
    }

    public double[] Benchmark() => process.Trades is null ? Noise(process.Rows) : new double[process.Rows];

    public double[][] Losses() => [Sample(-process.Gain), .. Enumerable.Range(1, Models - 1).Select(_ => Rival())];

    private static double[] Add(double[] x, double[] y) => [.. x.Zip(y, (a, b) => a + b)];

    private double[] Rival()
    {
        if (process.Trades is not var (count, rows))
        {
            return Noise(process.Rows);
        }

        double[] losses = new double[process.Rows];
        for (int trade = 0; trade < count; trade++)
        {
            Sample(shift: 1, rows).CopyTo(losses, _random.Next(losses.Length - rows + 1));
        }

        return losses;
    }

    private double[] Walk(int rows, double root)
    {
        double level = 0;
        return [.. Noise(rows).Select(change => level = (root * level) + change)];
    }

    private double[] Noise(int rows)
    {
        double[] x = new double[BurnIn + rows];
        double shock = 0,
            variance = 1;
        for (int t = 1; t < x.Length; t++)
        {
            double previous = shock;
            variance = process.Garch ? 0.05 + (0.1 * shock * shock) + (0.85 * variance) : 1;
            shock = Math.Sqrt(variance) * process.Shock(_random);
            x[t] = (process.Phi * x[t - 1]) + shock + (process.Theta * previous);
        }

        return [.. x.Skip(BurnIn).Select((value, t) => 2 * t < rows ? value : process.LateScale * value)];
    }
}
