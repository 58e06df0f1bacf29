using StatGen.Studies;

namespace StatGen.Simulations;

/// <summary>How often 95% intervals hold the truth, and how wide they are beside the one that knows the sampling distribution.</summary>
internal static class Coverage
{
    private const double Shift = 0.2;
    private const long Seed = 2026;

    private static readonly int[] Lengths = [120, 500];

    private static readonly (string Name, RandomProcess Process)[] Grid =
    [
        .. ((double[])[-0.6, 0, 0.3, 0.6, 0.9]).Select(phi => ($"AR {phi}", RandomProcess.Ar([phi], Shift))),
        ("MA 0.8", RandomProcess.Arma([], [0.8], Shift)),
        ("GARCH", RandomProcess.Garch(0.05, 0.1, 0.85, Shift)),
        ("cyclic", RandomProcess.Ar([1.35, -0.7], Shift)),
    ];

    private static readonly (string Name, RandomProcess Process)[] Others =
    [
        ("AR -0.9", RandomProcess.Ar([-0.9], Shift)),
        ("AR 0.8", RandomProcess.Ar([0.8], Shift)),
        ("AR 0.95", RandomProcess.Ar([0.95], Shift)),
        ("MA -0.5", RandomProcess.Arma([], [-0.5], Shift)),
        ("ARMA 0.5, 0.4", RandomProcess.Arma([0.5], [0.4], Shift)),
        ("ARMA 0.85, -0.55", RandomProcess.Arma([0.85], [-0.55], Shift)),
        ("AR 1, -0.5", RandomProcess.Ar([1, -0.5], Shift)),
    ];

    private static readonly Target[] Targets =
    [
        new("mean", BuiltIn.Mean, process => process.Mean),
        new("`Lag1`", BuiltIn.Autocorrelation(1), process => process.Autocorrelation(1)),
        new("Sharpe", BuiltIn.SharpeRatio(), process => process.Mean / process.StandardDeviation),
        new("median", BuiltIn.Median, process => process.Mean),
    ];

    private static readonly Method Default = Under("the default", null);

    private static readonly Method UsualRecipe = new("the usual recipe", (statistic, x, options) =>
        statistic
            .Bootstrap(x, Scheme.Stationary(Math.Max(1, BlockLength.PolitisWhite(x).Stationary)), options with { Replicates = 499 })
            .Interval(0.95, IntervalMethod.Percentile)
    );

    [Simulation("coverage", "The default 95% interval on Gaussian series")]
    public static void OnTheGrid(int? series) => Print(Grid, Targets, [Default], series);

    [Simulation("coverage-usual", "The usual recipe on the same series")]
    public static void OfTheUsualRecipe(int? series) => Print(Grid, Targets, [UsualRecipe], series);

    [Simulation("coverage-warnings", "How often those series get a warning")]
    public static void OfWarnings(int? series)
    {
        Console.WriteLine(
            $"| warned | {string.Join(" | ", Grid.Select(item => item.Name))} |\n| --- |{string.Concat(Grid.Select(_ => " --- |"))}"
        );
        foreach ((Target target, int length) in Targets.SelectMany(target => Lengths.Select(length => (target, length))))
        {
            IEnumerable<Outcomes> cells = Grid.Select(item => new Outcomes(series ?? 2_000, target.Truth(item.Process), index =>
                target.Statistic.Bootstrap(item.Process.Simulate(length, index), HardCoverage.Options(index))
            ));
            Console.WriteLine($"| {target.Name}, {length} | {string.Join(" | ", cells.Select(cell => $"{cell.Warned:0.0}"))} |");
        }
    }

    [Simulation("coverage-others", "The default 95% interval on further processes")]
    public static void OnOthers(int? series) => Print(Others, Targets, [Default], series);

    [Simulation("coverage-schemes", "Sieve, missing-value and matched blocks beside moving blocks")]
    public static void OfSchemes(int? series) =>
        Print(
            Grid,
            [.. Targets[..2].Select(target => target with { Replicates = 399 })],
            [
                Under("moving blocks", Scheme.MovingBlock()),
                Under("the sieve", Scheme.Sieve()),
                Under("missing-value blocks", Scheme.MissingValueBlock()),
                Under("matched blocks", Scheme.MatchedBlock()),
            ],
            series
        );

    private static Method Under(string name, Scheme? scheme) =>
        new(name, (statistic, x, options) => statistic.Bootstrap(x, scheme, options).Interval(0.95));

    private static void Print((string Name, RandomProcess Process)[] processes, Target[] targets, Method[] methods, int? series)
    {
        var rows = (
            from target in targets
            from length in Lengths
            let scenarios = processes.Select(item => new Scenario(item.Name, target.Truth(item.Process), item.Process, length)).ToArray()
            select (
                Label: $"{target.Name}, {length}",
                Result: Run(scenarios, target, methods, series ?? 2_000),
                Ideal: IdealWidths(scenarios, target.Statistic)
            )
        ).ToArray();

        foreach (Method method in methods)
        {
            Console.WriteLine(
                $"| {method.Name} | {string.Join(" | ", processes.Select(item => item.Name))} |\n| --- "
                    + $"|{string.Concat(processes.Select(_ => " --- |"))}"
            );
            foreach ((string label, StudyResult result, double[] ideal) in rows)
            {
                IEnumerable<string> cells = processes
                    .Select(item => result[item.Name, method.Name])
                    .Zip(ideal, (cell, width) =>
                        $"{100 * cell.Coverage.Value:0.0} / "
                        + $"{cell.MedianWidth.Value / width:0.00}{(cell.Failures > 0 ? $" ({cell.Failures} failed)" : "")}"
                    );
                Console.WriteLine($"| {label} | {string.Join(" | ", cells)} |");
            }

            Console.WriteLine();
        }
    }

    private static StudyResult Run(Scenario[] scenarios, Target target, Method[] methods, int series) =>
        new Study(scenarios, methods.Select(method => new StudyEstimator(method.Name, (x, seed) => new(
                    target.Statistic.Evaluate(x),
                    method.Interval(
                        target.Statistic,
                        x,
                        new()
                        {
                            Seed = seed,
                            Replicates = target.Replicates,
                            MaxDegreeOfParallelism = 1,
                        }
                    )
                )))).Run(new() { Seed = Seed, SeriesCount = series });

    /// <summary>The distance between the 2.5% and 97.5% points of the statistic's sampling distribution.</summary>
    private static double[] IdealWidths(Scenario[] scenarios, Statistic statistic) =>
        [
            .. new Study(scenarios, [new StudyEstimator("estimate", x => new(statistic.Evaluate(x)))])
                .Run(new() { Seed = Seed + 1, SeriesCount = 20_000 })
                .Cells.Select(cell => cell.Estimates.ToArray())
                .Select(Outcomes.IdealWidth),
        ];

    private sealed record Target(string Name, Statistic Statistic, Func<RandomProcess, double> Truth, int Replicates = 999);

    private sealed record Method(string Name, Func<Statistic, double[], ResamplingOptions, Interval> Interval);
}
