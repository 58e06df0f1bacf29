namespace StatGen.Simulations;

/// <summary>The default interval of a stream, beside that of the same series in memory.</summary>
internal static class StreamCoverage
{
    [Simulation("streams", "Streams of a million rows on the hard grid, beside the same series in memory")]
    public static void OnTheHardGrid(int? series)
    {
        List<(string Process, string Statistic, Trial[] Trials)> cells = [];
        foreach (Process process in HardProcesses.Tuned.Concat(HardProcesses.HeldOut))
        {
            // The grid's own shortfall compares each value with a quantile, which a stream cannot.
            (string Name, Statistic Statistic)[] targets =
            [
                .. from target in HardCoverage.TargetsOf(process)
                select (target.Name, target.Name == "5% shortfall" ? BuiltIn.ExpectedShortfall(0.05) : target.Statistic),
            ];
            Trial[][] trials = Run(series ?? 200, seed => process.Simulate(1_000_000, seed), [.. targets.Select(each => each.Statistic)]);
            foreach ((int place, string name) in targets.Select(each => each.Name).Index())
            {
                // The mean of the estimates is the truth to within 1 / sqrt(series) of their error, and their bias is far smaller still.
                double truth = trials[place].Average(trial => trial.Estimate);
                cells.Add((process.Name, name, Array.ConvertAll(trials[place], trial => trial with { Truth = truth })));
            }
        }

        Print("statistic", cells.GroupBy(cell => cell.Statistic, cell => cell.Trials));
        Print("process", cells.GroupBy(cell => cell.Process, cell => cell.Trials));
        Print("all", cells.GroupBy(_ => "all", cell => cell.Trials));
        Console.WriteLine($"The cells' ratios of widths run from {cells.Min(cell => Ratio(cell.Trials)):0.00} to {cells.Max(cell => Ratio(cell.Trials)):0.00}.");
    }

    [Simulation("streams-memory", "The same for 65,536 rows of fractional noise, plain and exponentiated")]
    public static void UnderLongMemory(int? series)
    {
        const double Normal90 = 1.2815515655446004;
        (string Name, Statistic Statistic)[] targets = [("mean", BuiltIn.Mean), ("median", BuiltIn.Median), ("p90", BuiltIn.Quantile(0.9))];
        List<(string Name, Trial[] Trials)> cells = [];
        foreach ((double d, bool isExpected) in ((double, bool)[])[(0.2, false), (0.3, false), (0.4, true)])
        {
            Func<Random, double[]> noise = LongProcesses.FractionalNoise(d, 1 << 16);
            foreach (bool isSkewed in (bool[])[false, true])
            {
                Func<double, double> shape = isSkewed ? Math.Exp : value => value;
                double[] truths = [isSkewed ? Math.Exp(0.5) : 0, shape(0), shape(Normal90)];
                Trial[][] trials = Run(
                    series ?? 200,
                    seed => [.. noise(Process.RandomOf(seed)).Select(shape)],
                    [.. targets.Select(each => each.Statistic)],
                    isExpected
                );
                string name = $"d = {d}{(isExpected ? ", expected" : "")}, {(isSkewed ? "exponentiated" : "plain")}";
                cells.AddRange(trials.Zip(truths, (own, truth) => (name, Array.ConvertAll(own, trial => trial with { Truth = truth }))));
            }
        }

        Print("process", cells.GroupBy(cell => cell.Name, cell => cell.Trials));
    }

    /// <summary>By statistic and then by series.</summary>
    private static Trial[][] Run(int count, Func<int, double[]> simulate, Statistic[] statistics, bool expectsLongMemory = false)
    {
        Trial[][] trials = Array.ConvertAll(statistics, _ => new Trial[count]);
        Parallel.For(0, count, new() { MaxDegreeOfParallelism = Environment.ProcessorCount }, seed =>
        {
            (Series rows, ResamplingOptions options) = (simulate(seed), HardCoverage.Options(seed) with { LongMemory = expectsLongMemory });
            foreach ((int place, Statistic statistic) in statistics.Index())
            {
                Accumulator sums = statistic.Accumulate();
                sums.AddRows(rows);
                (BootstrapResult streamed, BootstrapResult held) = (sums.Bootstrap(options), statistic.Bootstrap(rows, options));
                trials[place][seed] = new(held.Estimate, streamed.Interval(), held.Interval(), streamed.Cautions.Count > 0);
            }
        });
        return trials;
    }

    private static double Ratio(Trial[] cell) => cell.Average(trial => trial.Streamed.Width) / cell.Average(trial => trial.Held.Width);

    private static void Print(string heading, IEnumerable<IGrouping<string, Trial[]>> groups)
    {
        Console.WriteLine($"| {heading} | the stream covers | memory covers | its width over that in memory | widest cell | warned |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach (IGrouping<string, Trial[]> cells in groups)
        {
            double Share(Func<Trial, bool> holds) => 100 * cells.SelectMany(cell => cell).Average(trial => holds(trial) ? 1.0 : 0);
            Console.WriteLine(
                $"| {cells.Key} | {Share(trial => trial.Streamed.Contains(trial.Truth)):0.0} "
                    + $"| {Share(trial => trial.Held.Contains(trial.Truth)):0.0} | {cells.Average(Ratio):0.00} | {cells.Max(Ratio):0.00} "
                    + $"| {Share(trial => trial.IsWarned):0} |"
            );
        }

        Console.WriteLine();
    }

    private readonly record struct Trial(double Estimate, Interval Streamed, Interval Held, bool IsWarned, double Truth = double.NaN);
}
