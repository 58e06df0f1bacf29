using StatGen.Models;

namespace StatGen;

/// <summary>Bootstrap forecasts.</summary>
public static class ForecastExtensions
{
    /// <summary>With fewer residuals, the tails of their distribution are mostly guesswork.</summary>
    private const int LeastResiduals = 40;

    /// <summary>
    /// Simulates the next values of the series that the model was fitted to, given its last observations. Each path has
    /// its own coefficients, estimated on a series simulated from the model and corrected for bias, and its own draws of the
    /// residuals. So the intervals carry the uncertainty of the fit and the shape of the errors (Pascual, Romo and Ruiz, 2004).
    /// </summary>
    /// <param name="model">The model. If it was fitted to differences, the forecasts are still of the series itself.</param>
    /// <param name="horizon">The number of steps ahead. Step 0 of the result is the next value.</param>
    /// <param name="options">The number of paths, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The model is not stationary, or the horizon or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ForecastResult Forecast(this ArModel model, int horizon, ResamplingOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        Guard.InRange(horizon, 1, ForecastResult.MaxHorizon);
        long values = (long)horizon * (options ?? new()).Replicates;
        ModelLimits.Require(values, Limits.MaxReplicates, nameof(options.Replicates), "The number of paths times the horizon");
        options = ResamplingOptions.Resolve(options, horizon).WithoutBootstrapSettings("a forecast");
        if (!model.IsStationary)
        {
            throw ErrorDetail.Error(
                ErrorKind.ModelNotStationary,
                nameof(model),
                $"model is explosive or has a unit root (its largest inverse root is {model.Radius:F4}), "
                    + $"so no series can be simulated from it.",
                $"Fit it with differences: {model.Differences + 1}, on logarithms, or by Yule-Walker.",
                number: model.Differences + 1
            );
        }

        double[] estimates = new double[horizon];
        new ForecastPaths(model, horizon).Predict(estimates);
        List<Warning> warnings = [.. model.Cautions, .. Shifts(model)];
        if (model.Shocks.Length < LeastResiduals)
        {
            warnings.Add(
                new(
                    WarningKind.TooFewRows,
                    $"The shocks are drawn from only {model.Shocks.Length} residuals, so the intervals are likely to be too short."
                )
            );
        }

        return new ForecastResult(model, options.Seed!.Value, estimates, Simulate(model, horizon, options), [.. warnings]);
    }

    /// <summary>A bootstrap's look for a shift in the level or the spread. A trend would pass for one, and has its own warning.</summary>
    private static IEnumerable<Warning> Shifts(ArModel model)
    {
        if (model.Cautions.Any(warning => warning.Kind == WarningKind.NotStationary))
        {
            return [];
        }

        var series = new SeriesProfile(model.Modelled.Values);
        IEnumerable<Warning> drifts = DriftWarnings
            .For("the forecast", series, rowOf: row => row)
            .Concat(DriftWarnings.OfSpread(series, rowOf: row => row));
        return drifts.Where(warning => warning.Kind == WarningKind.Shift).Take(1);
    }

    /// <summary>For each step, its value on every path.</summary>
    private static double[][] Simulate(ArModel model, int horizon, ResamplingOptions options)
    {
        double[][] steps = [.. Enumerable.Range(0, horizon).Select(_ => new double[options.Replicates])];
        double[] bias = ForecastPaths.EstimateBias(
            model,
            RandomStream.DeriveSeed(options.Seed!.Value, purpose: 0),
            options.CancellationToken
        );
        ParallelRanges.Run(options.Replicates, options, cancellation =>
        {
            var paths = new ForecastPaths(model, horizon, bias, cancellation);
            double[] path = new double[horizon];
            return (first, count) =>
            {
                for (int replicate = first; replicate < first + count; replicate++)
                {
                    cancellation.ThrowIfCancellationRequested();
                    var stream = new RandomStream(options.Seed!.Value, replicate);
                    paths.Simulate(ref stream, path);
                    for (int step = 0; step < horizon; step++)
                    {
                        steps[step][replicate] = double.IsFinite(path[step]) ? path[step] : double.NaN;
                    }
                }
            };
        });
        return steps;
    }
}
