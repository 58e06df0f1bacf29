using System.Globalization;
using StatGen;

// Wolf's yearly sunspot numbers, 1770-1889.
double[] sunspots =
[
    .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "sunspots.csv"))
        .Skip(1)
        .Select(line => double.Parse(line.Split(',')[1], CultureInfo.InvariantCulture)),
];

BootstrapResult result = Stats.Lag1Statistic.Bootstrap(sunspots, new() { Seed = 1 });
Console.WriteLine(result);

// The naive way pastes blocks of single values together and only then forms pairs, so that one pair
// in ten spans a join. Blocks of blocks draw whole pairs.
Statistic pairsAfterPasting = Statistic.FromSeries(x => Stats.Lag1Statistic.Evaluate(x));
BootstrapResult naive = pairsAfterPasting.Bootstrap(sunspots, Scheme.MovingBlock(10), new() { Seed = 1 });
BootstrapResult mended = Stats.Lag1Statistic.Bootstrap(sunspots, Scheme.MovingBlock(10), new() { Seed = 1 });

Console.WriteLine();
Console.WriteLine($"Moving blocks of 10, where the estimate is {result.Estimate:0.000}:");
Console.WriteLine($"  naive             median replicate {naive.Quantile(0.5):0.000}, standard error {naive.StandardError:0.000}");
Console.WriteLine($"  blocks of blocks  median replicate {mended.Quantile(0.5):0.000}, standard error {mended.StandardError:0.000}");

internal static partial class Stats
{
    [Statistic(Dimension = 2)]
    public static double Lag1(Empirical f) => f.Covariance(x => x[0], x => x[1]) / f.Variance(x => x[0]);
}
