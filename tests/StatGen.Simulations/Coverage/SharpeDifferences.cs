using MathNet.Numerics.Distributions;
using static StatGen.Simulations.HardProcesses;

namespace StatGen.Simulations;

/// <summary>How often a 5% test rejects when two strategies, with ten years of monthly returns each, have the same Sharpe ratio.</summary>
internal static class SharpeDifferences
{
    private const int Rows = 120;
    private const int BurnIn = 200;
    private const double Correlation = 0.5;

    private static readonly (string Name, Func<Func<double>, IEnumerable<double>> Filter)[] Dynamics =
    [
        ("independent", shock => Autoregression(0, shock)),
        ("GARCH", shock => Garch(0.1, 0.1, 0.8, shock)),
        ("AR 0.2", shock => Autoregression(0.2, shock)),
    ];

    [Simulation("sharpe-difference", "The size of the test of a difference of Sharpe ratios, under t(6) shocks")]
    public static void Run(int? series)
    {
        Console.WriteLine(
            $"| Sharpe ratio of both | {string.Join(" | ", Dynamics.Select(item => item.Name))} |\n| --- | --- | --- | --- |"
        );
        foreach (double mean in (double[])[0.2, 1])
        {
            IEnumerable<Outcomes> cells = Dynamics.Select(item => new Outcomes(series ?? 5_000, 0, index =>
                RiskStatistics.SharpeDifferenceStatistic.Bootstrap(Pair(item.Filter, mean, index), HardCoverage.Options(index))
            ));
            Console.WriteLine($"| {mean} | {string.Join(" | ", cells.Select(cell => $"{100 - cell.Coverage:0.0}"))} |");
        }
    }

    private static Series Pair(Func<Func<double>, IEnumerable<double>> filter, double mean, int seed)
    {
        double[] shocks = new Process("shocks", JointShocks).Simulate(2 * (Rows + BurnIn), seed);
        return Series.FromColumns(Returns(0), Returns(1));

        double[] Returns(int column)
        {
            Queue<double> own = new(shocks.Where((_, index) => index % 2 == column));
            return [.. filter(own.Dequeue).Take(Rows + BurnIn).Skip(BurnIn).Select(value => mean + value)];
        }
    }

    /// <summary>The two of each row in turn. They share one scale, so their large values come together.</summary>
    private static IEnumerable<double> JointShocks(Random random)
    {
        while (true)
        {
            double scale = Math.Sqrt(4 / ChiSquared.Sample(random, 6));
            double first = Z(random);
            yield return scale * first;
            yield return scale * ((Correlation * first) + (Math.Sqrt(1 - (Correlation * Correlation)) * Z(random)));
        }
    }
}
