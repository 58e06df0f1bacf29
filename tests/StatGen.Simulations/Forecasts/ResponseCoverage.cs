using StatGen.Models;
using static StatGen.Simulations.TrueModel;

namespace StatGen.Simulations;

/// <summary>How often 90% intervals and bands hold the true orthogonal impulse responses of a VAR of two columns.</summary>
internal static class ResponseCoverage
{
    private const int BurnIn = 120;
    private const int Horizon = 12;
    private const double Level = 0.9;

    private static readonly (string Name, int Order, TrueModel Truth)[] Models =
    [
        ("VAR(1), root 0.5", 1, Var([0.5, 0, 0.5, 0.5])),
        ("VAR(1), root 0.9", 1, Var([0.9, 0, 0.5, 0.5])),
        ("VAR(2), a cycle", 2, Var([1.1, -0.2, 0.3, 0.4], [-0.5, 0.1, 0, 0.2])),
    ];

    [Simulation("responses", "Coverage of the intervals and bands of impulse responses")]
    public static void Run(int? series)
    {
        Console.WriteLine("| process | rows | fit | shocks | intervals | their worst | bands | their worst |");
        Console.WriteLine("| --- | --- | --- | --- | --- | --- | --- | --- |");
        var cases =
            from model in Models
            from setting in new[]
            {
                (Rows: 100, Method: ArMethod.LeastSquares, Shocks: NormalShocks),
                (Rows: 100, Method: ArMethod.YuleWalker, Shocks: NormalShocks),
                (Rows: 100, Method: ArMethod.LeastSquares, Shocks: HeavyShocks),
            }
            select (model, setting);
        foreach (var ((name, order, truth), (rows, method, shocks)) in cases)
        {
            double[][] curves = TrueResponses(truth);
            (bool[] Steps, bool[] Bands)[] trials =
            [
                .. ParallelEnumerable
                    .Range(0, series ?? 1000)
                    .Select(seed => Try(VarModel.Fit(Simulate(truth, rows, shocks.Draw, seed), order, method), curves, seed)),
            ];
            Console.WriteLine(
                $"| {name} | {rows} | {(method == ArMethod.YuleWalker ? "Yule-Walker" : "least squares")} | {shocks.Name} "
                    + $"| {Cells([.. trials.Select(trial => trial.Steps)])} | {Cells([.. trials.Select(trial => trial.Bands)])} |"
            );
        }
    }

    /// <summary>The mean and the least, over places, of the percent of series that held there.</summary>
    private static string Cells(bool[][] held)
    {
        double[] percents = [.. held[0].Select((_, place) => held.Average(ofSeries => ofSeries[place] ? 100 : 0))];
        return $"{percents.Average():0.0} | {percents.Min():0.0}";
    }

    /// <summary>By shock, and then by the column that responds.</summary>
    private static double[][] TrueResponses(TrueModel truth) =>
        [.. truth.Run([Impulse(1), Impulse(0)]), .. truth.Run([Impulse(0), Impulse(1)])];

    private static double[] Impulse(double size) => [size, .. new double[Horizon]];

    private static Series Simulate(TrueModel truth, int rows, Func<Random, double> draw, int seed)
    {
        var random = new MathNet.Numerics.Random.MersenneTwister(seed, threadSafe: false);
        double[][] shocks = [.. Enumerable.Range(0, 2 * (BurnIn + rows)).Select(_ => draw(random)).Chunk(BurnIn + rows)];
        return Series.FromColumns([.. truth.Run(shocks).Select(column => column[BurnIn..])]);
    }

    private static (bool[] Steps, bool[] Bands) Try(VarModel model, double[][] curves, int seed)
    {
        ImpulseResponseResult result = model.ImpulseResponses(
            Horizon,
            new()
            {
                Seed = seed,
                Replicates = 499,
                MaxDegreeOfParallelism = 1,
            }
        );
        VectorResult<ResponseStep>[] responses = [.. curves.Select((_, i) => result[i % 2, i / 2])];

        // The one response that is 0 by construction would always hold.
        IEnumerable<bool> steps =
            from pair in responses.Zip(curves)
            from step in pair.First.Zip(pair.Second)
            where step.First.StandardError > 0
            select step.First.Interval(Level).Contains(step.Second);
        IEnumerable<bool> bands = responses.Zip(curves, (response, curve) =>
            response.SimultaneousIntervals(Level).Zip(curve).All(step => step.First.Contains(step.Second))
        );
        return ([.. steps], [.. bands]);
    }
}
