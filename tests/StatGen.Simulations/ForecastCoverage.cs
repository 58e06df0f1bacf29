using MathNet.Numerics.Distributions;
using StatGen.Models;

namespace StatGen.Simulations;

/// <summary>How often 90% prediction intervals hold the future, on AR(2) series of 100 rows.</summary>
internal static class ForecastCoverage
{
    private const int Rows = 100;
    private const int BurnIn = 200;
    private const int Horizon = 5;

    /// <summary>Each series is continued this often, which takes most of the noise out of its coverage.</summary>
    private const int Futures = 200;

    private static readonly (string Name, Func<Random, double> Draw)[] Errors =
    [
        ("normal", random => Normal.Sample(random, 0, 1)),
        ("skewed", random => Exponential.Sample(random, 1) - 1),
    ];

    private static readonly Case[] Cases =
    [
        .. from phi in new[] { (0.5, 0.3), (1.3, -0.65) }
        from fit in new (string Name, Func<double[], ArModel> Fit)[]
        {
            ("sieve", x => ArModel.Fit(x)),
            ("AR(2), Yule-Walker", x => ArModel.Fit(x, 2)),
            ("AR(2), least squares", x => ArModel.Fit(x, 2, ArMethod.LeastSquares)),
        }
        select new Case(phi, IsSummed: false, fit.Name, fit.Fit),
        new((0.5, 0.3), IsSummed: false, "AR(2), robust", x => ArModel.Fit(x, 2, ArMethod.Robust)),
        new((0.5, 0.3), IsSummed: true, "ARI(2, 1), least squares", x => ArModel.Fit(x, 2, ArMethod.LeastSquares, differences: 1)),
    ];

    [Simulation("forecasts", "Coverage of 90% prediction intervals")]
    public static void Run(int? series)
    {
        Console.WriteLine("| phi | fit | errors | step 1 | below, above | lopsidedness | step 5 | below, above | refused |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- | --- |");
        foreach (Case study in Cases)
        {
            foreach ((string errors, Func<Random, double> draw) in Errors)
            {
                Outcome[]?[] all = [.. ParallelEnumerable.Range(0, series ?? 1000).AsOrdered().Select(seed => Try(study, draw, seed))];
                Outcome[][] kept = [.. all.OfType<Outcome[]>()];
                Console.WriteLine(
                    $"| {study.Phi.First}, {study.Phi.Second}{(study.IsSummed ? ", summed" : "")} | {study.Name} | {errors} | "
                        + $"{Cells(kept, 0)} "
                        + $"| {BuiltIn.Median.Evaluate(Array.ConvertAll(kept, steps => steps[0].Lopsidedness)):0.0} | "
                        + $"{Cells(kept, Horizon - 1)} | {all.Length - kept.Length} |"
                );
            }
        }
    }

    private static string Cells(Outcome[][] outcomes, int step)
    {
        double below = 100 * outcomes.Average(steps => steps[step].Below),
            above = 100 * outcomes.Average(steps => steps[step].Above);
        return $"{100 - below - above:0.0} | {below:0.0}, {above:0.0}";
    }

    /// <summary>Null where the fit is not stationary, so that a forecast would be refused.</summary>
    private static Outcome[]? Try(Case study, Func<Random, double> draw, int seed)
    {
        var random = new MathNet.Numerics.Random.MersenneTwister(seed, threadSafe: false);
        double[] x = new double[BurnIn + Rows + Horizon];
        study.Continue(x, 3, () => draw(random));
        ArModel model = study.Fit(x[BurnIn..^Horizon]);
        if (!model.IsStationary)
        {
            return null;
        }

        double[][] futures =
        [
            .. Enumerable.Range(0, Futures).Select(_ => study.Continue(x, BurnIn + Rows, () => draw(random))[^Horizon..]),
        ];
        return
        [
            .. model
                .Forecast(
                    Horizon,
                    new()
                    {
                        Seed = seed,
                        Replicates = 999,
                        MaxDegreeOfParallelism = 1,
                    }
                )
                .Select(
                    (forecast, step) =>
                    {
                        (double lower, double upper) = forecast.Interval(0.9);
                        return new Outcome(
                            futures.Average(future => future[step] < lower ? 1 : 0),
                            futures.Average(future => future[step] > upper ? 1 : 0),
                            (upper - forecast.Estimate) / (forecast.Estimate - lower)
                        );
                    }
                ),
        ];
    }

    private sealed record Outcome(double Below, double Above, double Lopsidedness);

    private sealed record Case((double First, double Second) Phi, bool IsSummed, string Name, Func<double[], ArModel> Fit)
    {
        /// <summary>Overwrites x from a row on with new values of the process.</summary>
        public double[] Continue(double[] x, int first, Func<double> shock)
        {
            double carried = IsSummed ? 1 : 0;
            for (int t = first; t < x.Length; t++)
            {
                x[t] =
                    (carried * x[t - 1])
                    + (Phi.First * (x[t - 1] - (carried * x[t - 2])))
                    + (Phi.Second * (x[t - 2] - (carried * x[t - 3])))
                    + shock();
            }

            return x;
        }
    }
}
