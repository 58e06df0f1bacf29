using StatGen.Models;

namespace StatGen;

/// <summary>Filtered bootstrap forecasts from a GARCH model.</summary>
public static class GarchForecasts
{
    /// <summary>
    /// Simulates the next returns, starting from today's volatility. The paths run on coefficients that were estimated on series simulated
    /// from the model, and on drawn standardised residuals, so they have the data's own tails (Pascual, Romo and Ruiz, 2006).
    /// Their spread is multiplied by the model's <see cref="GarchModel.RecentScale"/>. After an abrupt and lasting change in the size of
    /// the returns, the model is fitted again to the rows since, with a warning. Each step has a value at risk and a shortfall, and
    /// <see cref="ForecastResult.Sums"/> gives the return over several steps.
    /// </summary>
    /// <param name="model">The model.</param>
    /// <param name="horizon">The number of steps ahead. Step 0 of the result is the next return.</param>
    /// <param name="options">The number of paths, seed, threads, progress and cancellation.</param>
    /// <exception cref="ArgumentException">The horizon or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The run was cancelled.</exception>
    public static ForecastResult Forecast(this GarchModel model, int horizon, ResamplingOptions? options = null) =>
        Simulate(model, horizon, ForecastQuantity.Values, options);

    /// <summary>
    /// Simulates the standard deviation of each of the next returns, given those before it. Each estimate is the root of the expected
    /// variance. The first step is uncertain through the coefficients alone. With the same seed, these are the volatilities along the paths
    /// of <see cref="Forecast"/>.
    /// </summary>
    /// <inheritdoc cref="Forecast"/>
    public static ForecastResult ForecastVolatility(this GarchModel model, int horizon, ResamplingOptions? options = null) =>
        Simulate(model, horizon, ForecastQuantity.Volatility, options);

    private static ForecastResult Simulate(GarchModel model, int horizon, ForecastQuantity quantity, ResamplingOptions? options)
    {
        ArgumentNullException.ThrowIfNull(model);
        options = PathRunner.Resolve(horizon, options);
        GarchFit fit = model.Latest.Peak;
        double[] estimates = new double[horizon];
        double variance = fit.NextVariance;
        foreach (ref double estimate in estimates.AsSpan())
        {
            estimate = quantity == ForecastQuantity.Volatility ? fit.Unit * model.RecentScale * Math.Sqrt(variance) : model.Latest.Mean;
            variance = fit.Coefficients.Omega + (fit.Coefficients.Persistence * variance);
        }

        double[][] steps = PathRunner.Run(horizon, PathRunner.SharedRefits, options, stop => new GarchPaths(fit, quantity, stop));
        string since = model.Break is null ? "" : Invariant.Text($" on the last {fit.Returns.Length} rows");
        string scaled = model.RecentScale == 1 ? "" : Invariant.Text($", times its recent scale of {model.RecentScale:F2}");
        var source = new ForecastSource(
            model.Name + since + scaled,
            options.Seed!.Value,
            model.CautionsOfForecasts,
            fit.Recent.Pool.Length,
            quantity
        )
        {
            Past = new(model.Observed),
        };
        return new ForecastResult(source, estimates, steps);
    }
}
