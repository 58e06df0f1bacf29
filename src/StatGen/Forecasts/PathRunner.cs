using StatGen.Models;

namespace StatGen;

/// <summary>One worker's way to simulate from a model. Neither method may allocate, or depend on an earlier refit.</summary>
internal interface IPathSimulator
{
    /// <summary>Draws the coefficients that the next paths run on. False where that fails, and those paths with it.</summary>
    bool TryRefit(ref RandomStream stream);

    void Simulate(ref RandomStream stream, Span<double> path);
}

/// <summary>What the forecasts of all models share: their checks, and the run of their paths on threads.</summary>
internal static class PathRunner
{
    /// <summary>
    /// A refit by likelihood costs as much as hundreds of paths, and the error of the coefficients is the smaller part of a forecast's.
    /// So this many refits serve all paths in turn.
    /// </summary>
    public const int SharedRefits = 1_000;

    /// <summary>In deviance. It leaves an error of about a tenth of the sampling error that a refit is there to show.</summary>
    public const double RefitTolerance = 1e-2;

    /// <summary>Checks the horizon and the options, and gives those a seed.</summary>
    /// <param name="horizon">The steps ahead.</param>
    /// <param name="options">What the user gave.</param>
    /// <param name="columns">The values that a path has at each step.</param>
    public static ResamplingOptions Resolve(int horizon, ResamplingOptions? options, int columns = 1)
    {
        Guard.InRange(horizon, 1, ForecastResult.MaxHorizon);
        string ofColumns = columns == 1 ? "" : Invariant.Text($" times the {columns} series");
        long outputs = (long)horizon * columns;
        ModelLimits.Require(outputs, ForecastResult.MaxHorizon, nameof(horizon), "The horizon" + ofColumns);
        long values = outputs * (options ?? new()).Replicates;
        ModelLimits.Require(values, Limits.MaxReplicates, nameof(options.Replicates), "The number of paths times the horizon" + ofColumns);
        return ResamplingOptions.Resolve(options, (int)outputs).WithoutBootstrapSettings("a forecast");
    }

    /// <summary>
    /// How far estimates lie from the truth on average, from a pilot run whose paths hold the coefficients of their refits.
    /// </summary>
    public static double[] Bias(double[] truth, int series, ResamplingOptions options, Func<CancellationToken, IPathSimulator> createPilot)
    {
        long seed = RandomStream.DeriveSeed(options.Seed!.Value, purpose: 0);
        double[][] estimates = Run(truth.Length, series, options with { Replicates = series, Seed = seed, Progress = null }, createPilot);
        return [.. estimates.Zip(truth, (values, known) => new ReplicateSet(values) is { Count: > 0 } set ? set.Mean - known : 0)];
    }

    /// <summary>For each place in a path, its value on every path. Path i runs on refit i mod mostRefits, whatever the threads.</summary>
    public static double[][] Run(
        int length,
        int mostRefits,
        ResamplingOptions options,
        Func<CancellationToken, IPathSimulator> createSimulator
    )
    {
        double[][] steps = [.. Enumerable.Range(0, length).Select(_ => new double[options.Replicates])];
        long seed = options.Seed!.Value;
        long seedOfRefits = RandomStream.DeriveSeed(seed, purpose: 1);
        int refits = Math.Min(mostRefits, options.Replicates);
        ParallelRanges.Run(refits, options, cancellation =>
        {
            IPathSimulator simulator = createSimulator(cancellation);
            double[] path = new double[length];
            return (first, count) =>
            {
                for (int refit = first; refit < first + count; refit++)
                {
                    var stream = new RandomStream(seedOfRefits, refit);
                    bool isFitted = simulator.TryRefit(ref stream);
                    for (int replicate = refit; replicate < options.Replicates; replicate += refits)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        if (isFitted)
                        {
                            stream = new RandomStream(seed, replicate);
                            simulator.Simulate(ref stream, path);
                        }

                        for (int step = 0; step < length; step++)
                        {
                            steps[step][replicate] = isFitted && double.IsFinite(path[step]) ? path[step] : double.NaN;
                        }
                    }
                }
            };
        });
        return steps;
    }
}
