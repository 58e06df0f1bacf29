using MathNet.Numerics.Distributions;
using StatGen.Hypotheses;

namespace StatGen.Simulations;

/// <summary>How often each test rejects at 5%, under its null hypothesis and under a clear alternative, beside the textbook test.</summary>
internal static class TestSizes
{
    private const int DefaultSeries = 2000;

    /// <summary>The tests for roots are quick, and with few replicates they would lose power that a user's call has.</summary>
    private const int RootReplicates = 999;

    private static readonly TestProcess[] Common =
    [
        new("independent"),
        new("AR 0.5") { Phi = 0.5 },
        new("MA -0.5") { Theta = -0.5 },
        new("GARCH") { Garch = true },
        new("heavy tails") { Shock = StudentThree, Gain = 0.5 },
    ];

    private static readonly TestProcess[] HardRoots =
    [
        new("1 row behind") { Delay = 1 },
        new("2 rows behind") { Delay = 2 },
        new("3 rows behind") { Delay = 3 },
        new("MA -0.8") { Theta = -0.8 },
    ];

    private static readonly TestProcess SeldomTrade = new("seldom trade") { Trades = (3, 1), Gain = 0.33 };

    // No constant of the tests was chosen on the processes from here on.
    private static readonly TestProcess Spikes = new("spikes") { Shock = Spiky, Gain = 0.5 };

    private static readonly TestProcess[] UntunedRoots =
    [
        Spikes,
        new("variance break") { LateScale = 3 },
        new("heavy follower") { Delay = 1, Shock = StudentThree },
        new("5 rows behind") { Delay = 5 },
    ];

    private static readonly TestProcess[] UntunedModels =
    [
        Spikes,
        new("long positions") { Trades = (2, 10), Gain = 0.33 },
        new("60 rows, 2 trades")
        {
            Rows = 60,
            Trades = (2, 1),
            Gain = 0.65,
        },
        new("heavy trades")
        {
            Trades = (5, 2),
            Shock = StudentThree,
            Gain = 0.33,
        },
    ];

    private static readonly Row[] ValueRows =
    [
        new("value, mean", trial => Value(trial, BuiltIn.Mean, TextbookTests.Mean)),
        new("value, median", trial => Value(trial, BuiltIn.Median, TextbookTests.Median)),
        new("difference, mean", trial => Difference(trial, BuiltIn.Mean, TextbookTests.Means)),
        new("difference, median", trial => Difference(trial, BuiltIn.Median, TextbookTests.Medians)),
    ];

    private static readonly Row[] RootRows =
    [
        new("unit root, none", trial => Root(trial, Trend.None)),
        new("unit root, constant", trial => Root(trial, Trend.Constant)),
        new("unit root, constant, 1 lag", trial => Root(trial, Trend.Constant, lags: 1)),
        new("unit root, linear", trial => Root(trial, Trend.Linear)),
        new("cointegration", Cointegrated),
    ];

    private static readonly Row[] ModelRows =
    [
        new("reality check", trial => Benchmark(trial, ModelComparison.RealityCheck, textbook => textbook.RealityCheck())),
        new("SPA", trial => Benchmark(trial, ModelComparison.Spa, textbook => textbook.Spa())),
        new("StepM", trial => Benchmark(trial, ModelComparison.StepM, textbook => textbook.StepM())),
        new("confidence set, all equal", trial => Set(trial, Rejects, textbook => textbook.AllEqual())),
        new("90% set holds model 0", trial =>
            Set(trial, set => set.Included().Contains("model 0"), textbook => textbook.ConfidenceSet().Contains(0))
        ),
    ];

    private delegate TestResult BenchmarkTest(Series benchmark, Series losses, string[]? names, Scheme? scheme, ResamplingOptions options);

    [Simulation("hypotheses", "The size and power of all bootstrap tests, which the three test- commands run by group")]
    public static void All(int? series)
    {
        Values(series);
        Roots(series);
        Models(series);
    }

    [Simulation("test-values", "The size and power of the tests of a value and of a difference")]
    public static void Values(int? series) => Print(ValueRows, Common, series);

    [Simulation("test-roots", "The size and power of the tests for a unit root and for cointegration")]
    public static void Roots(int? series)
    {
        Print(RootRows, Common, series, fewerForPower: 1);
        Print(RootRows, HardRoots, series, fewerForPower: 1);
        Print(RootRows, UntunedRoots, series, fewerForPower: 1);
    }

    [Simulation("test-models", "The size and power of the comparisons of models")]
    public static void Models(int? series)
    {
        Print(ModelRows, [.. Common, SeldomTrade], series);
        Print(ModelRows, UntunedModels, series);
    }

    private static void Print(Row[] rows, TestProcess[] processes, int? series, int fewerForPower = 4)
    {
        Console.WriteLine($"| test | {string.Join(" | ", processes.Select(process => process.Name))} |");
        Console.WriteLine($"| --- |{string.Concat(processes.Select(_ => " --- |"))}");
        foreach (Row row in rows)
        {
            IEnumerable<string> cells = processes.Select(process => Cell(row, process, series ?? DefaultSeries, fewerForPower));
            Console.WriteLine($"| {row.Name} | {string.Join(" | ", cells)} |");
        }

        Console.WriteLine();
    }

    private static string Cell(Row row, TestProcess process, int series, int fewerForPower)
    {
        (double size, double textbookSize) = Percent(row, process, series, isNull: true);
        (double power, double textbookPower) = Percent(row, process, Math.Max(1, series / fewerForPower), isNull: false);
        return FormattableString.Invariant($"{size:0.0}, {power:0} ({textbookSize:0.0}, {textbookPower:0})");
    }

    private static (double Own, double Textbook) Percent(Row row, TestProcess process, int series, bool isNull)
    {
        Outcome[] outcomes = [.. ParallelEnumerable.Range(0, series).Select(number => row.Run(new TestTrial(process, number, isNull)))];
        return (100.0 * outcomes.Count(outcome => outcome.Own) / series, 100.0 * outcomes.Count(outcome => outcome.Textbook) / series);
    }

    private static bool Rejects(TestResult result) => result.PValue <= 0.05;

    private static double StudentThree(Random random) => StudentT.Sample(random, 0, 1, 3) / Math.Sqrt(3);

    /// <summary>One shock in a hundred is ten times the size of the others.</summary>
    private static double Spiky(Random random)
    {
        double size = random.NextDouble() < 0.01 ? 10 : 1;
        return Normal.Sample(random, 0, size / Math.Sqrt(1.99));
    }

    private static Outcome Value(TestTrial trial, Statistic statistic, Func<double[], bool> textbook)
    {
        double[] x = trial.Sample(0.5);
        return new(Rejects(BootstrapTest.Value(statistic, x, options: trial.Options)), textbook(x));
    }

    private static Outcome Difference(TestTrial trial, Statistic statistic, Func<double[], double[], bool> textbook)
    {
        double[] x = trial.Sample(0.7);
        double[] y = trial.Sample(0, rows: 150);
        return new(Rejects(BootstrapTest.Difference(statistic, x, y, options: trial.Options)), textbook(x, y));
    }

    private static Outcome Root(TestTrial trial, Trend trend, int? lags = null)
    {
        UnitRootResult result = UnitRoot.Test(trial.Spread(), lags, trend, trial.Options with { Replicates = RootReplicates });
        return new(Rejects(result), TextbookTests.UnitRoot(result));
    }

    private static Outcome Cointegrated(TestTrial trial)
    {
        (double[] y, double[] x) = trial.Pair();
        CointegrationResult result = Cointegration.Test(y, x, options: trial.Options with { Replicates = RootReplicates });
        return new(Rejects(result), TextbookTests.UnitRoot(result));
    }

    private static Outcome Benchmark(TestTrial trial, BenchmarkTest test, Func<TextbookComparison, bool> textbook)
    {
        double[] benchmark = trial.Benchmark();
        double[][] losses = trial.Losses();
        TestResult result = test(benchmark, Series.FromColumns(losses), null, null, trial.Options);
        return new(Rejects(result), textbook(new([.. losses, benchmark], trial.Random)));
    }

    private static Outcome Set(TestTrial trial, Func<ConfidenceSetResult, bool> counts, Func<TextbookComparison, bool> textbook)
    {
        double[][] losses = trial.Losses();
        ConfidenceSetResult result = ModelComparison.ConfidenceSet(Series.FromColumns(losses), options: trial.Options);
        return new(counts(result), textbook(new(losses, trial.Random)));
    }

    private readonly record struct Outcome(bool Own, bool Textbook);

    private sealed record Row(string Name, Func<TestTrial, Outcome> Run);
}
