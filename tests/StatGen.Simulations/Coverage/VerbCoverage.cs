using static StatGen.Simulations.HardProcesses;

namespace StatGen.Simulations;

/// <summary>The default interval of statistics of ranks, pairs and conditions.</summary>
internal static partial class VerbCoverage
{
    private const int BurnIn = 200;

    /// <summary>The truth is the estimate on one series of so many rows.</summary>
    private const int LongSeries = 2_000_000;

    /// <summary>The ideal width comes from the estimates on so many series.</summary>
    private const int Estimates = 2_000;

    private static readonly (string Name, Func<Func<double>, IEnumerable<double>> Filter)[] Dynamics =
    [
        ("AR 0.5", shock => Autoregression(0.5, () => Math.Sqrt(0.75) * shock())),
        ("GARCH", shock => Garch(0.1, 0.1, 0.8, shock)),
    ];

    private static readonly Question[] Ranked =
    [
        new("Spearman", BuiltIn.Spearman, (x, y) => Series.FromColumns(x, y)),
        new("Kendall", BuiltIn.Kendall, (x, y) => Series.FromColumns(x, y)),
        new("AUC", BuiltIn.Auc, (x, y) => Series.FromColumns(x, Array.ConvertAll(y, value => value > 0.5 ? 1.0 : 0))),
    ];

    private static readonly Question[] Means =
    [
        new("Gini", BuiltIn.Gini, (x, _) => Array.ConvertAll(x, Math.Abs)),
        new("10% trimmed mean", BuiltIn.TrimmedMean(0.1), (x, _) => x),
        new("conditional mean", ConditionalMeanStatistic, (x, y) => Series.FromColumns(x, y)),
    ];

    private static readonly Question[] Stepped =
    [
        new("MAD", BuiltIn.Mad, (x, _) => x),
        new("conditional median", ConditionalMedianStatistic, (x, y) => Series.FromColumns(x, y)),
        new("share above 1", BuiltIn.ShareAbove(1), (x, _) => x),
        new("share above 3", BuiltIn.ShareAbove(3), (x, _) => x),
    ];

    [Simulation("verbs-ranks", "The coverage and width of Spearman's correlation, Kendall's and the AUC")]
    public static void OfRanks(int? series) => Print(Ranked, series ?? 1_000);

    [Simulation("verbs-means", "The same for Gini's coefficient, a trimmed mean and a conditional mean")]
    public static void OfMeans(int? series) => Print(Means, series ?? 1_000);

    [Simulation("verbs-stepped", "The same for medians and shares, one of which often has no events")]
    public static void OfStepped(int? series) => Print(Stepped, series ?? 1_000);

    private static void Print(Question[] questions, int series)
    {
        int[] lengths = [250, 1_000];
        Console.WriteLine(
            $"| statistic | {string.Join(" | ", Dynamics.SelectMany(item => lengths.Select(rows => $"{item.Name}, {rows}")))} |"
        );
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        List<double> widths = [];
        foreach ((string name, Statistic statistic, Func<double[], double[], Series> data) in questions)
        {
            List<string> cells = [];
            foreach ((_, Func<Func<double>, IEnumerable<double>> filter) in Dynamics)
            {
                Series Simulate(int rows, int seed) => Pair(filter, rows, seed, data);
                double truth = statistic.Evaluate(Simulate(LongSeries, -1));
                foreach (int rows in lengths)
                {
                    var outcomes = new Outcomes(
                        series,
                        truth,
                        index => statistic.Bootstrap(Simulate(rows, index), HardCoverage.Options(index)),
                        readsWarnings: false
                    );
                    double[] estimates = [.. Enumerable.Range(0, Estimates).Select(index => statistic.Evaluate(Simulate(rows, index)))];
                    widths.Add(outcomes.MeanWidth / Outcomes.IdealWidth(estimates));
                    cells.Add($"{outcomes.Coverage:0.0} ({widths[^1]:0.00})");
                }
            }

            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }

        Console.WriteLine($"\nThe mean width is {widths.Average():0.00}.");
    }

    [Statistic(Columns = 2)]
    private static double ConditionalMean(Empirical f) => f.Where(x => x[0, 1] > 0).Mean(x => x[0, 0]);

    [Statistic(Columns = 2)]
    private static double ConditionalMedian(Empirical f) => f.Where(x => x[0, 1] > 0).Median(x => x[0, 0]);

    /// <summary>Two series of variance 1 with a correlation of 0.6.</summary>
    private static Series Pair(Func<Func<double>, IEnumerable<double>> filter, int rows, int seed, Func<double[], double[], Series> data)
    {
        Random random = Process.RandomOf(seed);
        double[] x = [.. filter(() => Z(random)).Skip(BurnIn).Take(rows)];
        return data(x, [.. x.Zip(filter(() => Z(random)).Skip(BurnIn), (shared, own) => (0.6 * shared) + (0.8 * own))]);
    }

    /// <summary>A statistic, and how its data is made from the two series.</summary>
    private sealed record Question(string Name, Statistic Statistic, Func<double[], double[], Series> Data);
}
