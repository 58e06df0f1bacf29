using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace StatGen.Simulations;

/// <summary>How near the variance of a mean comes to the truth under each rule for the length of circular blocks.</summary>
internal static class BlockRules
{
    private const int BurnIn = 200;

    private static readonly Func<Statistic, Series, BlockLengthChoice>[] Rules =
    [
        BlockLength.PlugIn,
        BlockLength.NonparametricPlugIn,
        BlockLength.BuhlmannKunsch,
    ];

    private static readonly Process[] Processes =
    [
        new("independent", 0, 0),
        new("AR 0.2", 0.2, 0),
        new("AR 0.5", 0.5, 0),
        new("AR 0.8", 0.8, 0),
        new("AR 0.5, t errors", 0.5, 0, Freedom: 5),
        new("AR -0.5", -0.5, 0),
        new("MA 0.8", 0, 0.8),
        new("AR 0.9 and MA -0.7", 0.9, -0.7),
    ];

    [Simulation("block-rules", "The error of a mean's variance under each rule for the block length")]
    public static void Run(int? series)
    {
        Console.WriteLine("| process | rows | `PlugIn` | `NonparametricPlugIn` | `BuhlmannKunsch` |");
        Console.WriteLine("| --- | ---: | --- | --- | --- |");
        foreach (Process process in Processes)
        {
            foreach (int rows in (int[])[100, 1000])
            {
                double[][] samples = [.. Enumerable.Range(0, series ?? 2000).Select(seed => process.Draw(rows, seed))];
                double truth = process.VarianceOfSum(rows) / rows;
                Console.WriteLine($"| {process.Name} | {rows} | {string.Join(" | ", Rules.Select(rule => Cell(samples, rule, truth)))} |");
            }
        }

        double[] returns = IndexForecasts.Column("mark-pound-returns.csv", 0);
        OnReal("returns of the mark", returns);
        OnReal("their squares", Array.ConvertAll(returns, value => value * value));
        OnReal("latencies", IndexForecasts.Column("latencies.csv", 0));
    }

    private static void OnReal(string name, double[] x) =>
        Console.WriteLine($"| {name} | {x.Length} | {string.Join(" | ", Rules.Select(rule => $"({rule(BuiltIn.Mean, x).Length})"))} |");

    private static string Cell(double[][] samples, Func<Statistic, Series, BlockLengthChoice> rule, double truth)
    {
        double[] lengths = [.. samples.AsParallel().AsOrdered().Select(x => (double)rule(BuiltIn.Mean, x).Length)];
        double squares = samples.Zip(lengths, (x, length) => Math.Pow((IdealVariance(x, (int)length) / truth) - 1, 2)).Average();
        return $"{100 * Math.Sqrt(squares):0} ({BuiltIn.Median.Evaluate(lengths):0})";
    }

    /// <summary>n times the variance of the mean that endless replicates would give.</summary>
    private static double IdealVariance(double[] x, int length)
    {
        double sum = x.Take(length).Sum() - (length * x.Average()),
            squares = 0;
        for (int start = 0; start < x.Length; start++)
        {
            squares += sum * sum;
            sum += x[(start + length) % x.Length] - x[start];
        }

        return squares / x.Length / length;
    }

    /// <summary>An ARMA(1, 1) whose errors have variance 1.</summary>
    private sealed record Process(string Name, double Phi, double Theta, double? Freedom = null)
    {
        public double[] Draw(int rows, int seed)
        {
            var random = new MersenneTwister(seed, threadSafe: false);
            double[] x = new double[BurnIn + rows];
            double last = 0;
            for (int t = 1; t < x.Length; t++)
            {
                double error = Freedom is { } f ? StudentT.Sample(random, 0, Math.Sqrt((f - 2) / f), f) : Normal.Sample(random, 0, 1);
                (x[t], last) = ((Phi * x[t - 1]) + error + (Theta * last), error);
            }

            return x[BurnIn..];
        }

        public double VarianceOfSum(int rows)
        {
            double variance = (1 + (2 * Phi * Theta) + (Theta * Theta)) / (1 - (Phi * Phi)),
                atLagOne = (Phi * variance) + Theta;
            return (rows * variance) + (2 * Enumerable.Range(1, rows - 1).Sum(lag => (rows - lag) * atLagOne * Math.Pow(Phi, lag - 1)));
        }
    }
}
