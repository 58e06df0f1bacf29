using static StatGen.Benchmarks.FormPairs;
using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>Times each way of writing a statistic beside its flat twin, and the loops beside the method as written.</summary>
internal static class Forms
{
    private const double MostRatio = 2;
    private const double MostDifference = 1e-9;

    private static readonly Scheme Blocks = Scheme.MovingBlock(Block);

    /// <summary>Runs the forms whose titles hold one of these words, or all. Fails where one misses its target.</summary>
    public static int Run(string[] words)
    {
        bool IsChosen(string title) => words.Length == 0 || words.Any(title.Contains);
        Console.WriteLine("| form | ms | flat twin, ms | ratio | largest difference in a replicate |\n| --- | ---: | ---: | ---: | ---: |");
        int misses = Pairs().Where(pair => IsChosen(pair.Title)).Count(pair => !Compare(pair.Title, pair.Form, pair.Twin));

        Console.WriteLine("\n| replicates alone | ms | as written, ms | ratio |\n| --- | ---: | ---: | ---: |");
        foreach ((string title, Statistic statistic, Scheme scheme) in Loops().Where(loop => IsChosen(loop.Title)))
        {
            var asWritten = new Statistic(statistic.Definition with { Form = ((EmpiricalForm)statistic.Definition.Form).AsWritten() });
            double[] x = Series();

            // The method as written is slow, so it runs a tenth of the replicates.
            ResamplingOptions few = OneThread with { Replicates = Replicates / 10 };
            double[] times = Timing.Medians(
                () => Timing.Once(() => statistic.Bootstrap(x, scheme, OneThread)),
                () => 10 * Timing.Once(() => asWritten.Bootstrap(x, scheme, few))
            );
            Console.WriteLine($"| {title} | {times[0]:G3} | {times[1]:0} | {times[1] / times[0]:0.0} |");
        }

        return misses == 0 ? 0 : 1;
    }

    private static bool Compare(string title, StatisticDefinition form, StatisticDefinition twin)
    {
        Series data = StatGen.Series.FromColumns([.. Series(form.Columns * Rows).Chunk(Rows)]);
        BootstrapResult[] WithIntervals(StatisticDefinition statistic)
        {
            BootstrapResult[] results = BootstrapRun.Of(statistic, data, Blocks, OneThread);
            Array.ForEach(results, result => result.Interval());
            return results;
        }

        double[] times = Timing.Medians(() => Timing.Once(() => WithIntervals(form)), () => Timing.Once(() => WithIntervals(twin)));
        double difference = WithIntervals(form).Zip(WithIntervals(twin), Difference).Max();
        Console.WriteLine($"| {title} | {times[0]:0.0} | {times[1]:0.0} | {times[0] / times[1]:0.00} | {difference:0e0} |");
        return times[0] <= MostRatio * times[1] && difference <= MostDifference;
    }

    /// <summary>In standard errors.</summary>
    private static double Difference(BootstrapResult a, BootstrapResult b) =>
        a.Replicates.ToArray().Zip(b.Replicates.ToArray(), (x, y) => Math.Abs(x - y)).Max() / b.StandardError;

    private static IEnumerable<(string Title, StatisticDefinition Form, StatisticDefinition Twin)> Pairs()
    {
        (StatisticDefinition lag1, StatisticDefinition weights) = (Lag1Statistic.Definition, FlatWeightsStatistic.Definition);
        yield return ("a helper in another class, given kernels", InHelperStatistic.Definition, lag1);
        yield return ("an extension method, given a lag", InExtensionStatistic.Definition, lag1);
        yield return ("helpers that take a `Window`", WindowHelperStatistic.Definition, lag1);
        yield return ("one statistic calling another", CallsAnotherStatistic.Definition, lag1);
        yield return ("a kernel in a local", KernelInALocalStatistic.Definition, lag1);
        yield return ("a loop over five lags", LoopOverLagsStatistic.Definition, FlatLagsStatistic.Definition);
        yield return ("loops over three columns, six outputs", LoopOverColumnsStatistic.Definition, FlatColumnsStatistic.Definition);
        yield return ("an argument checked and rescaled", RescaledStatistic(3).Definition, FlatRateStatistic(3.0 / (100 * 252)).Definition);
        yield return ("weights in an array", InArrayStatistic([0.5, 0.3, 0.2]).Definition, weights);
        yield return ("weights in a list", InListStatistic([0.5, 0.3, 0.2]).Definition, weights);
        yield return ("weights in a record", InRecordStatistic(new([0.25, 0.15, 0.1], 2)).Definition, weights);
        yield return ("skewness", SkewnessStatistic.Definition, FlatSkewnessStatistic.Definition);
        yield return ("kurtosis, by a helper for any order", KurtosisStatistic.Definition, FlatKurtosisStatistic.Definition);
        yield return ("co-skewness", CoSkewnessStatistic.Definition, FlatCoSkewnessStatistic.Definition);
    }

    private static IEnumerable<(string Title, Statistic Statistic, Scheme Scheme)> Loops()
    {
        yield return ("`Quantile` at 5%, counted", BuiltIn.Quantile(0.05), Blocks);
        yield return ("`TailMean` at 5%, counted", BuiltIn.ExpectedShortfall(0.05), Blocks);
        yield return ("the mean below that quantile, by vectors", MeanBelowStatistic, Blocks);
        yield return ("the mean of `Math.Pow(Math.Abs(x[0] - mean), 3)`, by vectors", CubedDistanceStatistic, Blocks);
        yield return ("skewness under the sieve, by vectors", SkewnessStatistic, Scheme.Sieve());
    }
}
