using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using StatGen.Hypotheses;

namespace StatGen.Simulations;

/// <summary>How often each test rejects at 5%, under its null hypothesis and under a clear alternative.</summary>
internal static class TestSizes
{
    private const int Rows = 200;
    private const int Models = 5;
    private const int BurnIn = 100;

    private static readonly Noise[] Noises =
    [
        new("independent"),
        new("AR 0.5", Phi: 0.5),
        new("MA -0.5", Theta: -0.5),
        new("GARCH", Garch: true),
    ];

    private static readonly (string Name, Func<Trial, bool> Counts)[] Tests =
    [
        ("value, mean", t => Rejects(BootstrapTest.Value(BuiltIn.Mean, t.Draw(0.5), options: t.Options))),
        ("value, median", t => Rejects(BootstrapTest.Value(BuiltIn.Median, t.Draw(0.5), options: t.Options))),
        ("difference, mean", t => Rejects(BootstrapTest.Difference(BuiltIn.Mean, t.Draw(0.7), t.Draw(0, 150), options: t.Options))),
        ("difference, median", t => Rejects(BootstrapTest.Difference(BuiltIn.Median, t.Draw(0.7), t.Draw(0, 150), options: t.Options))),
        ("unit root, none", t => Rejects(UnitRoot.Test(t.Walk(t.Root), trend: Trend.None, options: t.Options))),
        ("unit root, constant", t => Rejects(UnitRoot.Test(t.Walk(t.Root), options: t.Options))),
        ("unit root, constant, 1 lag", t => Rejects(UnitRoot.Test(t.Walk(t.Root), lags: 1, options: t.Options))),
        ("unit root, linear", t => Rejects(UnitRoot.Test(t.Walk(t.Root), trend: Trend.Linear, options: t.Options))),
        ("cointegration", t => t.Walk(1) is var x && Rejects(Cointegration.Test(Add(x, t.Walk(t.Root)), x, options: t.Options))),
        ("reality check", t => Rejects(ModelComparison.RealityCheck(t.Draw(0), t.Losses(), options: t.Options))),
        ("SPA", t => Rejects(ModelComparison.Spa(t.Draw(0), t.Losses(), options: t.Options))),
        ("StepM", t => ModelComparison.StepM(t.Draw(0), t.Losses(), options: t.Options).Superior().Count > 0),
        ("confidence set, all equal", t => Rejects(ModelComparison.ConfidenceSet(t.Losses(), options: t.Options))),
        ("90% set holds model 0", t => ModelComparison.ConfidenceSet(t.Losses(), options: t.Options).Included().Contains("model 0")),
    ];

    [Simulation("hypotheses", "The size and power of the bootstrap tests")]
    public static void Run(int? series)
    {
        int count = series ?? 2000;
        Console.WriteLine($"| test | {string.Join(" | ", Noises.Select(noise => noise.Name))} |");
        Console.WriteLine($"| --- |{string.Concat(Noises.Select(_ => " --- |"))}");
        foreach ((string name, Func<Trial, bool> counts) in Tests)
        {
            int powerCount = Math.Max(1, count / 10);
            IEnumerable<string> cells = Noises.Select(noise =>
                FormattableString.Invariant(
                    $"{Percent(counts, noise, count, isNull: true):0.0} ({Percent(counts, noise, powerCount, isNull: false):0})"
                )
            );
            Console.WriteLine($"| {name} | {string.Join(" | ", cells)} |");
        }
    }

    private static double Percent(Func<Trial, bool> counts, Noise noise, int series, bool isNull) =>
        100.0 * ParallelEnumerable.Range(0, series).Count(number => counts(new Trial(noise, number, isNull))) / series;

    private static bool Rejects(TestResult result) => result.PValue <= 0.05;

    private static double[] Add(double[] x, double[] y) => [.. x.Zip(y, (a, b) => a + b)];

    private sealed record Noise(string Name, double Phi = 0, double Theta = 0, bool Garch = false);

    /// <summary>The data of one test. Shifts and the root take effect only under the alternative.</summary>
    private sealed class Trial(Noise noise, int number, bool isNull)
    {
        private readonly Normal _normal = new(0, 1, new MersenneTwister(number, threadSafe: false));

        public ResamplingOptions Options { get; } =
            new()
            {
                Replicates = 199,
                Seed = number,
                MaxDegreeOfParallelism = 1,
            };

        public double Root => isNull ? 1 : 0.8;

        public double[] Draw(double shift, int rows = Rows)
        {
            double[] x = new double[BurnIn + rows];
            double shock = 0,
                variance = 1;
            for (int t = 1; t < x.Length; t++)
            {
                double previous = shock;
                variance = noise.Garch ? 0.05 + (0.1 * shock * shock) + (0.85 * variance) : 1;
                shock = Math.Sqrt(variance) * _normal.Sample();
                x[t] = (noise.Phi * x[t - 1]) + shock + (noise.Theta * previous);
            }

            return [.. x.Skip(BurnIn).Select(value => isNull ? value : value + shift)];
        }

        public double[] Walk(double root)
        {
            double level = 0;
            return [.. Draw(0).Select(change => level = (root * level) + change)];
        }

        public Series Losses() => Series.FromColumns([.. Enumerable.Range(0, Models).Select(model => Draw(model == 0 ? -0.7 : 0))]);
    }
}
