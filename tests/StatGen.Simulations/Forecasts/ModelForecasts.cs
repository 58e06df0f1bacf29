using StatGen.Models;
using static StatGen.Simulations.TrueModel;

namespace StatGen.Simulations;

/// <summary>How often 90% intervals, bands and intervals for the sum hold the future, for each family of models.</summary>
internal static class ModelForecasts
{
    private const int BurnIn = 120;
    private const int Horizon = 12;
    private const double Level = 0.9;

    /// <summary>Each series is continued this often, which takes most of the noise out of its coverage.</summary>
    private const int Futures = 100;

    private delegate ForecastResult Forecaster(Series past, ResamplingOptions options);

    private static TrueModel Airline => Noise.Ma(-0.4).Ma(-0.6, 12).Ar(1).Ar(1, 12);

    [Simulation("arima-forecasts", "Coverage of the forecasts of ARMA and ARIMA models")]
    public static void Arima(int? series) =>
        Print(
            series ?? 1000,
            [NormalShocks, SkewedShocks],
            new("ARMA 0.7, 0.4", 100, Noise.Ma(0.4).Ar(0.7), (x, o) => ArmaModel.Fit(x, 1, 1).Forecast(Horizon, o)),
            new("the same, orders chosen", 100, Noise.Ma(0.4).Ar(0.7), (x, o) => ArmaModel.Fit(x).Forecast(Horizon, o)),
            new("AR 0.95", 100, Noise.Ar(0.95), (x, o) => ArimaModel.Fit(x, (1, 0, 0)).Forecast(Horizon, o)),
            new("AR 0.5, fitted as ARMA(2, 2)", 100, Noise.Ar(0.5), (x, o) => ArmaModel.Fit(x, 2, 2).Forecast(Horizon, o)),
            new("ARIMA(0, 1, 1), -0.8, drift", 60, Noise.Ma(-0.8).Ar(1).Map((value, t) => value + (0.2 * t)), (x, o) =>
                ArimaModel.Fit(x, (0, 1, 1), drift: true).Forecast(Horizon, o)
            ),
            new("noise, fitted as ARIMA(0, 1, 1)", 100, Noise, (x, o) => ArimaModel.Fit(x, (0, 1, 1)).Forecast(Horizon, o)),
            new("airline, on logarithms", 144, Airline.Map((value, _) => Math.Exp(0.03 * value)), (x, o) =>
                ArimaModel.Fit(x, (0, 1, 1), (0, 1, 1), 12, logarithms: true).Forecast(Horizon, o)
            ),
            new("airline, all chosen", 144, Airline, Automatic(period: 12)),
            new("AR 0.6 and a regressor", 100, Noise.Ar(0.6).Map((value, t) => value + (2 * Math.Sin(t - BurnIn))), (x, o) =>
                ArimaModel.Fit(x, (1, 0, 0), regressors: Sines(0, x.Rows)).Forecast(Sines(x.Rows, Horizon), o)
            )
        );

    /// <summary>The weight of a wandering rival was tuned on the first four processes and the airline's, and not on the others.</summary>
    [Simulation("chosen-forecasts", "The same where it is hard to tell whether a series wanders, and the whole model is chosen")]
    public static void Chosen(int? series) =>
        Print(
            series ?? 1000,
            [NormalShocks],
            new("a random walk", 100, Noise.Ar(1), Automatic(period: 1)),
            new("ARIMA(0, 1, 1), -0.6", 100, Noise.Ma(-0.6).Ar(1), Automatic(period: 1)),
            new("AR 0.8", 100, Noise.Ar(0.8), Automatic(period: 1)),
            new("quarterly airline", 80, Noise.Ma(-0.4).Ma(-0.6, 4).Ar(1).Ar(1, 4), Automatic(period: 4)),
            new("ARIMA(1, 1, 0), 0.4", 150, Noise.Ar(0.4).Ar(1), Automatic(period: 1)),
            new("ARMA 0.6, 0.3", 200, Noise.Ma(0.3).Ar(0.6), Automatic(period: 1)),
            new(
                "AR 0.5, monthly seasons that wander, drift",
                144,
                Noise.Ar(0.5).Ma(-0.6, 12).Ar(1, 12).Map((value, t) => value + (0.05 * t)),
                Automatic(period: 12)
            )
        );

    [Simulation("gap-forecasts", "The same for series that lack a tenth of their rows at random, and their last")]
    public static void Gaps(int? series) =>
        Print(
            series ?? 150,
            [NormalShocks],
            new("AR 0.8, with gaps", 100, Noise.Ar(0.8), (x, o) => ArimaModel.Fit(WithGaps(x, o), (1, 0, 0)).Forecast(Horizon, o)),
            new("quarterly airline, with gaps", 80, Noise.Ma(-0.4).Ma(-0.6, 4).Ar(1).Ar(1, 4), (x, o) =>
                ArimaModel.Fit(WithGaps(x, o), (0, 1, 1), (0, 1, 1), 4).Forecast(Horizon, o)
            )
        );

    [Simulation("garch-forecasts", "The same for GARCH models")]
    public static void Volatile(int? series) =>
        Print(
            series ?? 200,
            [NormalShocks, HeavyShocks],
            new("GARCH 0.1, 0.85", 500, Garch(0.1, 0.85), (x, o) => GarchModel.Fit(x).Forecast(Horizon, o)),
            new("asymmetric 0.02, 0.12, 0.9", 500, Garch(0.02, 0.9, 0.12), (x, o) =>
                GarchModel.Fit(x, asymmetric: true).Forecast(Horizon, o)
            ),
            new("noise, fitted as GARCH", 250, Noise, (x, o) => GarchModel.Fit(x).Forecast(Horizon, o))
        );

    [Simulation("var-forecasts", "The same for the second column of a VAR")]
    public static void Joint(int? series) =>
        Print(
            series ?? 300,
            [NormalShocks, SkewedShocks],
            new("VAR(1), root 0.9, least squares", 100, Var([0.9, 0, 0.5, 0.5]), (x, o) =>
                VarModel.Fit(x, 1, ArMethod.LeastSquares).Forecast(Horizon, o)[1]
            ),
            new("VAR(2), a cycle, order chosen", 100, Var([1.1, -0.2, 0.3, 0.4], [-0.5, 0.1, 0, 0.2]), (x, o) =>
                VarModel.Fit(x).Forecast(Horizon, o)[1]
            )
        );

    private static Forecaster Automatic(int period) => (x, o) => ArimaModel.Fit(x, period: period).Forecast(Horizon, o);

    private static Series WithGaps(Series x, ResamplingOptions options)
    {
        var random = new Random((int)options.Seed!.Value);
        return Series.WithGaps(x.Column(0).ToArray().Select((value, t) => t == x.Rows - 1 || random.Next(10) == 0 ? double.NaN : value));
    }

    private static double[] Sines(int first, int count) => [.. Enumerable.Range(first, count).Select(t => Math.Sin(t))];

    private static void Print(int series, (string Name, Func<Random, double> Draw)[] shocks, params Case[] cases)
    {
        Console.WriteLine(
            $"| process and fit | rows | shocks | step 1 | step {Horizon} | sum | band |\n| --- | --- | --- | --- | --- | --- | --- |"
        );
        foreach (Case study in cases)
        {
            foreach ((string name, Func<Random, double> draw) in shocks)
            {
                double[][] held = [.. ParallelEnumerable.Range(0, series).AsOrdered().Select(seed => Coverages(study, draw, seed))];
                IEnumerable<string> cells = held[0].Select((_, i) => $"{100 * held.Average(shares => shares[i]):0.0}");
                Console.WriteLine($"| {study.Name} | {study.Rows} | {name} | {string.Join(" | ", cells)} |");
            }
        }
    }

    /// <summary>Those of the last column.</summary>
    private static double[] Coverages(Case study, Func<Random, double> draw, int seed)
    {
        var random = new MathNet.Numerics.Random.MersenneTwister(seed, threadSafe: false);
        double[][] past = [.. Enumerable.Range(0, study.Truth.Columns).Select(_ => Draws(BurnIn + study.Rows))];
        Series observed = Series.FromColumns([.. study.Truth.Run(past).Select(column => column[BurnIn..])]);
        ForecastResult forecast = study.Forecast(
            observed,
            new()
            {
                Seed = seed,
                Replicates = 499,
                MaxDegreeOfParallelism = 1,
            }
        );
        (Interval first, Interval last, Interval sum) = (
            forecast[0].Interval(Level),
            forecast[^1].Interval(Level),
            forecast.Sums()[^1].Interval(Level)
        );
        IReadOnlyList<Interval> band = forecast.SimultaneousIntervals(Level);
        double[][] futures = [.. Enumerable.Range(0, Futures).Select(_ => Future())];
        return
        [
            Share(future => first.Contains(future[0])),
            Share(future => last.Contains(future[^1])),
            Share(future => sum.Contains(future.Sum())),
            Share(future => band.Zip(future).All(step => step.First.Contains(step.Second))),
        ];

        double[] Draws(int count) => [.. Enumerable.Range(0, count).Select(_ => draw(random))];

        double[] Future() => study.Truth.Run([.. past.Select(shocks => (double[])[.. shocks, .. Draws(Horizon)])])[^1][^Horizon..];

        double Share(Func<double[], bool> holds) => (double)futures.Count(holds) / Futures;
    }

    private sealed record Case(string Name, int Rows, TrueModel Truth, Forecaster Forecast);
}
