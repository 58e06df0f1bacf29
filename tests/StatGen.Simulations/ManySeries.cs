using MathNet.Numerics.Statistics;
using static StatGen.Simulations.IndexForecasts;

namespace StatGen.Simulations;

/// <summary>False discoveries among many series, and how the width of a rolling interval moves.</summary>
internal static class ManySeries
{
    private const int Count = 500;
    private const int Rows = 200;
    private const double Rate = 0.05;

    /// <summary>How far a changed series is moved, in standard errors of its estimate.</summary>
    private const double Effect = 4;

    private static readonly Process Heavy = new("t(4), AR 0.5", random =>
        HardProcesses.Autoregression(0.5, () => HardProcesses.T(random, 4))
    );

    private static readonly Process Garch = new("GARCH", random => HardProcesses.Garch(0.04, 0.08, 0.88, () => HardProcesses.T(random, 8)));

    private static readonly Process Skewed = new("lognormal, AR 0.6", random =>
        HardProcesses.Ar(0.6).Values(random).Select(z => Math.Exp(0.6 * z) - Math.Exp(0.18))
    );

    [Simulation("false-discoveries", "AdjustedPValues over 500 dependent series, of which a tenth or none have changed")]
    public static void OfDiscoveries(int? families) =>
        Discoveries(
            families ?? 30,
            replicates: 999,
            [
                (HardProcesses.Ar(0.5), BuiltIn.Mean, 0),
                (HardProcesses.Ar(0.5), BuiltIn.Mean, 0.5),
                (HardProcesses.Ar(0.8), BuiltIn.Mean, 0),
                (Heavy, BuiltIn.Mean, 0),
                (Garch, BuiltIn.SharpeRatio(), 0),
                (Skewed, BuiltIn.Mean, 0),
                (HardProcesses.Ar(0.5), BuiltIn.Median, 0),
            ]
        );

    [Simulation("false-medians", "The same for the median, with the default number of replicates")]
    public static void OfMedians(int? families) =>
        Discoveries(families ?? 12, replicates: 9_999, [(HardProcesses.Ar(0.5), BuiltIn.Median, 0)]);

    private static void Discoveries(int families, int replicates, (Process Process, Statistic Statistic, double Shared)[] cells)
    {
        Console.WriteLine("| series | false discovery rate | power | unadjusted rate | with `Iid` | any finding, if none changed |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- |");
        foreach ((Process process, Statistic statistic, double shared) in cells)
        {
            double error = Enumerable.Range(0, 2_000).Select(seed => Locate(process.Simulate(Rows, -1 - seed))).StandardDeviation();
            double[][] trials = [.. Enumerable.Range(0, families).Select(Trial)];
            string name = $"{statistic.Name} of {process.Name}{(shared > 0 ? $", correlated {shared}" : "")}";
            Console.WriteLine(
                $"| {name} | {string.Join(" | ", trials[0].Select((_, figure) => Percent(trials.Select(each => each[figure]))))} |"
            );

            double Locate(double[] x) => statistic == BuiltIn.Median ? x.Median() : x.Mean();

            double[] Trial(int family)
            {
                double[][] many = Family(process, shared, family, Effect * error);
                var options = new ResamplingOptions { Seed = family, Replicates = replicates };
                EachResult<BootstrapResult> each = statistic.BootstrapEach(many, options: options);

                // A lone finding among 500 needs a p-value of 0.0001, so the floor of the replicates is lifted for that figure.
                double[] tails = each.Grid.Map(series => series.Results[0].TwoSidedTail(0));
                double[] plain = Array.ConvertAll(tails, tail => Math.Max(tail, 1.0 / (options.Replicates + 1)));
                double[] adjusted = [.. each.AdjustedPValues(0)];
                double[] unchanged = FalseDiscoveries.Adjust([.. tails.Where((_, place) => !HasChanged(place))]);
                return
                [
                    FalseShare(adjusted),
                    adjusted.Where((_, place) => HasChanged(place)).Average(p => p <= Rate ? 1 : 0),
                    FalseShare(plain),
                    FalseShare(statistic.BootstrapEach(many, Scheme.Iid(), options).AdjustedPValues(0)),
                    unchanged.Min() <= Rate ? 1 : 0,
                ];
            }
        }
    }

    [Simulation("rolling", "The jumps in the width of Rolling, and its coverage, beside a plain loop")]
    public static void OfRolling(int? series)
    {
        int count = series ?? 20;
        Console.WriteLine("| series | window | changes of length | mean jump | jumps over 10% | jump at a change | coverage | width |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (Process process in (Process[])[HardProcesses.Ar(0), HardProcesses.Ar(0.5), HardProcesses.Ar(0.8), Garch, Skewed])
        {
            foreach (int window in (int[])[60, 250])
            {
                double[][] paths = [.. Enumerable.Range(0, count).Select(seed => process.Simulate(window + 150, seed))];
                double[][] longer = [.. Enumerable.Range(0, count).Select(seed => process.Simulate(50 * window, count + seed))];
                Pair[] apart = [.. longer.SelectMany((x, seed) => Both(BuiltIn.Mean, x, window, window, seed))];
                string coverage = $"{Covered(apart.Select(pair => pair.Rolling)):0.0} / {Covered(apart.Select(pair => pair.Loop)):0.0}";
                double width = apart.Select(pair => pair.Rolling.Interval.Width / pair.Loop.Interval.Width).GeometricMean();
                Console.WriteLine($"| {process.Name} | {window} | {Jumps(BuiltIn.Mean, paths, window)} | {coverage} | {width:0.00} |");
            }
        }

        double[] closes = Column("stock-indices.csv", 0);
        (string Name, Statistic Statistic, double[] Values)[] real =
        [
            ("Sharpe ratio of the DAX", BuiltIn.SharpeRatio(), [.. closes.Skip(1).Zip(closes, (now, before) => (now / before) - 1)]),
            ("deviation of mark-pound returns", BuiltIn.StandardDeviation, Column("mark-pound-returns.csv", 0)),
            ("mean of tree rings", BuiltIn.Mean, Column("tree-rings.csv", 1)[..2_000]),
            ("median latency", BuiltIn.Median, Column("latencies.csv", 0)[..2_000]),
        ];
        foreach ((string name, Statistic statistic, double[] values) in real)
        {
            Console.WriteLine($"| {name} | 250 | {Jumps(statistic, [values], 250)} | | |");
        }
    }

    private static bool HasChanged(int place) => place % 10 == 0;

    private static double FalseShare(IReadOnlyList<double> pValues) =>
        Enumerable
            .Range(0, Count)
            .Where(place => pValues[place] <= Rate)
            .Select(place => HasChanged(place) ? 0 : 1)
            .DefaultIfEmpty()
            .Average();

    /// <summary>Series of which a common one makes up a share of the variance. The changed ones move up and down in turn.</summary>
    private static double[][] Family(Process process, double shared, int family, double shift)
    {
        double[] common = process.Simulate(Rows, (family * (Count + 1)) + Count);
        return
        [
            .. from place in Enumerable.Range(0, Count)
            let level = HasChanged(place) ? shift * Math.Pow(-1, place / 10) : 0
            let own = process.Simulate(Rows, (family * (Count + 1)) + place)
            select own.Zip(common, (a, b) => level + (Math.Sqrt(1 - shared) * a) + (Math.Sqrt(shared) * b)).ToArray(),
        ];
    }

    private static string Percent(IEnumerable<double> shares) =>
        $"{100 * shares.Mean():0.0} ± {100 * shares.StandardDeviation() / Math.Sqrt(shares.Count()):0.0}";

    /// <summary>A jump is the size of the change in the logarithm of the width, from one row to the next.</summary>
    private static string Jumps(Statistic statistic, double[][] paths, int window)
    {
        (double Rolling, double Loop, bool IsChange)[] jumps =
        [
            .. from path in paths.Index()
            let pairs = Both(statistic, path.Item, window, 1, path.Index)
            from step in pairs.Zip(pairs.Skip(1))
            select (
                Jump(step.First.Rolling, step.Second.Rolling),
                Jump(step.First.Loop, step.Second.Loop),
                step.First.Loop.Length != step.Second.Loop.Length
            ),
        ];
        (double Rolling, double Loop, bool IsChange)[] changes = Array.FindAll(jumps, jump => jump.IsChange);
        return $"{100.0 * changes.Length / jumps.Length:0.0} | {Of(jumps, size => size)} | {Of(jumps, size => size > 0.1 ? 1 : 0)} "
            + $"| {(changes.Length > 0 ? Of(changes, size => size) : "")}";

        static double Jump(Shown before, Shown after) => Math.Abs(Math.Log(after.Interval.Width / before.Interval.Width));

        static string Of((double Rolling, double Loop, bool)[] some, Func<double, double> measure) =>
            $"{100 * some.Average(jump => measure(jump.Rolling)):0.0} / {100 * some.Average(jump => measure(jump.Loop)):0.0}";
    }

    /// <summary>The loop has one seed too, so that the two differ in nothing but the length.</summary>
    private static Pair[] Both(Statistic statistic, double[] x, int window, int step, int seed)
    {
        var options = new ResamplingOptions { Seed = seed, Replicates = 1_999 };
        RollingResult<BootstrapResult> rolling = statistic.Rolling(x, window, step, options: options);
        return ParallelRanges.Map(rolling.Count, options, place => new Pair(
            Show(rolling[place]),
            Show(statistic.Bootstrap(x.AsSpan(place * step, window), options with { MaxDegreeOfParallelism = 1 }))
        ));

        static Shown Show(BootstrapResult result) => new(result.Interval(), result.BlockLength);
    }

    private static double Covered(IEnumerable<Shown> all) => 100 * all.Average(each => each.Interval.Contains(0) ? 1 : 0);

    private sealed record Shown(Interval Interval, double Length);

    private sealed record Pair(Shown Rolling, Shown Loop);
}
