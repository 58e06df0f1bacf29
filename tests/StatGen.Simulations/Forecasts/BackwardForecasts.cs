using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using StatGen.Models;

namespace StatGen.Simulations;

/// <summary>Prediction intervals of 90% from an AR(1), with series that are resampled forward and backward.</summary>
internal static class BackwardForecasts
{
    private const int BurnIn = 200;
    private const int Horizon = 5;
    private const int Futures = 400;

    private static readonly (string Name, Func<Random, double> Draw)[] Errors =
    [
        ("normal", random => Normal.Sample(random, 0, 1)),
        ("skewed", random => Exponential.Sample(random, 1) - 1),
        ("t, 3", random => StudentT.Sample(random, 0, 1, 3)),
    ];

    [Simulation("backward", "Prediction intervals of an autoregression, resampled forward and backward")]
    public static void Run(int? series)
    {
        Console.WriteLine("| rows | phi | errors | step 1 | step 5 | step 5, far end | width | interval score |");
        Console.WriteLine("| ---: | ---: | --- | --- | --- | --- | ---: | ---: |");
        foreach ((int rows, double phi) in new[] { (25, 0.5), (25, 0.9), (100, 0.9) })
        {
            foreach ((string errors, Func<Random, double> draw) in Errors)
            {
                Trial[] all = [.. ParallelEnumerable.Range(0, series ?? 2000).AsOrdered().Select(seed => Try(rows, phi, draw, seed))];
                Trial[] far = [.. all.OrderByDescending(trial => trial.Distance).Take(all.Length / 10)];
                Console.WriteLine(
                    $"| {rows} | {phi} | {errors} | {Both(all, way => way.First)} | {Both(all, way => way.Last)} | "
                        + $"{Both(far, way => way.Last)} | {Ratio(all, way => way.Width)} | {Ratio(all, way => way.Score)} |"
                );
            }
        }

        OnReturns();
    }

    private static void OnReturns()
    {
        Console.WriteLine();
        Console.WriteLine("| series | forward: coverage, width | backward: coverage, width |");
        Console.WriteLine("| --- | --- | --- |");
        foreach ((string file, int column) in new[] { ("mark-pound-returns.csv", 0), ("latencies.csv", 0), ("tree-rings.csv", 1) })
        {
            double[] x = IndexForecasts.Column(file, column);
            Console.WriteLine($"| {file} | {Cell(x, isBackward: false)} | {Cell(x, isBackward: true)} |");
        }

        static string Cell(double[] x, bool isBackward)
        {
            const int Rows = 25;
            (bool Holds, double Width)[] trials =
            [
                .. from origin in ParallelEnumerable.Range(Rows, 1900).AsOrdered()
                let interval = Forecast(ArModel.Fit(x[(origin - Rows)..origin], 1), isBackward, origin)[0].Interval(0.9)
                select (interval.Lower <= x[origin] && x[origin] <= interval.Upper, interval.Width),
            ];
            return $"{trials.Average(trial => trial.Holds ? 100 : 0):0.0}, {trials.Average(trial => trial.Width):G4}";
        }
    }

    private static string Both(Trial[] trials, Func<Way, double> share) =>
        $"{100 * trials.Average(trial => share(trial.Forward)):0.0}, {100 * trials.Average(trial => share(trial.Backward)):0.0}";

    private static string Ratio(Trial[] trials, Func<Way, double> figure) =>
        $"{trials.Sum(trial => figure(trial.Backward)) / trials.Sum(trial => figure(trial.Forward)):0.000}";

    private static ForecastResult Forecast(ArModel model, bool isBackward, int seed)
    {
        var options = new ResamplingOptions
        {
            Seed = seed,
            Replicates = 999,
            MaxDegreeOfParallelism = 1,
        };
        return isBackward ? model.ForecastByBackwardResampling(Horizon, options) : model.Forecast(Horizon, options);
    }

    private static Trial Try(int rows, double phi, Func<Random, double> draw, int seed)
    {
        var random = new MersenneTwister(seed, threadSafe: false);
        double[] x = Continue(0, BurnIn + rows)[BurnIn..];
        double[][] futures = [.. Enumerable.Range(0, Futures).Select(_ => Continue(x[^1], Horizon))];
        var model = ArModel.Fit(x, 1);
        double distance = Math.Abs(x[^1] - x.Average()) / BuiltIn.StandardDeviation.Evaluate(x);
        return new(distance, Judge(Forecast(model, isBackward: false, seed)), Judge(Forecast(model, isBackward: true, seed)));

        double[] Continue(double last, int steps) => [.. Enumerable.Range(0, steps).Select(_ => last = (phi * last) + draw(random))];

        Way Judge(ForecastResult forecast)
        {
            (Interval first, Interval last) = (forecast[0].Interval(0.9), forecast[Horizon - 1].Interval(0.9));
            double misses = futures.Average(future => Miss(last, future[^1]));
            return new(Coverage(first, 0), Coverage(last, Horizon - 1), last.Width, last.Width + (20 * misses));
        }

        double Coverage(Interval interval, int step) => futures.Average(future => Miss(interval, future[step]) == 0 ? 1 : 0);
    }

    private static double Miss(Interval interval, double value) => Math.Abs(value - Math.Clamp(value, interval.Lower, interval.Upper));

    /// <summary>The coverage of the first and last steps, and the width and interval score of the last.</summary>
    private sealed record Way(double First, double Last, double Width, double Score);

    /// <summary>The distance is that of the last value from the mean, in standard deviations.</summary>
    private sealed record Trial(double Distance, Way Forward, Way Backward);
}
