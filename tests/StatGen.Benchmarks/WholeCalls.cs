using static StatGen.Benchmarks.Workloads;

namespace StatGen.Benchmarks;

/// <summary>What the calls that users make cost beside a plain run, and what a jackknife costs off the tables.</summary>
internal static partial class WholeCalls
{
    public static void Run()
    {
        Series x = Series(Rows);
        Console.WriteLine("| statistic | plain run, ms | with its interval | nothing chosen, with its interval | and its warnings |");
        Console.WriteLine("| --- | --- | --- | --- | --- |");
        foreach (Statistic statistic in (Statistic[])[BuiltIn.Mean, Lag1Statistic, BuiltIn.StandardDeviation, BuiltIn.Median])
        {
            double[] times = Timing.Medians(
                () => Timing.Once(() => statistic.Bootstrap(x, Scheme.MovingBlock(Block), OneThread).StandardError),
                () => Timing.Once(() => statistic.Bootstrap(x, Scheme.MovingBlock(Block), OneThread).Interval()),
                () => Timing.Once(() => statistic.Bootstrap(x, OneThread).Interval()),
                () => Timing.Once(() => statistic.Bootstrap(x, OneThread).ToString())
            );
            IEnumerable<string> ratios = times.Skip(1).Select(time => $"{time / times[0]:0.0}");
            Console.WriteLine($"| {statistic.Name} | {times[0]:G3} | {string.Join(" | ", ratios)} |");
        }

        Studentized();
        ManyOutputs();
        Console.WriteLine("\n| rows | jackknife of a drawdown, ms | its BCa, ms |\n| --- | --- | --- |");
        foreach (int rows in (int[])[20_000, 100_000])
        {
            Series returns = Array.ConvertAll(Series(rows), value => value / 100);
            double jackknife = Timing.Once(() => BuiltIn.MaxDrawdown.Jackknife(returns, Deletion.MovingBlock(Block), OneThread));
            BootstrapResult result = BuiltIn.MaxDrawdown.Bootstrap(returns, Scheme.MovingBlock(Block), OneThread with { Replicates = 199 });
            Console.WriteLine($"| {rows:N0} | {jackknife:N0} | {Timing.Once(() => result.Interval(0.9, IntervalMethod.BCa)):N0} |");
        }
    }

    /// <summary>All correlations of some columns of 2,000 rows. The length is given, so the run finds no influence.</summary>
    public static void ManyOutputs()
    {
        const int RowsOfEach = 2_000;
        Console.WriteLine(
            "\n| correlations | run, ms | all intervals, ms | and the simultaneous ones, ms | both over the run |"
                + "\n| --- | --- | --- | --- | --- |"
        );
        foreach (int columns in (int[])[15, 30, 60])
        {
            var x = StatGen.Series.FromColumns([.. Series(columns * RowsOfEach).Chunk(RowsOfEach)]);
            VectorStatistic all = CorrelationsStatistic(columns).WithColumns(columns).WithOutputs(columns * (columns - 1) / 2);
            VectorBootstrapResult result = null!;
            double[] times = Timing.Medians(
                () => Timing.Once(() => result = all.Bootstrap(x, Scheme.CircularBlock(Block), OneThread)),
                () => Timing.Once(() => result.Select(each => each.Interval()).ToList()),
                () => Timing.Once(() => result.SimultaneousIntervals())
            );
            Console.WriteLine($"| {all.Outputs} | {times[0]:0} | {times[1]:0} | {times[2]:0} | {(times[1] + times[2]) / times[0]:0.0} |");
        }
    }

    /// <summary>Far from 0 the slopes of raw moments cancel, so that each replicate takes a jackknife. A share takes a secant.</summary>
    private static void Studentized()
    {
        Console.WriteLine("\n| statistic | plain run, ms | with a studentized interval |\n| --- | --- | --- |");
        (string Name, VectorStatistic Statistic, double Level, int Replicates)[] cases =
        [
            ("mean", BuiltIn.Mean.WithOutputs(1), 0, Replicates),
            ("`Lag1`", Lag1Statistic.WithOutputs(1), 0, Replicates),
            ("5% shortfall", BuiltIn.ExpectedShortfall(0.05).WithOutputs(1), 0, Replicates),
            ("raw kurtosis", RawKurtosisStatistic.WithOutputs(1), 0, Replicates),
            ("raw kurtosis, far from 0", RawKurtosisStatistic.WithOutputs(1), 0.5, Replicates),
            ("share below the mean", ShareBelowMeanStatistic.WithOutputs(1), 0, Replicates),
            ("ten autocorrelations", BuiltIn.Correlogram(10), 0, Replicates),
            ("`Lag1` as a lambda", VectorStatistic.FromWindows((f, result) => result[0] = Lag1(f), "Lag1").WithDimension(2), 0, 500),
            (
                "raw kurtosis as a lambda, far from 0",
                VectorStatistic.FromWindows((f, result) => result[0] = RawKurtosis(f), "Raw"),
                0.5,
                500
            ),
        ];
        foreach ((string name, VectorStatistic statistic, double level, int replicates) in cases)
        {
            Series x = Array.ConvertAll(Series(Rows), value => level + value);
            BootstrapResult Bootstrap() => statistic.Bootstrap(x, Scheme.MovingBlock(Block), OneThread with { Replicates = replicates })[0];
            double[] times = Timing.Medians(
                () => Timing.Once(() => Bootstrap().StandardError),
                () => Timing.Once(() => Bootstrap().Interval(0.95, IntervalMethod.Studentized))
            );
            Console.WriteLine($"| {name} | {times[0]:G3} | {times[1] / times[0]:0.0} |");
        }
    }

    [Statistic]
    private static void Correlations(Empirical f, Span<double> result, int columns)
    {
        for (int first = 1, output = 0; first < columns; first++)
        {
            for (int second = 0; second < first; second++)
            {
                result[output++] = f.Correlation(x => x[0, first], x => x[0, second]);
            }
        }
    }

    [Statistic]
    private static double ShareBelowMean(Empirical f)
    {
        double mean = f.Mean(x => x[0]);
        return f.Mean(x => x[0] < mean ? 1 : 0);
    }

    [Statistic]
    private static double RawKurtosis(Empirical f)
    {
        (double m1, double m2) = (f.Mean(x => x[0]), f.Mean(x => x[0] * x[0]));
        (double m3, double m4) = (f.Mean(x => Math.Pow(x[0], 3)), f.Mean(x => Math.Pow(x[0], 4)));
        return (m4 - (4 * m3 * m1) + (6 * m2 * m1 * m1) - (3 * Math.Pow(m1, 4))) / Math.Pow(m2 - (m1 * m1), 2);
    }
}
