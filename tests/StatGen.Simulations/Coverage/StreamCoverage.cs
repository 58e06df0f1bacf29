using System.Globalization;

namespace StatGen.Simulations;

/// <summary>The default interval of a stream, beside that of the same series in memory.</summary>
internal static class StreamCoverage
{
    [Simulation("streams", "Streams of a million rows on the hard grid, beside a quarter of the same series in memory")]
    public static void OnTheHardGrid(int? series)
    {
        List<(string Name, Trial[] Trials)> cells = [];
        PrintHeading("process");
        foreach (Process process in HardProcesses.Tuned.Concat(HardProcesses.HeldOut))
        {
            // The grid's own shortfall compares each value with a quantile, which a stream cannot.
            (string Name, Statistic Statistic)[] targets =
            [
                .. from target in HardCoverage.TargetsOf(process)
                select (target.Name, target.Name == "5% shortfall" ? BuiltIn.ExpectedShortfall(0.05) : target.Statistic),
            ];
            var study = new Cells(series ?? 160, [.. targets.Select(target => target.Statistic)]) { HeldEvery = 4 };
            Trial[][] trials = Array.ConvertAll(study.Run(seed => process.Simulate(1_000_000, seed)), AgainstTheirMean);
            PrintRow(process.Name, trials);
            cells.AddRange(targets.Zip(trials, (target, own) => (target.Name, own)));
        }

        PrintHeading("statistic");
        cells.GroupBy(cell => cell.Name, cell => cell.Trials).ToList().ForEach(group => PrintRow(group.Key, [.. group]));
        PrintRow("all", [.. cells.Select(cell => cell.Trials)]);

        // That mean misses the truth by 1 / sqrt(series) of an estimate's error, and the bias at a million rows is far smaller still.
        static Trial[] AgainstTheirMean(Trial[] cell) => Against(cell, cell.Average(trial => trial.Estimate));
    }

    [Simulation("streams-memory", "Streams of 65,536 rows of fractional noise, beside the same series in memory")]
    public static void UnderLongMemory(int? series)
    {
        const double Normal90 = 1.2815515655446004;
        PrintHeading("process");
        foreach ((double d, bool isExpected) in ((double, bool)[])[(0.2, false), (0.3, false), (0.4, true)])
        {
            Func<Random, double[]> noise = LongProcesses.FractionalNoise(d, 1 << 16);
            var study = new Cells(series ?? 200, [BuiltIn.Mean, BuiltIn.Median, BuiltIn.Quantile(0.9)]) { ExpectsLongMemory = isExpected };
            foreach (bool isSkewed in (bool[])[false, true])
            {
                Func<double, double> shape = isSkewed ? Math.Exp : value => value;
                double[] truths = [isSkewed ? Math.Exp(0.5) : 0, shape(0), shape(Normal90)];
                PrintRow(
                    $"d = {d}{(isExpected ? ", expected" : "")}, {(isSkewed ? "exponentiated" : "plain")}",
                    [.. study.Run(seed => [.. noise(Process.RandomOf(seed)).Select(shape)]).Zip(truths, Against)]
                );
            }
        }
    }

    [Simulation("streams-real", "The intervals of 20,000 real timings as a stream and in memory")]
    public static void OnRealTimings(int? _)
    {
        double[] timings =
        [
            .. File.ReadLines("data/latencies.csv").Skip(1).Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
        ];
        Console.WriteLine(
            "| statistic | estimate | as a stream | its warnings | in memory | its warnings |\n| --- | --- | --- | --- | --- | --- |"
        );
        foreach (
            Statistic statistic in (Statistic[])
                [BuiltIn.Mean, BuiltIn.Median, BuiltIn.Quantile(0.99), BuiltIn.Quantile(0.999), BuiltIn.StandardDeviation]
        )
        {
            Accumulator sums = statistic.Accumulate();
            sums.Add(timings);
            (BootstrapResult streamed, BootstrapResult held) = (
                sums.Bootstrap(new() { Seed = 1 }),
                statistic.Bootstrap(timings, new() { Seed = 1 })
            );
            Console.WriteLine($"| {statistic.Name} | {streamed.Estimate:0} | {Shown(streamed)} | {Shown(held)} |");
        }

        static string Shown(BootstrapResult result) =>
            $"{result.Interval().Lower:0} to {result.Interval().Upper:0} | {string.Join(", ", result.Cautions.Select(each => each.Kind))}";
    }

    [Simulation("looks", "How often an exact 95% interval of a mean misses at one or more of several even looks")]
    public static void Looks(int? series)
    {
        Random random = Process.RandomOf(1);
        Console.WriteLine("| looks | one or more miss |\n| --- | --- |");
        foreach (int looks in (int[])[1, 10, 100])
        {
            Console.WriteLine($"| {looks} | {Enumerable.Range(0, series ?? 200_000).Average(_ => Misses(looks) ? 100.0 : 0):0.0} |");
        }

        bool Misses(int looks)
        {
            double sum = 0;
            return Enumerable.Range(1, looks).Any(look => Math.Abs(sum += HardProcesses.Z(random)) > 1.959964 * Math.Sqrt(look));
        }
    }

    private static Trial[] Against(Trial[] cell, double truth) => Array.ConvertAll(cell, trial => trial with { Truth = truth });

    private static void PrintHeading(string first)
    {
        Console.WriteLine($"\n| {first} | streams cover | warned | of those also held: streams | memory | width over memory's | by cell |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- |");
    }

    private static void PrintRow(string name, Trial[][] cells)
    {
        Trial[][] held = Array.ConvertAll(cells, cell => Array.FindAll(cell, trial => trial.Held is not null));
        double[] ratios = Array.ConvertAll(held, cell =>
            cell.Sum(trial => trial.Streamed.Width) / cell.Sum(trial => trial.Held!.Value.Width)
        );
        Console.WriteLine(
            $"| {name} | {Share(cells, trial => trial.Streamed.Contains(trial.Truth)):0.0} | {Share(cells, trial => trial.IsWarned):0} "
                + $"| {Share(held, trial => trial.Streamed.Contains(trial.Truth)):0.0} "
                + $"| {Share(held, trial => trial.Held!.Value.Contains(trial.Truth)):0.0} "
                + $"| {ratios.Average():0.00} | {ratios.Min():0.00} to {ratios.Max():0.00} |"
        );

        static double Share(Trial[][] cells, Func<Trial, bool> holds) =>
            cells.SelectMany(cell => cell).Average(trial => holds(trial) ? 100.0 : 0);
    }

    private readonly record struct Trial(double Estimate, Interval Streamed, Interval? Held, bool IsWarned, double Truth = double.NaN);

    private sealed record Cells(int Count, Statistic[] Statistics)
    {
        /// <summary>One series in so many is also bootstrapped in memory, which takes far longer.</summary>
        public int HeldEvery { get; init; } = 1;

        public bool ExpectsLongMemory { get; init; }

        /// <summary>By statistic and then by series.</summary>
        public Trial[][] Run(Func<int, double[]> simulate)
        {
            Trial[][] trials = Array.ConvertAll(Statistics, _ => new Trial[Count]);
            Parallel.For(0, Count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
            {
                (Series rows, ResamplingOptions options) = (
                    simulate(seed),
                    HardCoverage.Options(seed) with
                    {
                        LongMemory = ExpectsLongMemory,
                    }
                );
                foreach ((int place, Statistic statistic) in Statistics.Index())
                {
                    Accumulator sums = statistic.Accumulate();
                    sums.AddRows(rows);
                    BootstrapResult streamed = sums.Bootstrap(options);
                    Interval? held = seed % HeldEvery == 0 ? statistic.Bootstrap(rows, options).Interval() : null;
                    trials[place][seed] = new(streamed.Estimate, streamed.Interval(), held, streamed.Cautions.Count > 0);
                }
            });
            return trials;
        }
    }
}
