namespace StatGen.Simulations;

/// <summary>What each correction of the default interval buys, found by switching it off.</summary>
internal static class Corrections
{
    private static readonly (string Name, Tuning Tuning)[] Variants =
    [
        ("nothing", Tuning.Default),
        ("longer blocks for plain dependence", new() { LengthFactor = 0 }),
        ("the autoregression's correction", new() { Recolouring = 0 }),
        ("both of those", new() { LengthFactor = 0, Recolouring = 0 }),
        ("the allowance for long memory", new() { MemoryPrior = 0, VolatilityPrior = 0 }),
        ("its higher prior for volatility", new() { VolatilityPrior = Tuning.Default.MemoryPrior }),
        ("its limit at d = 0.4", new() { MostReach = double.PositiveInfinity }),
        ("the stretch for skewness", new() { SkewStretch = 0 }),
        ("its allowance for noise", new() { SkewNoise = 0 }),
        ("the stretch for a hidden tail", new() { HiddenTail = 0 }),
        ("the stretch for episodes", new() { EpisodeStretch = 0 }),
        ("the cap on the stretches", new() { MostStretch = double.PositiveInfinity }),
        ("the move for bias", new() { BiasFactor = 0 }),
        ("the tilt", new() { Paths = (false, true) }),
        ("the replicates", new() { Paths = (true, false) }),
    ];

    [Simulation("corrections", "The default interval with each of its corrections switched off in turn")]
    public static void Run(int? series)
    {
        int count = series ?? 500;
        Process[] processes =
        [
            .. HardProcesses.Tuned,
            new("AR 0.9", random => HardProcesses.Autoregression(0.9, () => HardProcesses.Z(random))),
            new("AR -0.7", random => HardProcesses.Autoregression(-0.7, () => HardProcesses.Z(random))),
        ];
        Outcomes[][] cells =
        [
            .. from process in processes
            let targets = HardCoverage.TargetsOf(process).ToList()
            from length in HardCoverage.Lengths
            let sample = HardCoverage.Simulate(process, length, count)
            from target in targets
            select Array.ConvertAll(Variants, variant => new Outcomes(
                count,
                target.Truth,
                seed => Bootstrap(target.Statistic, sample[seed], seed, variant.Tuning),
                readsWarnings: false
            )),
        ];
        Console.WriteLine("| switched off | score | width | mean coverage | most points lost in a cell |\n| --- | --- | --- | --- | --- |");
        foreach ((int place, (string name, _)) in Variants.Index())
        {
            Console.WriteLine(
                $"| {name} | {Ratio(each => each.Score):0.000} | {Ratio(each => each.MedianWidth):0.000} "
                    + $"| {cells.Average(cell => cell[place].Coverage):0.0} "
                    + $"| {cells.Max(cell => cell[0].Coverage - cell[place].Coverage):0.0} |"
            );

            double Ratio(Func<Outcomes, double> figure) => Math.Exp(cells.Average(cell => Math.Log(figure(cell[place]) / figure(cell[0]))));
        }
    }

    public static BootstrapResult Bootstrap(Statistic statistic, Series series, int seed, Tuning tuning) =>
        new BootstrapRun(statistic.Definition.Bind(series), scheme: null, HardCoverage.Options(seed), tuning).Execute()[0];
}
