using System.Globalization;
using static StatGen.Simulations.ComparisonCoverage;

namespace StatGen.Simulations;

/// <summary>
/// The gate of statgen diff, on the launches that samples/LatencyGate recorded in data/launches.csv. There the version before and the one
/// that does 10% more work took turns.
/// </summary>
internal static class GateOnLaunches
{
    private const double Margin = 1.05;

    private enum Order
    {
        InTurnPaired,
        InTurn,
        OneAfterTheOther,
    }

    [Simulation("compare-gate", "The gate of statgen diff on recorded launches of a real benchmark")]
    public static void Run(int? series)
    {
        double[][] rows =
        [
            .. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "data", "launches.csv"))
                .Skip(1)
                .Select(line => Array.ConvertAll(line.Split(','), cell => double.Parse(cell, CultureInfo.InvariantCulture))),
        ];
        (double[][] before, double[][] slower) = (Launches(1), Launches(2));
        Console.WriteLine("| statistic | order | launches | unchanged | more work | times 1.1 |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach (Statistic statistic in (Statistic[])[BuiltIn.Mean, BuiltIn.Median])
        {
            foreach (Order order in Enum.GetValues<Order>())
            {
                foreach (int launches in order == Order.OneAfterTheOther ? (int[])[1, 5, 20] : [5, 10, 20, 40, 80])
                {
                    int count = series ?? 200;
                    Interval[] unchanged = Trials(count, trial =>
                    {
                        double[][] pool = trial % 2 == 0 ? before : slower;
                        double[][] stretch = Stretch(pool, trial, 2 * launches);
                        return order == Order.OneAfterTheOther
                            ? Ratio(stretch[launches..], stretch[..launches], trial)
                            : Ratio(EveryOther(stretch, 1), EveryOther(stretch, 0), trial);
                    });
                    Interval[] changed = Trials(count, trial =>
                        order == Order.OneAfterTheOther
                            ? Ratio(
                                Stretch(slower, trial, 2 * launches)[launches..],
                                Stretch(before, trial, 2 * launches)[..launches],
                                trial
                            )
                            : Ratio(Stretch(slower, trial, launches), Stretch(before, trial, launches), trial)
                    );

                    // Multiplying one side's timings multiplies the ends of the ratio.
                    Interval[] scaled = Array.ConvertAll(unchanged, ratio => new Interval(1.1 * ratio.Lower, 1.1 * ratio.Upper));
                    Console.WriteLine($"| {statistic} | {order} | {launches} | {Cells(unchanged)} | {Cells(changed)} | {Cells(scaled)} |");

                    // The stretches start at even steps through the whole record.
                    double[][] Stretch(double[][] pool, int trial, int length) =>
                        [.. pool.Skip(trial * (pool.Length - length) / count).Take(length)];

                    Interval Ratio(double[][] later, double[][] earlier, int seed)
                    {
                        (double[] first, double[] second) = ([.. later.SelectMany(x => x)], [.. earlier.SelectMany(x => x)]);
                        Scheme? scheme = launches == 1 ? null : Scheme.Repeats(first.Select((_, row) => row / later[0].Length));
                        ComparisonResult both =
                            order == Order.InTurnPaired
                                ? statistic.ComparePaired(first, second, scheme, HardCoverage.Options(seed))
                                : statistic.Compare(first, second, scheme, HardCoverage.Options(seed));
                        return both.Ratio.Interval();
                    }
                }
            }
        }

        double[][] Launches(int column) => [.. rows.GroupBy(row => row[0], row => row[column]).Select(launch => launch.ToArray())];
    }

    private static double[][] EveryOther(double[][] launches, int first) => [.. launches.Where((_, place) => place % 2 == first)];

    /// <summary>Worse, not worse, and in brackets worse with a margin of 0.</summary>
    private static string Cells(Interval[] ratios) =>
        $"{Share(ratios, ratio => ratio.Lower > Margin):0.#}, {Share(ratios, ratio => ratio.Upper <= Margin):0.#} "
        + $"({Share(ratios, ratio => ratio.Lower > 1):0.#})";
}
