using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using static StatGen.Tests.HardEquations;

namespace StatGen.Simulations;

/// <summary>How often an estimating equation is solved from a poor start, and at the root that a start at the truth leads to.</summary>
internal static class PoorStarts
{
    private static readonly Case[] Cases =
    [
        Maxima("independent, from the truth", phi: 0, [10, 2, 0.1]),
        Maxima("dependent, from the truth", phi: 0.7, [10, 2, 0.1]),
        Maxima("dependent, from the truth, with psi 0 outside its range", phi: 0.7, [10, 2, 0.1]) with
        {
            From = ExtremeOrZeroStatistic,
        },
        Maxima("independent, from 0, 10, 0.1", phi: 0, [0, 10, 0.1]),
        Cloud(spread: 1),
        Cloud(spread: 3),
        Cloud(spread: 0.1),
        new("Gumbel, from 0, 1", GumbelStatistic, [10, 2], _ => [0, 1], Column(r => 10 - (2 * Math.Log(Exponential.Sample(r, 1))))),
        new("Student's t, from 0, 1, 10", StudentStatistic, [5, 0.2, 3], _ => [0, 1, 10], Column(r => StudentT.Sample(r, 5, 0.2, 3), 300)),
        new("Weibull, from 1, 1", WeibullStatistic, [50, 3], _ => [1, 1], Column(r => 50 * Math.Cbrt(Exponential.Sample(r, 1)))),
        new("Pareto, from 10, 1", ParetoStatistic, [1, 0.3], _ => [10, 1], Column(r => (Math.Pow(r.NextDouble(), -0.3) - 1) / 0.3)),
        new("logistic, from 5, -5", LogitStatistic, [-2, 1], _ => [5, -5], Pairs((r, x) => Logistic.Sample(r, 2, 1) < x ? 1 : 0)),
        new("decay, from 1, 3", DecayStatistic, [10, 0.5], _ => [1, 3], Pairs((r, x) => Normal.Sample(r, 10 * Math.Exp(-x / 2), 0.5))),
        new("beta by moments, from 50, 50", BetaMomentsStatistic, [2, 5], _ => [50, 50], Column(r => Beta.Sample(r, 2, 5))),
    ];

    [Simulation("poor-starts", "How often an estimating equation is solved from a poor start")]
    public static void Run(int? series)
    {
        Console.WriteLine("| equation | solved | at another root | refused |");
        Console.WriteLine("| --- | ---: | ---: | ---: |");
        foreach (Case study in Cases)
        {
            bool?[] found = [.. ParallelEnumerable.Range(0, series ?? 200).Select(study.FindsTheRoot)];
            Console.WriteLine($"| {study.Name} | {Count(true)} | {Count(false)} | {Count(null)} |");

            int Count(bool? outcome) => found.Count(one => one == outcome);
        }
    }

    /// <summary>Sixty extreme values of shape 0.1, which rise and fall with a normal AR(1) series.</summary>
    private static Case Maxima(string name, double phi, double[] start) =>
        new(
            $"extreme values, {name}",
            ExtremeValueStatistic,
            [10, 2, 0.1],
            _ => start,
            random =>
            {
                double normal = Normal.Sample(random, 0, 1);
                double[] x = new double[60];
                foreach (ref double value in x.AsSpan())
                {
                    normal = Normal.Sample(random, phi * normal, Math.Sqrt(1 - (phi * phi)));
                    value = 10 + (20 * (Math.Pow(-Math.Log(Normal.CDF(0, 1, normal)), -0.1) - 1));
                }

                return [x];
            }
        );

    /// <summary>Three columns with correlations of 0.5, in which each tenth row is far off.</summary>
    private static Case Cloud(double spread)
    {
        double variance = spread * spread;
        return new(
            $"S-estimator, deviations of {spread}, from the median and the identity",
            ScatterStatistic,
            [0, 0, 0, variance, variance / 2, variance, variance / 2, variance / 2, variance],
            x => [.. x.Select(column => BuiltIn.Median.Evaluate(column)), 1, 0, 1, 0, 0, 1],
            random =>
            {
                double[] shared = [.. Enumerable.Range(0, 200).Select(row => Normal.Sample(random, row % 10 == 0 ? 10 : 0, 1))];
                double Value(double common) => spread * Math.Sqrt(0.5) * Normal.Sample(random, common, 1);
                return [.. Enumerable.Range(0, 3).Select(_ => Array.ConvertAll(shared, Value))];
            }
        );
    }

    private static Func<Random, double[][]> Column(Func<Random, double> draw, int rows = 100) =>
        random =>
            [
                [.. Enumerable.Range(0, rows).Select(_ => draw(random))],
            ];

    private static Func<Random, double[][]> Pairs(Func<Random, double, double> respond) =>
        random =>
        {
            double[] x = [.. Enumerable.Range(0, 100).Select(_ => 5 * random.NextDouble())];
            return [x, Array.ConvertAll(x, value => respond(random, value))];
        };

    private sealed record Case(
        string Name,
        Func<ReadOnlySpan<double>, VectorStatistic> From,
        double[] Truth,
        Func<double[][], double[]> Start,
        Func<Random, double[][]> Draw
    )
    {
        /// <summary>The equation whose root from the truth counts as the right one.</summary>
        private Func<ReadOnlySpan<double>, VectorStatistic> Right { get; } = From;

        /// <summary>Null where the equation is refused.</summary>
        public bool? FindsTheRoot(int seed)
        {
            double[][] columns = Draw(new MersenneTwister(seed, threadSafe: false));
            double[]? root = TrySolve(From(Start(columns)), columns),
                right = TrySolve(Right(Truth), columns);
            return root is null ? null : right is not null && root.Zip(right).All(pair => Math.Abs((pair.First / pair.Second) - 1) < 1e-4);
        }

        private static double[]? TrySolve(VectorStatistic equation, double[][] columns)
        {
            try
            {
                return [.. equation.Evaluate(Series.FromColumns([.. columns]))];
            }
            catch (ArgumentException)
            {
                return null;
            }
        }
    }
}
