using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;
using static StatGen.Simulations.HardProcesses;

namespace StatGen.Simulations;

/// <summary>One question put in four ways, and statistics whose bias no influence can see.</summary>
internal static partial class HardQuestions
{
    private const int Assets = 10;
    private const int Strategies = 200;

    [Simulation("power", "Four ways to ask whether a mean is above 0")]
    public static void Power(int? series)
    {
        var returns = new Process("returns", random => Normal.Samples(random, 0.01, 0.03));
        Console.WriteLine("| asked by | rejects | covers |\n| --- | --- | --- |");
        (string, Statistic, double)[] ways =
        [
            ("the mean", BuiltIn.Mean, 0),
            ("the Sharpe ratio", BuiltIn.SharpeRatio(), 0),
            ("the Sortino ratio", BuiltIn.SortinoRatio(), 0),
            ("Omega", RiskStatistics.OmegaStatistic, 1),
        ];
        foreach ((string name, Statistic statistic, double ofNoGain) in ways)
        {
            Outcomes Against(double value) =>
                new(series ?? 2_000, value, seed =>
                    statistic.Bootstrap(returns.Simulate(60, seed), HardCoverage.Options(seed) with { Replicates = 1_999 })
                );
            double truth = statistic.Evaluate(returns.Simulate(4_000_000, -1));
            Console.WriteLine($"| {name} | {Against(ofNoGain).TruthBelow:0.0} | {Against(truth).Coverage:0.0} |");
        }
    }

    [Simulation("bias", "Statistics that are optimised, selected, or destroyed by resampling")]
    public static void Bias(int? series)
    {
        Console.WriteLine("| statistic | covers | warned | silent misses |\n| --- | --- | --- | --- |");
        Statistic best = BestSharpeStatistic.WithColumns(Assets);
        Print(
            "the best Sharpe ratio of 10 assets, 120 rows",
            Math.Sqrt(Assets) * 0.05,
            seed => best.Bootstrap(Noise(Assets, 120, 0.05, seed), HardCoverage.Options(seed)),
            series ?? 2_000
        );
        Statistic largest = LargestSharpeStatistic.WithColumns(Strategies);
        Print(
            "the largest Sharpe ratio of 200 columns of noise, 1,000 rows",
            0,
            seed => largest.Bootstrap(Noise(Strategies, 1_000, 0, seed), HardCoverage.Options(seed)),
            (series ?? 2_000) / 10
        );
        Print(
            "the largest mean of 10 columns of noise, 100 rows",
            0,
            seed => LargestMeanStatistic.WithColumns(Assets).Bootstrap(Noise(Assets, 100, 0, seed), HardCoverage.Options(seed)),
            series ?? 2_000
        );
        var noise = new Process("AR 0.3", random => Autoregression(0.3, () => Z(random)));
        Print(
            "Theil and Sen's slope on a span, AR 0.3 plus 0.025 t, 60 rows",
            0.025,
            seed =>
                Statistic
                    .FromSeries(TheilSen)
                    .Bootstrap(noise.Simulate(60, seed).Select((value, t) => value + (0.025 * t)).ToArray(), HardCoverage.Options(seed)),
            series ?? 2_000
        );
    }

    /// <summary>The root of m' C^-1 m.</summary>
    [Statistic]
    private static double BestSharpe(Empirical f)
    {
        var covariance = Matrix<double>.Build.Dense(Assets, Assets);
        var means = Vector<double>.Build.Dense(Assets);
        for (int i = 0; i < Assets; i++)
        {
            means[i] = f.Mean(x => x[0, i]);
            for (int j = 0; j <= i; j++)
            {
                covariance[i, j] = covariance[j, i] = f.Covariance(x => x[0, i], x => x[0, j]);
            }
        }

        return Math.Sqrt(means * covariance.Solve(means));
    }

    [Statistic]
    private static double LargestSharpe(Empirical f)
    {
        double largest = double.NegativeInfinity;
        for (int i = 0; i < Strategies; i++)
        {
            largest = Math.Max(largest, f.Mean(x => x[0, i]) / Math.Sqrt(f.Variance(x => x[0, i])));
        }

        return largest;
    }

    [Statistic]
    private static double LargestMean(Empirical f)
    {
        double largest = double.NegativeInfinity;
        for (int i = 0; i < Assets; i++)
        {
            largest = Math.Max(largest, f.Mean(x => x[0, i]));
        }

        return largest;
    }

    private static double TheilSen(ReadOnlySpan<double> x)
    {
        List<double> slopes = [];
        for (int later = 1; later < x.Length; later++)
        {
            for (int earlier = 0; earlier < later; earlier++)
            {
                slopes.Add((x[later] - x[earlier]) / (later - earlier));
            }
        }

        return slopes.Median();
    }

    private static Series Noise(int columns, int rows, double mean, int seed)
    {
        double[] values = new Process("noise", random => Normal.Samples(random, mean, 1)).Simulate(columns * rows, seed);
        return Series.FromColumns([.. values.Chunk(rows)]);
    }

    private static void Print(string name, double truth, Func<int, ResamplingResult> run, int count)
    {
        var outcomes = new Outcomes(count, truth, run);
        Console.WriteLine($"| {name} | {outcomes.Coverage:0.0} | {outcomes.Warned:0} | {outcomes.SilentMisses:0.0} |");
    }
}
