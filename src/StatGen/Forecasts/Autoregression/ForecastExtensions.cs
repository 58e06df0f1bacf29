using StatGen.Models;

namespace StatGen;

/// <summary>Bootstrap forecasts from an autoregression.</summary>
public static class ForecastExtensions
{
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
    public static ForecastResult Forecast(this ArModel model, int horizon, ResamplingOptions? options = null) =>
        Run(model, horizon, options, isBackward: false);

    /// <summary>
    /// The same as <see cref="Forecast"/>, but each path's coefficients are estimated on a series that ends in the last observations,
    /// and is simulated from them back in time (Thombs and Schucany, 1990). So the uncertainty of the fit is that given how the data ends.
    /// </summary>
    /// <inheritdoc cref="Forecast"/>
    public static ForecastResult ForecastByBackwardResampling(this ArModel model, int horizon, ResamplingOptions? options = null) =>
        Run(model, horizon, options, isBackward: true);

    private static ForecastResult Run(ArModel model, int horizon, ResamplingOptions? options, bool isBackward)
    {
        ArgumentNullException.ThrowIfNull(model);
        options = PathRunner.Resolve(horizon, options);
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
        long seed = options.Seed!.Value;
        double[] bias = ForecastPaths.EstimateBias(model, RandomStream.DeriveSeed(seed, purpose: 0), options.CancellationToken);
        double[][] steps = PathRunner.Run(horizon, options.Replicates, options, stop => new ForecastPaths(
            model,
            horizon,
            bias,
            isBackward,
            stop
        ));
        Warning[] warnings = ForecastWarnings.Of(model.Cautions, model.Modelled.Values, model.Shocks.Length, row =>
            row + model.Differences
        );
        string name = $"{model.Name} by {ModelChecks.Describe(model.Method, null)}{(isBackward ? ", resampled backward" : "")}";
        return new ForecastResult(new(name, seed, warnings, model.Shocks.Length) { Past = new(model.Observed) }, estimates, steps);
    }
}
